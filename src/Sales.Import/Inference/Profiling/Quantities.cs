namespace Sales.Import.Inference;

/// <summary>Chooses the column that holds each line's units.</summary>
internal static class Quantities
{
    private const int RowsTried = 40;
    private const long LargestSmallCount = 24 * FixedPoint.One;
    private const long TooLargeForCount = 1_000 * FixedPoint.One;

    /// <summary>The column that multiplies one amount into another, or else the one that is named so, or else a small count.</summary>
    public static AmountColumn? Choose(List<AmountColumn> amounts, ReceiptAmounts receiptAmounts)
    {
        AmountColumn[] named =
        [
            .. amounts.Where(amount => amount.Kind == AmountKind.Quantity && AsMoney(amount).Kind == AmountKind.Quantity)
                .Where(amount => !amount.Column.Says(Word.Refund) || amount.NonZero * 2 > amount.Values.Length)
                .OrderBy(receiptAmounts.Repeats)
                .ThenBy(amount => amount.Column.Says(Word.Refund | Word.Total | Word.Receipt | Word.Shipping | Word.Later | Word.Unit))
                .ThenByDescending(amount => amount.NonZero),
        ];
        IEnumerable<AmountColumn> smallCounts = amounts.Where(amount => amount.Kind == AmountKind.Unknown && IsSmallCount(amount));
        AmountColumn[] money = [.. amounts.Where(amount => amount.Kind is AmountKind.Goods or AmountKind.Unknown or AmountKind.Cost)];
        AmountColumn[] candidates = named.Length > 0 ? named : [.. smallCounts.OrderBy(amount => amount.Total)];
        AmountColumn? multiplier = candidates.Length < 2 ? null : Array.Find(candidates, quantity => Multiplies(quantity, money));
        return multiplier
            ?? named.FirstOrDefault()
            ?? Array.Find(candidates, quantity => Divides(quantity, money))
            ?? Array.Find(candidates, amount => amount.Values.Contains(FixedPoint.One));
    }

    /// <summary>In some languages one word is both a count and a sum, and only the size of the numbers tells which.</summary>
    public static AmountColumn AsMoney(AmountColumn amount)
    {
        bool isLarge = amount.Values.Count(value => Math.Abs(value) >= TooLargeForCount) * 2 > amount.NonZero;
        return amount.Kind == AmountKind.Quantity && isLarge ? amount with { Kind = AmountKind.Goods } : amount;
    }

    private static int[] RowsOver(int units, AmountColumn quantity) =>
        [.. Enumerable.Range(0, quantity.Values.Length).Where(row => quantity.Values[row] > units * FixedPoint.One).Take(RowsTried)];

    private static bool IsSmallCount(AmountColumn amount)
    {
        int small = amount.Values.Count(value => value != 0 && value % FixedPoint.One == 0 && Math.Abs(value) <= LargestSmallCount);
        return !amount.Column.IsRate && small >= amount.Values.Length * 0.8;
    }

    // A line's amount is a whole number of cents for each of its units.
    private static bool Divides(AmountColumn quantity, AmountColumn[] money)
    {
        int[] rows = RowsOver(2, quantity);
        return rows.Length >= 3 && Array.Exists(money, amount => amount.Column != quantity.Column
            && Array.TrueForAll(rows, row => amount.Values[row] != 0 && amount.Values[row] * 100 % quantity.Values[row] == 0));
    }

    // A discount may stand between the product and the total, so a third of the rows is enough here.
    private static bool Multiplies(AmountColumn quantity, AmountColumn[] money)
    {
        int[] rows = RowsOver(1, quantity);
        AmountColumn[] others = Array.FindAll(money, amount => amount.Column != quantity.Column);
        foreach (long[] product in others.Select(price => price.Times(quantity).Values))
        {
            if (Array.Exists(others, total => rows.Count(row => product[row] != 0 && product[row] == total.Values[row]) * 3 > rows.Length))
            {
                return true;
            }
        }

        return false;
    }
}
