namespace Sales.Import.Inference;

/// <summary>Chooses the further columns to keep: those of few values, such as the tender, that say nothing of a customer.</summary>
internal static class Attributes
{
    private const int MostKept = 8;
    private const int MostValues = 25;
    private const int LongestValue = 60;

    private const Word Safe = Word.Tender | Word.Channel | Word.Type | Word.Status | Word.Category;
    private const Word Personal = Word.Customer | Word.Postcode | Word.Shipping | Word.Staff | Word.Code | Word.Date | Word.Time;

    public static void Choose(Draft draft)
    {
        Dictionary<string, IReadOnlyList<string>> kept = draft.Free
            .Where(column => HasFewValues(column) && IsHarmless(column, draft.Sample.Count) && !IsAmongCustomers(column, draft.Sample))
            .OrderByDescending(column => column.Says(Word.Tender | Word.Channel))
            .DistinctBy(NameOf)
            .Where(column => Facet.FaultInAttributeName(NameOf(column)) is null)
            .Take(MostKept)
            .ToDictionary(NameOf, column => Column.NamesOf(column));
        draft.Mapping = draft.Mapping with { Attributes = kept };
    }

    private static string NameOf(Column column) =>
        (column.IsOfOrder ? column.Name[ColumnWords.OrderPrefix.Length..] : column.Name).Trim().ToLowerInvariant();

    private static bool HasFewValues(Column column) =>
        column is { IsText: true, IsFlag: false, Distinct.Length: <= MostValues, Longest: <= LongestValue };

    private static bool IsHarmless(Column column, int rows)
    {
        if (column.Says(Personal) || column.HoldsEmails || column.Any(cell => cell.Text.Count(char.IsAsciiDigit) >= 4))
        {
            return false;
        }

        if (column.Says(Safe) || (column.Words & ~Word.Receipt) == Word.Paid)
        {
            return true;
        }

        // Under a name that is not known, only single words that come often are unlikely to be people's names or addresses.
        return column.Words == Word.None
            && column.Distinct.Length > 1
            && column.Filled * 2 > rows
            && column.Distinct.Length * 5 <= column.Filled
            && column.All(cell => !cell.Text.Contains(' '));
    }

    // An export keeps a customer's details together, so a "State" between a city and a postcode is one of them.
    private static bool IsAmongCustomers(Column column, Sample sample)
    {
        const int Reach = 2;
        static bool IsPersonal(Column other) => other.Says(Word.Customer | Word.Postcode);

        return !column.Says(Word.Tender)
            && sample.Columns.TakeWhile(other => other != column).TakeLast(Reach).Any(IsPersonal)
            && sample.Columns.SkipWhile(other => other != column).Skip(1).Take(Reach).Any(IsPersonal);
    }
}
