namespace Sales.Import.Inference;

/// <summary>A sample's amounts, sorted into those of lines and those of receipts, with its quantity.</summary>
internal sealed class SampleAmounts
{
    // The search takes time with the cube of the columns, and no till has more than this many that could be its takings.
    private const int MostUnnamed = 14;
    private const int MostNamed = 14;
    private const int MostTerms = 40;

    private const int MostDistinctRates = 12;
    private const int MostDigitsOfAmount = 10;
    private const long SmallestWithoutCents = 300 * FixedPoint.One;

    public SampleAmounts(Draft draft)
    {
        Receipts = ReceiptGroups.Of(draft);
        Column[] columns = [.. draft.Free.Where(column => column.Kind != AmountKind.None && !IsSerial(column))];
        Column[] kept =
        [
            .. columns.Where(column => column.Kind == AmountKind.Unknown).Take(MostUnnamed),
            .. columns.Where(column => column.Kind == AmountKind.Goods).Take(MostNamed),
            .. columns.Where(column => column.Kind is not (AmountKind.Goods or AmountKind.Unknown) && !IsAllZero(column)).Take(MostTerms),
        ];
        HasUnexamined = columns.Except(kept).Any(column => !IsAllZero(column));
        List<AmountColumn> all = [.. columns.Intersect(kept).Select(column => AmountColumn.Of(column, draft.DecimalMark))];
        all.RemoveAll(amount => amount.NonZero == 0);
        all.RemoveAll(amount => amount.Kind == AmountKind.Unknown && IsRunningTotal(amount, all));

        var receiptAmounts = new ReceiptAmounts(draft, Receipts);
        Quantity = Quantities.Choose(all, receiptAmounts);
        HasSeveralUnits = Quantity is not null && Array.Exists(Quantity.Values, units => Math.Abs(units) is not (0 or FixedPoint.One));
        ReturnedQuantity = all.Find(amount =>
            amount.Kind == AmountKind.Quantity && amount.Column.Says(Word.Refund) && amount.Column != Quantity?.Column);
        all.RemoveAll(amount => amount.Column == Quantity?.Column);
        AmountColumn[] money = [.. all.Select(Quantities.AsMoney).Where(amount => amount.Kind != AmountKind.Quantity)];
        Rounding = RoundingOf(money);
        Money = new ShippingDiscounts(draft, receiptAmounts.Mark(money, Quantity), Rounding).Mark();
    }

    /// <summary>The rows of each receipt.</summary>
    public List<int[]> Receipts { get; }

    public AmountColumn? Quantity { get; }

    /// <summary>The units of a sale that came back later, where they stand on the sale's own row.</summary>
    public AmountColumn? ReturnedQuantity { get; }

    /// <summary>The amounts and rates that are not all zero.</summary>
    public IReadOnlyList<AmountColumn> Money { get; }

    /// <summary>The smallest unit in which the file gives money, in ten-thousandths.</summary>
    public long Rounding { get; }

    /// <summary>Whether the file has more columns of amounts than were looked at.</summary>
    public bool HasUnexamined { get; }

    /// <summary>The amounts that could be takings. One that most rows lack is something else.</summary>
    public IEnumerable<AmountColumn> Goods => Money.Where(amount => !amount.Column.IsRate && amount.Kind switch
    {
        AmountKind.Goods => amount.IsPerReceipt || amount.NonZero * 10 >= amount.Values.Length,
        AmountKind.Unknown => amount.IsPerReceipt ? amount.NonZero * 2 >= Receipts.Count : amount.NonZero * 2 >= amount.Values.Length,
        _ => false,
    });

    /// <summary>The amounts that could be added to goods or taken off them, the likeliest first.</summary>
    public IEnumerable<AmountColumn> Terms => Money
        .Where(amount => amount.Kind is not (AmountKind.Goods or AmountKind.Payout) && !amount.Column.IsRate)
        .OrderBy(amount => amount.Kind)
        .ThenByDescending(amount => amount.Column.Says(Word.Total));

    /// <summary>The columns that could be rates of discount or of tax, whatever their names.</summary>
    public IEnumerable<AmountColumn> Rates => Money.Where(amount =>
        amount.Kind is AmountKind.Discount or AmountKind.Tax or AmountKind.Unknown
        && Array.TrueForAll(amount.Values, value => Math.Abs(value) <= 100 * FixedPoint.One)
        && (amount.Column.IsRate || amount.Column.Distinct.Length <= MostDistinctRates));

    /// <summary>Whether any line is of other than one unit, so that a price and a line's amount can differ.</summary>
    public bool HasSeveralUnits { get; }

    public IEnumerable<AmountColumn> Of(AmountKind kind) => Money.Where(amount => amount.Kind == kind);

    /// <summary>A column's amounts as they are written, line by line.</summary>
    public AmountColumn Written(Column column) => Money.First(amount => amount.Column == column);

    private static bool IsAllZero(Column column) => column.All(cell => cell.IsZero || !cell.IsNumber);

    // Such as a row's number, or a code that is all digits.
    private static bool IsSerial(Column column)
    {
        if (column.Kind != AmountKind.Unknown || !column.All(cell => cell.Text.All(char.IsAsciiDigit)))
        {
            return false;
        }

        decimal[] numbers = [.. column.Cells.Select(cell => cell.AmountWith('.')?.Value).OfType<decimal>()];
        bool counts = numbers.Length >= 5 && numbers.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) == 1);
        return counts || column.Any(cell => cell.Text is ['0', _, ..] or { Length: > MostDigitsOfAmount });
    }

    // A running total moves by another column's amount from each row to the next, whether the latest row comes last or first.
    private static bool IsRunningTotal(AmountColumn amount, List<AmountColumn> all)
    {
        const int FewestRows = 4;
        const double LeastShare = 0.7;
        int rows = amount.Values.Length;
        long Step(int row) => amount.Values[row] - amount.Values[row - 1];
        bool Mostly(Func<int, bool> test) => Enumerable.Range(1, rows - 1).Count(test) >= (rows - 1) * LeastShare;
        bool MovesBy(AmountColumn other) =>
            Mostly(row => Step(row) == other.Values[row]) || Mostly(row => -Step(row) == other.Values[row - 1]);

        return rows >= FewestRows && all.Exists(other => other.Column != amount.Column && other.NonZero * 2 > rows && MovesBy(other));
    }

    // Yen and rupiah have no cents. Small whole amounts are more likely round prices.
    private static long RoundingOf(AmountColumn[] money)
    {
        AmountColumn[] sums = [.. money.Where(amount => !amount.Column.IsRate)];
        bool areWhole = Array.TrueForAll(sums, amount => Array.TrueForAll(amount.Values, value => value % FixedPoint.One == 0));
        bool areLarge = Array.Exists(sums, amount => amount.Values.Count(value => value >= SmallestWithoutCents) * 2 > amount.NonZero);
        return areWhole && areLarge ? FixedPoint.One : FixedPoint.One / 100;
    }
}
