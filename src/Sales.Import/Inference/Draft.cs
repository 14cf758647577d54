namespace Sales.Import.Inference;

/// <summary>A reading as it takes shape. Each step adds to its mapping, and drops from its sample the rows that are no sales.</summary>
internal sealed class Draft(Sample sample, Mapping mapping, LoadOptions options, Decisions decisions)
{
    public Sample Sample { get; set; } = sample;

    public Mapping Mapping { get; set; } = mapping;

    public LoadOptions Options => options;

    public Decisions Decisions => decisions;

    public MappingColumns Columns
    {
        get => Mapping.Columns;
        set => Mapping = Mapping with { Columns = value };
    }

    public ReceiptColumns PerReceipt
    {
        get => Mapping.PerReceipt;
        set => Mapping = Mapping with { PerReceipt = value };
    }

    public char DecimalMark => Mapping.DecimalMark ?? '.';

    /// <summary>How the file writes one unit of its currency: as 100 if it counts in cents, and otherwise as 1.</summary>
    public decimal WrittenPerUnit => Mapping.MinorUnits ? (decimal)Math.Pow(10, Currencies.DigitsOf(Mapping.Currency)) : 1;

    public Column? Date => FirstOf(Columns.Date);

    public Column? Time => FirstOf(Columns.Time);

    public Column? Store => FirstOf(Columns.Store);

    public Column? Receipt => FirstOf(Columns.Receipt);

    /// <summary>The column that says best which product a row is.</summary>
    public Column? Product => FirstOf(Columns.Name.Concat(Columns.Sku));

    /// <summary>The values of each row of totals that was dropped, by column.</summary>
    public List<Dictionary<string, Cell>> Footers { get; } = [];

    /// <summary>The columns that the mapping reads as text, which are therefore no amounts and no attributes.</summary>
    public HashSet<string> Taken =>
    [
        .. Columns.Date, .. Columns.Time, .. Columns.TimeZone, .. Columns.Receipt, .. Columns.Sku, .. Columns.Name, .. Columns.Variant,
        .. Columns.Category, .. Columns.Store, .. Columns.StoreName, .. Columns.Postcode, .. Columns.Staff, .. Columns.Currency,
    ];

    /// <summary>The columns that have values and are not <see cref="Taken"/>.</summary>
    public IEnumerable<Column> Free
    {
        get
        {
            HashSet<string> taken = Taken;
            return Sample.Columns.Where(column => column.Filled > 0 && !taken.Contains(column.Name));
        }
    }

    /// <summary>The rows that are left which have one of some values in a column.</summary>
    public int[] RowsWith(Column column, Cell[] values)
    {
        Column current = Sample[column.Name];
        return [.. Sample.Rows.Where(row => values.Contains(current[row]))];
    }

    /// <summary>Leaves out the rows that have one of some values in a column.</summary>
    public void Skip(Column column, IEnumerable<Cell> values)
    {
        HashSet<string> texts = [.. values.Select(cell => cell.Text)];
        if (texts.Count > 0)
        {
            Mapping = Mapping with { SkipWhen = With(Mapping.SkipWhen, column, texts) };
            Column current = Sample[column.Name];
            Sample = Sample.Where(row => !texts.Contains(current[row].Text));
        }
    }

    /// <summary>Leaves out the rows that have any value in a column.</summary>
    public void SkipFilled(Column column)
    {
        Mapping = Mapping with { SkipWhen = With(Mapping.SkipWhen, column, ["*"]) };
        Column current = Sample[column.Name];
        Sample = Sample.Where(row => current[row].Text == "");
    }

    public void MarkAsReturns(Column column, IEnumerable<Cell> values) =>
        Mapping = Mapping with { ReturnWhen = With(Mapping.ReturnWhen, column, values.Select(cell => cell.Text)) };

    /// <summary>For each row, whether a value makes it a return whatever its signs.</summary>
    public bool[] MarkedReturns()
    {
        (Column Column, IReadOnlyList<string> Values)[] rules = [.. Mapping.ReturnWhen.Select(rule => (Sample[rule.Key], rule.Value))];
        return [.. Sample.Rows.Select(row => Array.Exists(rules, rule => rule.Values.Contains(rule.Column[row].Text)))];
    }

    /// <summary>A row's amounts in the columns whose names say that they could be takings.</summary>
    public IEnumerable<decimal> GoodsOn(int row) => Sample.Columns
        .Where(column => column.Kind == AmountKind.Goods)
        .Select(column => NumberIn(column[row]));

    /// <summary>A cell's number by the file's decimal mark, or zero if it has none or one too large to be an amount.</summary>
    public decimal NumberIn(Cell cell)
    {
        decimal number = cell.AmountWith(DecimalMark)?.Value ?? 0;
        return Math.Abs(number) <= AmountColumn.Largest ? number : 0;
    }

    /// <summary>The refusal of a file for which no mapping can be inferred.</summary>
    public SalesImportException Refusal(string cause) => new(
        $"{Sample.Name}: {cause}", "Write a mapping that says which columns hold what, and load the file with that.");

    private static Dictionary<string, IReadOnlyList<string>> With(
        IReadOnlyDictionary<string, IReadOnlyList<string>> rules, Column column, IEnumerable<string> values) =>
        new(rules) { [column.Name] = [.. rules.GetValueOrDefault(column.Name, []).Union(values)] };

    private Column? FirstOf(IEnumerable<string> names) => Sample.Find(names.FirstOrDefault());
}
