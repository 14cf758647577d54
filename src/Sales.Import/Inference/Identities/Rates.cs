namespace Sales.Import.Inference;

/// <summary>Tells whether one amount is a round percentage of another, as a tax or a discount is and a cost is not.</summary>
internal static class Rates
{
    private const int MostRatesInOneShop = 3;
    private const int RowsTried = 100;

    // All rates are in thousandths of a per cent.
    private const long Whole = 100_000;
    private const long FivePercent = 5_000;

    private static readonly long[] ValueAddedTaxes =
    [
        2_100, 2_500, 2_600, 3_000, 3_800, 4_000, 5_000, 5_500, 6_000, 7_000, 7_500, 7_700, 8_000, 8_100, 9_000, 10_000, 10_500, 11_000,
        12_000, 13_000, 13_500, 14_000, 14_975, 15_000, 16_000, 17_000, 18_000, 19_000, 20_000, 21_000, 22_000, 23_000, 24_000, 25_000,
        25_500, 27_000, 28_000,
    ];

    // American sales taxes go by eighths or twentieths of a per cent, from 4 to 11.
    private static readonly long[] AllTaxes =
    [
        .. ValueAddedTaxes
            .Union(Enumerable.Range(32, 57).Select(eighths => eighths * 125L))
            .Union(Enumerable.Range(80, 141).Select(twentieths => twentieths * 50L)),
    ];

    /// <summary>The share of some amounts that a few rates of tax explain.</summary>
    public static double ShareThatIsTax(IEnumerable<(long Part, long Whole)> amounts, long rounding, bool couldBeAmerican = true)
    {
        long[] taxes = couldBeAmerican ? AllTaxes : ValueAddedTaxes;
        (long Part, long Whole)[] all = [.. amounts.Take(RowsTried)];
        (long Part, long Whole)[] left = all;

        // A single amount may fit a rate by chance, so only one rate is allowed for every four amounts.
        int ratesAllowed = Math.Min(MostRatesInOneShop, (all.Length + 3) / 4);
        for (int tried = 0; tried < ratesAllowed; tried++)
        {
            long best = taxes.MaxBy(rate => left.Count(amount => Fits(amount, rate, rounding)));
            left = Array.FindAll(left, amount => !Fits(amount, best, rounding));
        }

        return all.Length == 0 ? 0 : 1 - (left.Length / (double)all.Length);
    }

    /// <summary>The share of some amounts that are a multiple of five per cent, as most discounts are.</summary>
    public static double ShareThatIsRound(IEnumerable<(long Part, long Whole)> amounts, long rounding)
    {
        (long Part, long Whole)[] all = [.. amounts.Take(RowsTried)];
        int round = all.Count(amount => Enumerable.Range(1, 20).Any(step => Fits(amount, step * FivePercent, rounding)));
        return all.Length == 0 ? 0 : round / (double)all.Length;
    }

    // Rounding moves an amount by half a unit at most, and a tax taken out of a price by a little more. Yen are rounded down.
    private static bool Fits((long Part, long Whole) amount, long rate, long rounding)
    {
        int percentOfUnitAllowed = rounding == FixedPoint.One ? 100 : 65;
        Int128 expected = (Int128)amount.Whole * rate / Whole;
        return Int128.Abs(expected - amount.Part) * 100 <= rounding * percentOfUnitAllowed;
    }
}
