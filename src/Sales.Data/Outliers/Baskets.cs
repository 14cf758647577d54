namespace Sales.Data.Outliers;

/// <summary>The receipts that have one number of lines. A sale's depth is its discount in per cent.</summary>
/// <param name="Size">The lines on each receipt.</param>
/// <param name="Count">The receipts.</param>
/// <param name="Depths">The sum of their lines' depths.</param>
/// <param name="LineSquares">The sum of the square of each line's depth.</param>
/// <param name="ReceiptSquares">The sum of the square of each receipt's summed depths.</param>
internal sealed record Baskets(long Size, long Count, long Depths, long LineSquares, long ReceiptSquares)
{
    // Depths are whole numbers, so a smaller sum of squared deviations is only rounding: every line has the same depth.
    private const double LeastVariation = 0.1;

    /// <summary>
    /// How many lines one decision to discount is worth: 1 if each line is decided alone, 4 if baskets of four go together.
    /// It is the design effect of cluster sampling, the variance between receipts over that between lines.
    /// </summary>
    public static double LinesPerDecision(IReadOnlyCollection<Baskets> all)
    {
        double mean = all.Sum(some => (double)some.Depths) / all.Sum(some => some.Size * some.Count);
        double ofLines = all.Sum(some => some.LineSquares - (mean * some.Depths));
        double ofReceipts = all.Sum(some =>
            some.ReceiptSquares - (mean * some.Size * ((2 * some.Depths) - (mean * some.Size * some.Count))));
        return ofLines > LeastVariation ? Math.Max(1, ofReceipts / ofLines) : 1;
    }
}
