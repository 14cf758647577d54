using Sales.Data.Providers;

namespace Sales.Data.Summaries;

/// <summary>Gathers in memory what added and removed sales do to the summaries, so that each row is written once.</summary>
internal sealed class PendingSummaries
{
    // Bounds memory at about 50 MB however long the import, and keeps every number of a key within its bits.
    private const int RowLimit = 500_000;
    private const int Bits = 21;
    private const int RowsAtATime = 1_000;

    private readonly (SummaryTable Shape, SumTable Sums)[] _tables = [.. SummaryTable.All.Select(shape => (shape, new SumTable()))];
    private readonly Numbering<DateOnly> _dates = new();
    private readonly Numbering<int> _stores = new();
    private readonly Numbering<string> _staff = new(StringComparer.Ordinal);
    private readonly Numbering<string> _skus = new(StringComparer.Ordinal);
    private readonly Numbers[] _numbers = new Numbers[RowsAtATime];
    private readonly SalesSums[] _sums = new SalesSums[RowsAtATime];
    private readonly int[] _rows = new int[RowsAtATime];

    public bool IsFull => _tables.Sum(table => table.Sums.Count) >= RowLimit;

    public void Add(ReadOnlySpan<SaleRow> sales, bool removed = false)
    {
        for (int start = 0; start < sales.Length; start += RowsAtATime)
        {
            int count = Math.Min(RowsAtATime, sales.Length - start);
            Number(sales.Slice(start, count), removed);
            foreach ((SummaryTable shape, SumTable sums) in _tables)
            {
                AddTo(shape, sums, count);
            }
        }
    }

    /// <summary>Hands over the changes a batch at a time, in the order of each table's key, and forgets them.</summary>
    public IEnumerable<(SummaryTable Table, ReadOnlyMemory<SummaryChange> Changes)> Drain()
    {
        var batch = new SummaryChange[RowsAtATime * 10];
        foreach ((SummaryTable shape, SumTable finest) in _tables)
        {
            for (Grain grain = shape.Finest; grain <= shape.Coarsest; grain++)
            {
                SumTable sums = grain == shape.Finest ? finest : RollUp(finest, grain);
                (long Key, int Row)[] rows = InKeyOrder(shape, sums);
                for (int start = 0; start < rows.Length; start += batch.Length)
                {
                    int count = Math.Min(batch.Length, rows.Length - start);
                    Describe(shape, grain, sums, rows.AsSpan(start, count), batch);
                    yield return (shape, batch.AsMemory(0, count));
                }
            }

            finest.Clear();
        }

        _dates.Clear();
        _stores.Clear();
        _staff.Clear();
        _skus.Clear();
    }

    // No table has both a store and a staff member, so the two share the middle of a key.
    private static long Pack(int date, int storeOrStaff, int sku) => ((long)date << (2 * Bits)) | ((long)storeOrStaff << Bits) | (uint)sku;

    private static (int Date, int StoreOrStaff, int Sku) Unpack(long key) =>
        ((int)(key >> (2 * Bits)), (int)(key >> Bits) & ((1 << Bits) - 1), (int)key & ((1 << Bits) - 1));

    private void Number(ReadOnlySpan<SaleRow> sales, bool removed)
    {
        (int Day, int Month) dates = default;
        for (int index = 0; index < sales.Length; index++)
        {
            ref readonly SaleRow sale = ref sales[index];
            if (index == 0 || sale.BusinessDate != sales[index - 1].BusinessDate)
            {
                dates = (_dates.Of(sale.BusinessDate), _dates.Of(Grain.Month.StartOf(sale.BusinessDate)));
            }

            _numbers[index] = new(dates.Day, dates.Month, _stores.Of(sale.StoreId), _staff.Of(sale.StaffId), _skus.Of(sale.Sku));
            _sums[index] = removed ? -sale.Sums : sale.Sums;
        }
    }

    // In two short loops, the processor can wait for many rows' memory at once.
    private void AddTo(SummaryTable shape, SumTable sums, int count)
    {
        for (int index = 0; index < count; index++)
        {
            Numbers sale = _numbers[index];
            _rows[index] = sums.RowOf(Pack(
                shape.Finest == Grain.Day ? sale.Day : sale.Month,
                shape.HasStore ? sale.Store : shape.HasStaff ? sale.Staff : 0,
                shape.HasSku ? sale.Sku : 0));
        }

        for (int index = 0; index < count; index++)
        {
            sums[_rows[index]] += _sums[index];
        }
    }

    private SumTable RollUp(SumTable finest, Grain grain)
    {
        var coarser = new SumTable();
        foreach ((long key, int row) in finest.Rows)
        {
            (int date, int storeOrStaff, int sku) = Unpack(key);
            coarser[coarser.RowOf(Pack(_dates.Of(grain.StartOf(_dates[date])), storeOrStaff, sku))] += finest[row];
        }

        return coarser;
    }

    private (long Key, int Row)[] InKeyOrder(SummaryTable shape, SumTable sums)
    {
        (int[] dates, int[] middles, int[] skus) = (_dates.Ranks(), shape.HasStore ? _stores.Ranks() : _staff.Ranks(), _skus.Ranks());
        var rows = new (long Key, int Row)[sums.Count];
        long[] order = new long[sums.Count];
        foreach ((long key, int row) in sums.Rows)
        {
            (int date, int storeOrStaff, int sku) = Unpack(key);
            (rows[row], order[row]) = ((key, row), Pack(dates[date], middles[storeOrStaff], skus[sku]));
        }

        Array.Sort(order, rows);
        return rows;
    }

    private void Describe(SummaryTable shape, Grain grain, SumTable sums, ReadOnlySpan<(long Key, int Row)> rows, SummaryChange[] batch)
    {
        for (int index = 0; index < rows.Length; index++)
        {
            (int date, int middle, int sku) = Unpack(rows[index].Key);
            (int store, int staff) = shape.HasStore ? (middle, 0) : (0, middle);
            batch[index] = new(grain, _dates[date], _stores[store], _staff[staff], _skus[sku], sums[rows[index].Row]);
        }
    }

    private readonly record struct Numbers(int Day, int Month, int Store, int Staff, int Sku);
}
