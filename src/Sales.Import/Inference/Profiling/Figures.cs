namespace Sales.Import.Inference;

/// <summary>A sample's amounts, sorted into those of lines and those of receipts, with its quantity.</summary>
internal sealed class Figures
{
    // The search takes time with the cube of the columns, and no till has more than this many that could be its takings.
    private const int MostUnnamed = 14;
    private const int MostNamed = 14;
    private const int MostTerms = 40;

    public Figures(Draft draft)
    {
        Receipts = ReceiptGroups.Of(draft);
        Column[] columns = [.. draft.Free.Where(column => column.Nature != Nature.None && !IsSerial(column))];
        Column[] kept =
        [
            .. columns.Where(column => column.Nature == Nature.Unknown).Take(MostUnnamed),
            .. columns.Where(column => column.Nature == Nature.Goods).Take(MostNamed),
            .. columns.Where(column => column.Nature is not (Nature.Goods or Nature.Unknown) && !IsAllZero(column)).Take(MostTerms),
        ];
        HasUnexamined = columns.Except(kept).Any(column => !IsAllZero(column));
        List<Figure> all = [.. columns.Intersect(kept).Select(column => Figure.Of(column, draft.DecimalMark))];
        all.RemoveAll(figure => figure.NonZero == 0);
        all.RemoveAll(figure => figure.Nature == Nature.Unknown && IsRunningTotal(figure, all));

        var levels = new Levels(draft, Receipts);
        Quantity = Quantities.Choose(all, levels);
        HasSeveralUnits = Quantity is not null && Array.Exists(Quantity.Values, units => Math.Abs(units) is not (0 or FixedPoint.One));
        ReturnedQuantity = all.Find(figure =>
            figure.Nature == Nature.Quantity && figure.Column.Says(Word.Refund) && figure.Column != Quantity?.Column);
        all.RemoveAll(figure => figure.Column == Quantity?.Column);
        Figure[] money = [.. all.Select(Quantities.AsMoney).Where(figure => figure.Nature != Nature.Quantity)];
        Rounding = RoundingOf(money);
        Money = new ShippingDiscounts(draft, levels.Mark(money, Quantity), Rounding).Mark();
    }

    /// <summary>The rows of each receipt.</summary>
    public List<int[]> Receipts { get; }

    public Figure? Quantity { get; }

    /// <summary>The units of a sale that came back later, where they stand on the sale's own row.</summary>
    public Figure? ReturnedQuantity { get; }

    /// <summary>The amounts and rates that are not all zero.</summary>
    public IReadOnlyList<Figure> Money { get; }

    /// <summary>The smallest unit in which the file gives money, in ten-thousandths.</summary>
    public long Rounding { get; }

    /// <summary>Whether the file has more columns of amounts than were looked at.</summary>
    public bool HasUnexamined { get; }

    /// <summary>The amounts that could be takings. One that most rows lack is something else.</summary>
    public IEnumerable<Figure> Goods => Money.Where(figure => !figure.Column.IsRate && figure.Nature switch
    {
        Nature.Goods => figure.IsPerReceipt || figure.NonZero * 10 >= figure.Values.Length,
        Nature.Unknown => figure.IsPerReceipt ? figure.NonZero * 2 >= Receipts.Count : figure.NonZero * 2 >= figure.Values.Length,
        _ => false,
    });

    /// <summary>The amounts that could be added to goods or taken off them, the likeliest first.</summary>
    public IEnumerable<Figure> Terms => Money
        .Where(figure => figure.Nature is not (Nature.Goods or Nature.Payout) && !figure.Column.IsRate)
        .OrderBy(figure => figure.Nature)
        .ThenByDescending(figure => figure.Column.Says(Word.Total));

    /// <summary>The columns that could be rates of discount or of tax, whatever their names.</summary>
    public IEnumerable<Figure> Rates => Money.Where(figure =>
        figure.Nature is Nature.Discount or Nature.Tax or Nature.Unknown
        && Array.TrueForAll(figure.Values, value => Math.Abs(value) <= 100 * FixedPoint.One)
        && (figure.Column.IsRate || figure.Column.Distinct.Length <= 12));

    /// <summary>Whether any line is of other than one unit, so that a price and a line's amount can differ.</summary>
    public bool HasSeveralUnits { get; }

    public IEnumerable<Figure> Of(Nature nature) => Money.Where(figure => figure.Nature == nature);

    /// <summary>A column's amounts as they are written, line by line.</summary>
    public Figure Written(Column column) => Money.First(figure => figure.Column == column);

    private static bool IsAllZero(Column column) => column.All(cell => cell.IsZero || !cell.IsNumber);

    // Such as a row's number, or a code that is all digits.
    private static bool IsSerial(Column column)
    {
        if (column.Nature != Nature.Unknown || !column.All(cell => cell.Text.All(char.IsAsciiDigit)))
        {
            return false;
        }

        decimal[] numbers = [.. column.Cells.Select(cell => cell.AmountWith('.')?.Value).OfType<decimal>()];
        bool counts = numbers.Length >= 5 && numbers.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) == 1);
        return counts || column.Any(cell => cell.Text is ['0', _, ..] or { Length: > 10 });
    }

    private static bool IsRunningTotal(Figure figure, List<Figure> all)
    {
        int rows = figure.Values.Length;
        long Step(int row) => figure.Values[row] - figure.Values[row - 1];
        return rows >= 4 && all.Exists(other => other.Column != figure.Column && other.NonZero * 2 > rows && (
            Enumerable.Range(1, rows - 1).Count(row => Step(row) == other.Values[row]) >= (rows - 1) * 0.7
            || Enumerable.Range(1, rows - 1).Count(row => -Step(row) == other.Values[row - 1]) >= (rows - 1) * 0.7));
    }

    // Yen and rupiah have no cents. Small whole amounts are more likely round prices.
    private static long RoundingOf(Figure[] money)
    {
        Figure[] amounts = [.. money.Where(figure => !figure.Column.IsRate)];
        bool areWhole = Array.TrueForAll(amounts, figure => Array.TrueForAll(figure.Values, value => value % FixedPoint.One == 0));
        bool areLarge = Array.Exists(amounts, figure => figure.Values.Count(value => value >= 300 * FixedPoint.One) * 2 > figure.NonZero);
        return areWhole && areLarge ? FixedPoint.One : FixedPoint.One / 100;
    }
}
