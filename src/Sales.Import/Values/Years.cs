namespace Sales.Import.Values;

/// <summary>The years in which a sale can be. A date outside them is a misreading or a placeholder.</summary>
internal static class Years
{
    public static string Name { get; } = Invariant($"the years {Sale.FirstYear} to {Sale.LastYear}");

    public static bool Hold(DateOnly date) => date.Year is >= Sale.FirstYear and <= Sale.LastYear;

    public static void Require(DateOnly? date)
    {
        if (date is { } given && !Hold(given))
        {
            throw new SalesImportException($"{given:O} is not in {Name}. Correct it.");
        }
    }
}
