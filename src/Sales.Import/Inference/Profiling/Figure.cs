namespace Sales.Import.Inference;

/// <summary>How a figure comes from its column.</summary>
internal enum Form
{
    AsWritten,
    TimesQuantity,

    /// <summary>The column is a rate such as 20, taken of another figure.</summary>
    Percent,

    /// <summary>The column is a rate such as 0.2, taken of another figure.</summary>
    Fraction,

    /// <summary>Other figures have been added to it or taken from it.</summary>
    Sum,
}

/// <summary>An amount on each row: a column, or something worked out from columns.</summary>
/// <param name="Column">The column that it starts from.</param>
/// <param name="Form">How it comes from that.</param>
/// <param name="Label">What messages call it.</param>
/// <param name="Formula">The same, as one side of an equation in a mapping's rules.</param>
/// <param name="Values">The amounts, in ten-thousandths.</param>
/// <param name="IsBlank">For each row, whether it has no amount. Its value is then zero.</param>
internal sealed record Figure(Column Column, Form Form, string Label, string Formula, long[] Values, bool[] IsBlank)
{
    private const decimal Largest = FixedPoint.Max / (decimal)FixedPoint.One;

    public Nature Nature { get; init; } = Column.Nature;

    /// <summary>Whether the column holds an amount of a whole receipt.</summary>
    public bool IsPerReceipt { get; init; }

    /// <summary>Whether the quantity is a factor of it.</summary>
    public bool IsMultiplied { get; init; }

    public bool IsRate => Form is Form.Percent or Form.Fraction;

    public bool IsNamed => Column.Nature != Nature.Unknown;

    /// <summary>How the column gives a rate, if it is one.</summary>
    public Form RateForm =>
        Array.TrueForAll(Values, value => Math.Abs(value) < FixedPoint.One) && !Column.Any(cell => cell.Text.EndsWith('%'))
            ? Form.Fraction
            : Form.Percent;

    public int NonZero => Values.Count(value => value != 0);

    public decimal Total => Values.Sum(FixedPoint.ToDecimal);

    public static Figure Of(Column column, char decimalMark)
    {
        long[] values = new long[column.Cells.Length];
        bool[] isBlank = new bool[values.Length];
        foreach ((int row, Cell cell) in column.Cells.Index())
        {
            decimal? value = cell.AmountWith(decimalMark)?.Value;
            isBlank[row] = value is null or > Largest or < -Largest;
            values[row] = isBlank[row] ? 0 : FixedPoint.FromDecimal(value!.Value);
        }

        return new(column, Form.AsWritten, column.Label, Checking.Equation.NameOf(column.Name), values, isBlank);
    }

    /// <summary>The quantity times this. Tills differ over which of the two carries a return's sign, so either may.</summary>
    public Figure Times(Figure quantity) => this with
    {
        Form = Form.TimesQuantity,
        IsMultiplied = true,
        Label = $"{quantity.Label} × {Label}",
        Formula = $"{quantity.Formula} * {Formula}",
        Values = Each(row => Product(Values[row] < 0 ? Math.Abs(quantity.Values[row]) : quantity.Values[row], Values[row])),
    };

    /// <summary>This for one unit.</summary>
    public Figure Per(Figure quantity) => this with
    {
        Values = Each(row => quantity.Values[row] == 0 ? 0 : Clamped(Values[row] * (decimal)FixedPoint.One / quantity.Values[row])),
    };

    /// <summary>This rate, taken of an amount that it is added to or taken from.</summary>
    public Figure RateOf(Figure amount, Form form) => this with
    {
        Form = form,
        Label = Label.Contains('%') ? Label : $"{Label} %",
        Formula = form == Form.Percent ? $"({amount.Formula}) * {Formula} / 100" : $"({amount.Formula}) * {Formula}",
        Values = Each(row => Product(amount.Values[row], Math.Abs(Values[row])) / WholeOf(form)),
    };

    /// <summary>The tax at this rate that an amount holds.</summary>
    public Figure RateWithin(Figure amount, Form form) => this with
    {
        Form = form,
        Label = $"the {Label} in it",
        Formula = Invariant($"({amount.Formula}) * {Formula} / ({WholeOf(form)} + {Formula})"),
        Values = Each(row => PartWithin(amount.Values[row], Math.Abs(Values[row]), form)),
    };

    public Figure With(IReadOnlyList<Term> terms) => terms.Count == 0 ? this : this with
    {
        Form = Form.Sum,
        Label = Label + string.Concat(terms.Select(term => $" {(term.Sign < 0 ? '−' : '+')} {term.Figure.Label}")),
        Formula = Formula + string.Concat(terms.Select(term => $" {(term.Sign < 0 ? '-' : '+')} {term.Figure.Formula}")),
        Values = Each(row => Values[row] + terms.Sum(term => term.Sign * term.Figure.Values[row])),
    };

    /// <summary>The figure for each receipt: its own amount once, or the sum of its lines'.</summary>
    public Figure Over(List<int[]> receipts) => this with
    {
        Values = [.. receipts.Select(ValueOver)],
        IsBlank = [.. receipts.Select(rows => Array.TrueForAll(rows, row => IsBlank[row]))],
    };

    /// <summary>The term that takes this off an amount, whichever sign the file gives it.</summary>
    public Term AsDeduction() => new(this, Values.Count(value => value < 0) > Values.Count(value => value > 0) ? 1 : -1) { Lowers = true };

    private static long WholeOf(Form form) => form == Form.Percent ? 100 : 1;

    private static long Product(long left, long right) =>
        (long)Int128.Clamp((Int128)left * right / FixedPoint.One, -FixedPoint.Max, FixedPoint.Max);

    private static long PartWithin(long amount, long rate, Form form) =>
        (long)((Int128)amount * rate / ((WholeOf(form) * FixedPoint.One) + rate));

    private static long Clamped(decimal value) => (long)Math.Clamp(value, -FixedPoint.Max, FixedPoint.Max);

    private long ValueOver(int[] rows) =>
        IsPerReceipt ? rows.Select(row => Values[row]).MaxBy(Math.Abs) : Clamped(rows.Sum(row => (decimal)Values[row]));

    private long[] Each(Func<int, long> valueOn)
    {
        long[] values = new long[Values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = valueOn(row);
        }

        return values;
    }
}
