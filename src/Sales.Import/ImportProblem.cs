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

    internal string Reason => $"{(Field is null ? "" : $"{Field} ")}{(Value is null ? "" : $"{Wording.Quote(Value)} ")}{Cause}. {Mend}.";

    /// <inheritdoc />
    public override string ToString() => Invariant($"{FileName}, line {Line}{(Record is null ? "" : ", record ")}{Record}: {Reason}");
}
