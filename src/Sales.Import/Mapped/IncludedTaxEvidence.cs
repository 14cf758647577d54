namespace Sales.Import.Mapped;

/// <summary>
/// Notices prices that seem to include their tax though the mapping says not. Rates are round numbers, so a tax that is 20% of a
/// line without it, and 16.67% of the line as written, was in the price. Only a file's first taxed lines are looked at.
/// </summary>
internal sealed class IncludedTaxEvidence
{
    private const int MostLines = 1_000;
    private const int FewestTelling = 3;
    private const int LinesPerException = 50;
    private const double HalfPercent = 0.005;
    private const double QuarterPercent = 0.0025;

    // A till rounds a line's tax to the hundredth, which moves it by half of one at most.
    private const double Rounding = 0.51 * FixedPoint.One / 100;

    private int _lines;
    private int _onlyIncluded;
    private int _notIncluded;

    public bool IsConvincing => _onlyIncluded >= FewestTelling && _notIncluded * LinesPerException <= _lines;

    public void Add(in LineValue value)
    {
        if (_lines == MostLines || value is not { SoldFor: > 0, Tax: > 0 and long tax } || tax >= value.SoldFor)
        {
            return;
        }

        _lines++;
        double included = RoundRate(tax, value.SoldFor - tax, step: HalfPercent);
        double added = RoundRate(tax, value.SoldFor, step: QuarterPercent);
        if (Math.Abs((value.SoldFor * included / (1 + included)) - tax) > Rounding)
        {
            _notIncluded++;
        }
        else if (Math.Abs((value.SoldFor * added) - tax) > Rounding)
        {
            _onlyIncluded++;
        }
    }

    private static double RoundRate(long tax, long net, double step) => Math.Round(tax / (double)net / step) * step;
}
