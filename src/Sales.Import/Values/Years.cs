namespace Sales.Import.Values;

/// <summary>The years in which a sale can be. A date outside them is a misreading or a placeholder.</summary>
internal static class Years
{
    public const string Name = "the years 1900 to 2199";

    public static bool Hold(DateOnly date) => date.Year is >= 1900 and < 2200;

    public static void Require(DateOnly? date)
    {
        if (date is { } given && !Hold(given))
        {
            throw new SalesImportException($"{given:O} is not in {Name}. Correct it.");
        }
    }
}
