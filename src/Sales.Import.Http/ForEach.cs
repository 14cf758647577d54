namespace Sales.Import.Http;

/// <summary>The values of <c>{each}</c>. A day is asked for once for each group of them, and stored as a whole.</summary>
public sealed record ForEach
{
    /// <summary>The values.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>The environment variable that holds the values, with commas between, where <see cref="Values"/> is empty.</summary>
    public string? Variable { get; init; }

    /// <summary>How many go in one request: as items of a JSON list, or elsewhere with commas between. The default is 1.</summary>
    public int AtOnce { get; init; } = 1;
}
