using System.Text.Json.Serialization;

namespace Sales.Import;

/// <summary>Something wrong with a line of a file.</summary>
/// <param name="FileName">The file.</param>
/// <param name="Line">The line on which the record starts.</param>
/// <param name="Field">The column or key at fault, or null if it is the whole record.</param>
/// <param name="Value">What the field holds, or null if it is blank.</param>
/// <param name="Cause">What is wrong.</param>
/// <param name="Mend">What to do about it.</param>
public sealed record ImportProblem(string FileName, long Line, string? Field, string? Value, string Cause, string Mend)
{
    /// <summary>The record's number in a JSON file, where it shares its line with the record before.</summary>
    public long? Record { get; init; }

    /// <summary><see cref="Mend"/>, with the options that it names as data.</summary>
    [JsonIgnore]
    public Phrase Remedy
    {
        get => field ?? Mend;

        // Plain words are not kept twice, so that a problem equals one made from the same text.
        internal init => field = value.Options.Count > 0 ? value : null;
    }

    /// <summary>The whole problem, for a program that has names of its own for the options.</summary>
    [JsonIgnore]
    public Phrase Phrase => Record is null
        ? Phrase.Of($"{FileName}, line {Line}: {Reason}")
        : Phrase.Of($"{FileName}, line {Line}, record {Record}: {Reason}");

    internal Phrase Reason
    {
        get
        {
            string column = Field is null ? "" : $"{Field} ";
            string content = Value is null ? "" : $"{Wording.Quote(Value)} ";
            return $"{column}{content}{Cause}. {Remedy}.";
        }
    }

    /// <inheritdoc />
    public override string ToString() => Phrase.ToString();
}
