using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data.Summaries;

/// <summary>Gathers in memory what added and removed sales do to the summaries, so that each row is written once.</summary>
internal sealed class PendingSummaries
{
    // Bounds memory at about 70 MB however long the import.
    private const int RowLimit = 500_000;
    private const int ChangesAtATime = 5_000;
    private const int NoRow = -1;

    private readonly Dictionary<SummaryTable, SumTable> _finest = SummaryTable.All.ToDictionary(table => table, _ => new SumTable());
    private readonly Numbering<string> _staff = new(StringComparer.Ordinal);
    private readonly Numbering<string> _skus = new(StringComparer.Ordinal);
    private readonly int[] _rows = new int[SaleColumns.Capacity];
    private readonly SaleColumns _columns;

    public PendingSummaries() => _columns = new(_staff, _skus);

    public bool IsFull => _finest.Values.Sum(sums => sums.Count) >= RowLimit;

    public void Add(ReadOnlySpan<SaleRow> sales, bool removed = false)
    {
        for (int start = 0; start < sales.Length; start += SaleColumns.Capacity)
        {
            _columns.Fill(sales.Slice(start, Math.Min(SaleColumns.Capacity, sales.Length - start)), removed);
            foreach (SummaryTable table in SummaryTable.All.Where(_columns.HasAnyOf))
            {
                AddColumnsTo(table);
            }
        }
    }

    public void Add(StoreDay day, ReceiptSums receipts) => _finest[SummaryTable.Of(Population.Receipts)].Add(
        new(day.Date.DayNumber, day.StoreId), new() { Count = receipts.Count, Revenue = receipts.Revenue });

    /// <summary>Hands over the changes a batch at a time, in the order of each table's key, and forgets them.</summary>
    public async IAsyncEnumerable<(SummaryTable Table, ReadOnlyMemory<SummaryChange> Changes)> DrainAsync()
    {
        // The larger tables come last, so other cores can sort them while the database takes the smaller.
        var sorter = new SumSorter(_staff, _skus);
        Task<List<SortedSums>>[] tables =
        [
            .. _finest.Where(pending => pending.Value.Count > 0).Select(pending => Task.Run(() => sorter.Sort(pending.Key, pending.Value))),
        ];
        var batch = new SummaryChange[Math.Min(ChangesAtATime, _finest.Values.Max(sums => sums.Count))];
        foreach (Task<List<SortedSums>> table in tables)
        {
            foreach (SortedSums sorted in await table.ConfigureAwait(false))
            {
                for (int start = 0; start < sorted.Rows.Length; start += batch.Length)
                {
                    int count = Math.Min(batch.Length, sorted.Rows.Length - start);
                    Describe(sorted, start, batch.AsSpan(0, count));
                    yield return (sorted.Table, batch.AsMemory(0, count));
                }
            }
        }

        Clear();
    }

    private static int PlaceOf(SummaryTable table, FactColumns column) => table.Keys.ToList().FindIndex(key => key.Column == column);

    private void Clear()
    {
        foreach (SumTable sums in _finest.Values)
        {
            sums.Clear();
        }

        _staff.Clear();
        _skus.Clear();
    }

    // In two short loops, the processor can wait for many rows' memory at once.
    private void AddColumnsTo(SummaryTable table)
    {
        SumTable sums = _finest[table];
        int[] days = _columns.Days(table.Finest);
        int[] first = _columns.Numbers(table, key: 0);
        int[] second = _columns.Numbers(table, key: 1);
        int[] third = _columns.Numbers(table, key: 2);
        Population population = table.Population;
        for (int index = 0; index < _columns.Count; index++)
        {
            bool belongs = population == Population.All || population == _columns.Populations[index];
            _rows[index] = belongs ? sums.RowOf(new(days[index], first[index], second[index], third[index])) : NoRow;
        }

        for (int index = 0; index < _columns.Count; index++)
        {
            if (_rows[index] != NoRow)
            {
                sums[_rows[index]].Add(_columns.Sums[index]);
            }
        }
    }

    private void Describe(SortedSums sorted, int start, Span<SummaryChange> batch)
    {
        int store = PlaceOf(sorted.Table, FactColumns.StoreId);
        int staff = PlaceOf(sorted.Table, FactColumns.StaffId);
        int sku = PlaceOf(sorted.Table, FactColumns.Sku);
        for (int index = 0; index < batch.Length; index++)
        {
            int row = sorted.Rows[start + index];
            RowKey key = sorted.Sums.KeyOf(row);
            batch[index] = new(
                sorted.Grain,
                DateOnly.FromDayNumber(key.Day),
                store < 0 ? 0 : key[store],
                staff < 0 ? "" : _staff[key[staff]],
                sku < 0 ? "" : _skus[key[sku]],
                sorted.Sums[row].ToSums())
            {
                Key = key,
            };
        }
    }
}
