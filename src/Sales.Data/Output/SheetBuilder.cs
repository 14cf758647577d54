namespace Sales.Data.Output;

/// <summary>Describes a sheet a column at a time: its name, its type, and how to read its cell from a row.</summary>
internal sealed class SheetBuilder<TRow>
{
    private readonly List<SheetColumn> _columns = [];
    private readonly List<Func<TRow, object?>> _cells = [];
    private readonly HashSet<string> _names = new(StringComparer.Ordinal);

    public SheetBuilder<TRow> Text(string name, Func<TRow, string?> cell) => Add(new(name), cell);

    public SheetBuilder<TRow> Figure(string name, MeasureKind kind, Func<TRow, decimal?> cell) => Add(new(name, kind), row => cell(row));

    public SheetBuilder<TRow> Whole(string name, Func<TRow, long?> cell) =>
        Add(new(name, MeasureKind.Number) { IsWhole = true }, row => (decimal?)cell(row));

    public SheetBuilder<TRow> Flag(string name, Func<TRow, bool> cell) => Add(new(name, IsFlag: true), row => cell(row));

    public SheetBuilder<TRow> Date(string name, Func<TRow, DateOnly?> cell) =>
        Time(name, SheetTime.Date, row => cell(row)?.ToDateTime(TimeOnly.MinValue));

    public SheetBuilder<TRow> Time(string name, SheetTime time, Func<TRow, DateTime?> cell) =>
        Add(new(name) { Time = time }, row => cell(row) is { } value ? SheetTimes.Write(value, time) : null);

    /// <summary>Adds a column. Users' text can head one, so a name that is taken gets a number.</summary>
    public SheetBuilder<TRow> Add(SheetColumn column, Func<TRow, object?> cell)
    {
        string name = column.Name;
        for (int number = 2; _names.Contains(name); number++)
        {
            name = FormattableString.Invariant($"{column.Name} ({number})");
        }

        _names.Add(name);
        _columns.Add(column with { Name = name });
        _cells.Add(cell);
        return this;
    }

    public Sheet Of(IEnumerable<TRow> rows) => new(_columns, rows.Select(row => _cells.ConvertAll(cell => cell(row))));
}
