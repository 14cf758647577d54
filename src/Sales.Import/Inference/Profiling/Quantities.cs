namespace Sales.Import.Inference;

/// <summary>Chooses the column that holds each line's units.</summary>
internal static class Quantities
{
    private const int RowsTried = 40;

    /// <summary>The column that multiplies one amount into another, or else the one that is named so, or else a small count.</summary>
    public static Figure? Choose(List<Figure> figures, Levels levels)
    {
        Figure[] named =
        [
            .. figures.Where(figure => figure.Nature == Nature.Quantity && AsMoney(figure).Nature == Nature.Quantity)
                .Where(figure => !figure.Column.Says(Word.Refund) || figure.NonZero * 2 > figure.Values.Length)
                .OrderBy(levels.Repeats)
                .ThenBy(figure => figure.Column.Says(Word.Refund | Word.Total | Word.Receipt | Word.Shipping | Word.Later | Word.Unit))
                .ThenByDescending(figure => figure.NonZero),
        ];
        Figure[] unnamed = named.Length > 0 ? [] : [.. figures.Where(figure => figure.Nature == Nature.Unknown && IsSmallCount(figure))];
        Figure[] amounts = [.. figures.Where(figure => figure.Nature is Nature.Goods or Nature.Unknown or Nature.Cost)];
        Figure[] candidates = [.. named, .. unnamed.OrderBy(figure => figure.Total)];
        Figure? multiplier = candidates.Length < 2 ? null : Array.Find(candidates, quantity => Multiplies(quantity, amounts));
        return multiplier
            ?? named.FirstOrDefault()
            ?? Array.Find(candidates, quantity => Divides(quantity, amounts))
            ?? Array.Find(candidates, figure => figure.Values.Contains(FixedPoint.One));
    }

    /// <summary>In some languages one word is both a count and a sum, and only the size of the numbers tells which.</summary>
    public static Figure AsMoney(Figure figure)
    {
        bool isLarge = figure.Values.Count(value => Math.Abs(value) >= 1_000 * FixedPoint.One) * 2 > figure.NonZero;
        return figure.Nature == Nature.Quantity && isLarge ? figure with { Nature = Nature.Goods } : figure;
    }

    private static int[] RowsOver(int units, Figure quantity) =>
        [.. Enumerable.Range(0, quantity.Values.Length).Where(row => quantity.Values[row] > units * FixedPoint.One).Take(RowsTried)];

    private static bool IsSmallCount(Figure figure)
    {
        int small = figure.Values.Count(value => value != 0 && value % FixedPoint.One == 0 && Math.Abs(value) <= 24 * FixedPoint.One);
        return !figure.Column.IsRate && small >= figure.Values.Length * 0.8;
    }

    // A line's amount is a whole number of cents for each of its units.
    private static bool Divides(Figure quantity, Figure[] amounts)
    {
        int[] rows = RowsOver(2, quantity);
        return rows.Length >= 3 && Array.Exists(amounts, amount => amount.Column != quantity.Column
            && Array.TrueForAll(rows, row => amount.Values[row] != 0 && amount.Values[row] * 100 % quantity.Values[row] == 0));
    }

    // A discount may stand between the product and the total, so a third of the rows is enough here.
    private static bool Multiplies(Figure quantity, Figure[] amounts)
    {
        int[] rows = RowsOver(1, quantity);
        Figure[] others = Array.FindAll(amounts, amount => amount.Column != quantity.Column);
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
