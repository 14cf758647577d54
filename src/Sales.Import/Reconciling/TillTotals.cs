using Sales.Import.Checking;

namespace Sales.Import.Reconciling;

/// <summary>A row of a till's report that is not a total of other rows.</summary>
/// <param name="Date">The business date.</param>
/// <param name="Store">The store as the report writes it, or null if it names none.</param>
/// <param name="Amount">The till's total.</param>
/// <param name="Others">The row's other amounts, by the names of their columns.</param>
internal sealed record TillRow(DateOnly Date, string? Store, decimal Amount, IReadOnlyList<(string Column, decimal Amount)> Others);

/// <summary>Reads the dates, stores and amounts of a report's rows, and refuses a row that it cannot.</summary>
internal sealed class TillTotals
{
    private readonly ReportTable _table;
    private readonly int _amount;
    private readonly int _date;
    private readonly int? _store;
    private readonly DateOrder _dateOrder;
    private readonly char _decimalMark;

    public TillTotals(ReportTable table, ReconcileOptions options, ReportStores stores, IReadOnlySet<DateOnly> storedDates)
    {
        _table = table;
        _amount = table.IndexOf(options.Amount);
        _date = options.DateColumn is { } dates ? table.IndexOf(dates) : ReportDates.ColumnOf(table, _amount);
        _store = options.StoreColumn is { } names ? table.IndexOf(names) : stores.ColumnOf(table, table.Indexes.Except([_amount, _date]));
        _dateOrder = options.DateOrder ?? ReportDates.OrderOf(table, _date, storedDates);
        _decimalMark = options.DecimalMark ?? InferDecimalMark();
    }

    public string DateColumn => _table.Columns[_date];

    public string? StoreColumn => _store is { } column ? _table.Columns[column] : null;

    public List<TillRow> Read()
    {
        ILookup<DateOnly?, ReportCell[]> rowsByDate = _table.Rows.ToLookup(DateOf);
        List<TillRow> rows = [];
        foreach (ReportCell[] row in _table.Rows)
        {
            if (DateOf(row) is not { } date)
            {
                RequireTotalOrEmpty(row, rows);
            }
            else if (!IsTotalOfOthers(row, rowsByDate[date]))
            {
                rows.Add(new(date, _store is { } store ? row[store].Text : null, AmountOf(row), OthersOf(row)));
            }
        }

        return rows;
    }

    private static bool IsTotalLabel(ReportCell cell) => TotalsRows.IsLabel(cell.Text.Trim(':', ' '));

    // A row of totals stands for its store's day, or for the whole day, only where no other row does.
    private bool IsTotalOfOthers(ReportCell[] row, IEnumerable<ReportCell[]> sameDay)
    {
        if (!row.Any(IsTotalLabel))
        {
            return false;
        }

        if (StoreNamedBy(row) is not { } store)
        {
            return sameDay.Any(other => !other.Any(IsTotalLabel) || StoreNamedBy(other) is not null);
        }

        return sameDay.Any(other => !other.Any(IsTotalLabel) && MayBeOf(store, other));
    }

    private bool MayBeOf(string store, ReportCell[] row) =>
        StoreNamedBy(row) is not { } named || named.Equals(store, StringComparison.OrdinalIgnoreCase);

    private string? StoreNamedBy(ReportCell[] row) =>
        _store is { } column && !row[column].IsBlank && !IsTotalLabel(row[column]) ? row[column].Text : null;

    private DateOnly? DateOf(ReportCell[] row) => row[_date].Date?.DateIn(_dateOrder);

    private decimal AmountOf(ReportCell[] row)
    {
        ReportCell cell = row[_amount];
        if (cell.IsBlank)
        {
            return 0;
        }

        if (cell.AmountWith(_decimalMark) is not { } amount || Math.Abs(amount) > FixedPoint.ToDecimal(FixedPoint.Max))
        {
            throw new SalesImportException(
                $"{_table.Place(cell, _amount)} is not an amount.", $"Correct it, or name another column with {Setting.Amount}.");
        }

        return amount;
    }

    private (string, decimal)[] OthersOf(ReportCell[] row)
    {
        List<(string, decimal)> others = [];
        foreach (int column in _table.Indexes.Where(column => column != _amount && column != _date && column != _store))
        {
            if (row[column].AmountWith(_decimalMark) is { } amount and not 0 && !row[column].Text.Contains('%'))
            {
                others.Add((_table.Columns[column], amount));
            }
        }

        return [.. others];
    }

    // Passing over any other row without a date could make a short report agree.
    private void RequireTotalOrEmpty(ReportCell[] row, List<TillRow> above)
    {
        bool isLabelled = row.Any(cell => IsTotalLabel(cell) || cell.Text.Split(' ').Any(TotalsRows.IsLabel));
        if (!isLabelled && AmountOf(row) != 0 && AmountOf(row) != above.Sum(day => day.Amount))
        {
            throw new SalesImportException(
                $"{_table.Place(row[_date], _date)} is not a date.", $"Correct it, or name another column with {Setting.DateColumn}.");
        }
    }

    // Every column of amounts is evidence, as the one that is compared may hold only whole thousands.
    private char InferDecimalMark()
    {
        ReportCell[] cells = [.. _table.Indexes.Where(column => column != _date).SelectMany(_table.Cells)];
        int points = cells.Count(cell => cell.AmountWith('.') is not null && cell.AmountWith(',') is null);
        int commas = cells.Count(cell => cell.AmountWith(',') is not null && cell.AmountWith('.') is null);
        if (points == commas && _table.Cells(_amount).FirstOrDefault(cell => cell.AmountWith('.') != cell.AmountWith(',')) is { } doubt)
        {
            throw new SalesImportException(
                $"{_table.Place(doubt, _amount)} could have either decimal mark, and no other amount settles it.",
                $"Give {Setting.ReportDecimalMark}.");
        }

        return commas > points ? ',' : '.';
    }
}
