namespace Sales.Core;

/// <summary>An answer covers days on which a store usually trades but has no sales, so it may be short.</summary>
/// <param name="Silences">The stores and their dates, the latest first.</param>
public sealed record MissingSales(IReadOnlyList<SilentStore> Silences) : Notice
{
    private const int MostWorded = 3;

    /// <inheritdoc />
    public override string Message
    {
        get
        {
            string latest = string.Join(' ', Silences.Take(MostWorded).Select(silence => silence.Message));
            int others = Silences.Count - MostWorded;
            string rest = others > 0 ? $" A check lists {FindingWords.Count(others, "earlier silence")} too." : "";
            return $"This answer may be short. {latest}{rest}";
        }
    }
}
