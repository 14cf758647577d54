using System.Text.Json;

namespace Sales.Core;

/// <summary>An option that a message tells its reader to give or to change.</summary>
/// <param name="Name">Its name in C#, such as <c>ImportOptions.MaxRejects</c>.</param>
/// <param name="Value">The value that is advised, or null if none is.</param>
public sealed record SalesOption(string Name, string? Value = null)
{
    /// <summary>Its name at the prompt, such as <c>--max-rejects</c>.</summary>
    public string Flag => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Name.Split('.')[^1])}";

    /// <summary>Words the option for the prompt.</summary>
    /// <returns>Text such as <c>--max-rejects 3</c>.</returns>
    public string ToCommandLine() => Value is null ? Flag : $"{Flag} {Value}";

    /// <summary>Words the option for a programmer.</summary>
    /// <returns>Text such as <c>ImportOptions.MaxRejects = 3</c>.</returns>
    public override string ToString() => Value is null ? Name : $"{Name} = {Value}";
}
