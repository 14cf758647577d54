namespace Sales.Core;

/// <summary>An answer covers days on which a store usually trades but has no sales, so it may be short.</summary>
/// <param name="Silences">The three latest silences at most, the latest first, so that the notice fits a line or a header.</param>
/// <param name="Others">How many more there are. A check lists them all.</param>
public sealed record MissingSales(IReadOnlyList<SilentStore> Silences, int Others) : Notice
{
    /// <inheritdoc />
    public override string Message
    {
        get
        {
            string latest = string.Join(' ', Silences.Select(silence => silence.Message));
            string rest = Others > 0 ? $" A check lists {FindingWords.Count(Others, "more silence")}." : "";
            return $"This answer may be short. {latest}{rest}";
        }
    }
}
