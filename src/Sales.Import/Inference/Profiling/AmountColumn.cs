namespace Sales.Import.Inference;

/// <summary>How an amount comes from the file's column.</summary>
internal enum Form
{
    AsWritten,
    TimesQuantity,

    /// <summary>The column is a rate such as 20, taken of another amount.</summary>
    Percent,

    /// <summary>The column is a rate such as 0.2, taken of another amount.</summary>
    Fraction,

    /// <summary>Other amounts have been added to it or taken from it.</summary>
    Sum,
}

/// <summary>An amount on each row: a column of the file, or one worked out from its columns, such as quantity × price.</summary>
/// <param name="Column">The file's column that it starts from.</param>
/// <param name="Form">How it comes from that.</param>
/// <param name="Label">What messages call it.</param>
/// <param name="Formula">The same, as one side of an equation in a mapping's rules.</param>
/// <param name="Values">The amounts, in ten-thousandths.</param>
/// <param name="IsBlank">For each row, whether it has no amount. Its value is then zero.</param>
internal sealed record AmountColumn(Column Column, Form Form, string Label, string Formula, long[] Values, bool[] IsBlank)
{
    /// <summary>The largest amount that a sale can hold. A larger number is a code.</summary>
    public const decimal Largest = FixedPoint.Max / (decimal)FixedPoint.One;

    public AmountKind Kind { get; init; } = Column.Kind;

    /// <summary>Whether the column holds an amount of a whole receipt.</summary>
    public bool IsPerReceipt { get; init; }

    /// <summary>Whether the quantity is a factor of it.</summary>
    public bool IsMultiplied { get; init; }

    public bool IsRate => Form is Form.Percent or Form.Fraction;

    public bool IsNamed => Column.Kind != AmountKind.Unknown;

    /// <summary>How the column gives a rate, if it is one.</summary>
    public Form RateForm
    {
        get
        {
            bool isBelowOne = Array.TrueForAll(Values, value => Math.Abs(value) < FixedPoint.One);
            return isBelowOne && !Column.HasPercentSigns ? Form.Fraction : Form.Percent;
        }
    }

    public int NonZero => Values.Count(value => value != 0);

    public decimal Total => Values.Sum(FixedPoint.ToDecimal);

    public static AmountColumn Of(Column column, char decimalMark)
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
    public AmountColumn Times(AmountColumn quantity) => this with
    {
        Form = Form.TimesQuantity,
        IsMultiplied = true,
        Label = $"{quantity.Label} × {Label}",
        Formula = $"{quantity.Formula} * {Formula}",
        Values = Each(row => Product(Values[row] < 0 ? Math.Abs(quantity.Values[row]) : quantity.Values[row], Values[row])),
    };

    /// <summary>This for one unit.</summary>
    public AmountColumn Per(AmountColumn quantity) => this with
    {
        Values = Each(row => quantity.Values[row] == 0 ? 0 : Clamped(Values[row] * (decimal)FixedPoint.One / quantity.Values[row])),
    };

    /// <summary>This rate, taken of an amount that it is added to or taken from.</summary>
    public AmountColumn RateOf(AmountColumn amount, Form form) => this with
    {
        Form = form,
        Label = Label.Contains('%') ? Label : $"{Label} %",
        Formula = form == Form.Percent ? $"({amount.Formula}) * {Formula} / 100" : $"({amount.Formula}) * {Formula}",
        Values = Each(row => Product(amount.Values[row], Math.Abs(Values[row])) / WholeOf(form)),
    };

    /// <summary>The tax at this rate that an amount holds.</summary>
    public AmountColumn RateWithin(AmountColumn amount, Form form) => this with
    {
        Form = form,
        Label = $"the {Label} in it",
        Formula = Invariant($"({amount.Formula}) * {Formula} / ({WholeOf(form)} + {Formula})"),
        Values = Each(row => PartWithin(amount.Values[row], Math.Abs(Values[row]), form)),
    };

    public AmountColumn With(IReadOnlyList<Term> terms) => terms.Count == 0 ? this : this with
    {
        Form = Form.Sum,
        Label = Label + string.Concat(terms.Select(term => $" {(term.Sign < 0 ? '−' : '+')} {term.Amount.Label}")),
        Formula = Formula + string.Concat(terms.Select(term => $" {(term.Sign < 0 ? '-' : '+')} {term.Amount.Formula}")),
        Values = Each(row => Values[row] + terms.Sum(term => term.Sign * term.Amount.Values[row])),
    };

    /// <summary>The amount for each receipt: its own amount once, or the sum of its lines'.</summary>
    public AmountColumn Over(List<int[]> receipts) => this with
    {
        Values = [.. receipts.Select(ValueOver)],
        IsBlank = [.. receipts.Select(rows => Array.TrueForAll(rows, row => IsBlank[row]))],
    };

    /// <summary>The term that takes this off an amount, whichever sign the file gives it.</summary>
    public Term AsDeduction()
    {
        bool isWrittenNegative = Values.Count(value => value < 0) > Values.Count(value => value > 0);
        return new(this, Sign: isWrittenNegative ? 1 : -1) { Lowers = true };
    }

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
