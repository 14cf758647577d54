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
    public IEnumerable<(SummaryTable Table, ReadOnlyMemory<SummaryChange> Changes)> Drain()
    {
        var batch = new SummaryChange[Math.Min(ChangesAtATime, _finest.Values.Max(sums => sums.Count))];
        foreach ((SummaryTable table, SumTable finest) in _finest.Where(pending => pending.Value.Count > 0))
        {
            SumTable sums = finest;
            for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
            {
                sums = grain == table.Finest ? finest : RollUp(sums, grain);
                KeyValuePair<RowKey, int>[] rows = InKeyOrder(table, sums);
                for (int start = 0; start < rows.Length; start += batch.Length)
                {
                    int count = Math.Min(batch.Length, rows.Length - start);
                    Describe(table, grain, sums, rows.AsSpan(start, count), batch);
                    yield return (table, batch.AsMemory(0, count));
                }
            }

            finest.Clear();
        }

        _staff.Clear();
        _skus.Clear();
    }

    private static SumTable RollUp(SumTable finer, Grain grain)
    {
        var coarser = new SumTable();
        foreach ((RowKey key, int row) in finer.Rows)
        {
            coarser.Add(key with { Day = grain.StartOf(DateOnly.FromDayNumber(key.Day)).DayNumber }, finer[row]);
        }

        return coarser;
    }

    private static int PlaceOf(SummaryTable table, FactColumns column) => table.Keys.ToList().FindIndex(key => key.Column == column);

    // In two short loops, the processor can wait for many rows' memory at once.
    private void AddColumnsTo(SummaryTable table)
    {
        SumTable sums = _finest[table];
        int[] days = _columns.Days(table.Finest);
        int[][] parts = [.. Enumerable.Range(0, RowKey.MostParts).Select(key => _columns.Numbers(table, key))];
        Population population = table.Population;
        for (int index = 0; index < _columns.Count; index++)
        {
            bool belongs = population == Population.All || population == _columns.Populations[index];
            _rows[index] = belongs ? sums.RowOf(new(days[index], parts[0][index], parts[1][index], parts[2][index])) : NoRow;
        }

        for (int index = 0; index < _columns.Count; index++)
        {
            if (_rows[index] != NoRow)
            {
                sums[_rows[index]].Add(_columns.Sums[index]);
            }
        }
    }

    private KeyValuePair<RowKey, int>[] InKeyOrder(SummaryTable table, SumTable sums)
    {
        // Texts were numbered as they came, so they sort by their ranks.
        int[]?[] ranks = new int[RowKey.MostParts][];
        foreach ((int index, SummaryKey key) in table.Keys.Index().Where(part => part.Item.IsText))
        {
            ranks[index] = key.Column == FactColumns.Sku ? _skus.Ranks() : _staff.Ranks();
        }

        KeyValuePair<RowKey, int>[] rows = [.. sums.Rows];
        RowKey[] order = Array.ConvertAll(rows, row => new RowKey(row.Key.Day, Rank(row.Key, 0), Rank(row.Key, 1), Rank(row.Key, 2)));
        Array.Sort(order, rows);
        return rows;

        int Rank(RowKey key, int index) => ranks[index]?[key[index]] ?? key[index];
    }

    private void Describe(
        SummaryTable table, Grain grain, SumTable sums, ReadOnlySpan<KeyValuePair<RowKey, int>> rows, SummaryChange[] batch)
    {
        int store = PlaceOf(table, FactColumns.StoreId);
        int staff = PlaceOf(table, FactColumns.StaffId);
        int sku = PlaceOf(table, FactColumns.Sku);
        for (int index = 0; index < rows.Length; index++)
        {
            (RowKey key, int row) = rows[index];
            batch[index] = new(
                grain,
                DateOnly.FromDayNumber(key.Day),
                store < 0 ? 0 : key[store],
                staff < 0 ? "" : _staff[key[staff]],
                sku < 0 ? "" : _skus[key[sku]],
                sums[row].ToSums())
            {
                Key = key,
            };
        }
    }
}
