using System.Runtime.InteropServices;
using Sales.Data.Providers;

namespace Sales.Data.Summaries;

/// <summary>Gathers in memory what added and removed sales do to the summaries, so that each row is written once.</summary>
internal sealed class PendingSummaries
{
    // Bounds memory at about 50 MB however long the import.
    private const int RowLimit = 500_000;
    private const int RowsPerWrite = 5_000;

    private readonly Dictionary<Key, SalesSums>[] _tables = [.. SummaryTable.All.Select(_ => new Dictionary<Key, SalesSums>())];
    private readonly SummaryTable[] _shapes = [.. SummaryTable.All];
    private readonly Dictionary<string, int> _codes = new() { [""] = 0 };

    public bool IsFull => _tables.Sum(table => table.Count) >= RowLimit;

    public void Add(ReadOnlySpan<SaleRow> sales, bool removed = false)
    {
        MakeRoom(sales.Length);
        DateOnly day = default, month = default;
        foreach (ref readonly SaleRow sale in sales)
        {
            if (sale.BusinessDate != day)
            {
                (day, month) = (sale.BusinessDate, Grain.Month.StartOf(sale.BusinessDate));
            }

            SalesSums sums = removed ? -sale.Sums : sale.Sums;
            int staff = Code(sale.StaffId), sku = Code(sale.Sku);
            for (int index = 0; index < _shapes.Length; index++)
            {
                SummaryTable shape = _shapes[index];
                var key = new Key(
                    shape.Finest == Grain.Day ? day : month,
                    shape.HasStore ? sale.StoreId : 0,
                    shape.HasStaff ? staff : 0,
                    shape.HasSku ? sku : 0);
                CollectionsMarshal.GetValueRefOrAddDefault(_tables[index], key, out _) += sums;
            }
        }
    }

    /// <summary>Hands over the changes a batch at a time, in the order of each table's key, and forgets them.</summary>
    public IEnumerable<(SummaryTable Table, ReadOnlyMemory<SummaryChange> Changes)> Drain()
    {
        string[] codes = [.. _codes.Keys.Order(StringComparer.Ordinal)];
        int[] ids = [.. codes.Select(code => _codes[code])];
        int[] ranks = new int[codes.Length];
        for (int rank = 0; rank < ids.Length; rank++)
        {
            ranks[ids[rank]] = rank;
        }

        var batch = new SummaryChange[RowsPerWrite];
        foreach ((SummaryTable table, Dictionary<Key, SalesSums> rows) in _shapes.Zip(_tables))
        {
            for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
            {
                Dictionary<Key, SalesSums> sums = grain == table.Finest ? rows : RollUp(rows, grain);
                Key[] keys = [.. sums.Keys.Select(key => key with { Staff = ranks[key.Staff], Sku = ranks[key.Sku] })];
                Array.Sort(keys);
                for (int start = 0; start < keys.Length; start += RowsPerWrite)
                {
                    int count = Math.Min(RowsPerWrite, keys.Length - start);
                    for (int index = 0; index < count; index++)
                    {
                        Key key = keys[start + index];
                        SalesSums change = sums[key with { Staff = ids[key.Staff], Sku = ids[key.Sku] }];
                        batch[index] = new(grain, key.Date, key.Store, codes[key.Staff], codes[key.Sku], change);
                    }

                    yield return (table, batch.AsMemory(0, count));
                }
            }

            rows.Clear();
        }
    }

    private static Dictionary<Key, SalesSums> RollUp(Dictionary<Key, SalesSums> rows, Grain grain)
    {
        Dictionary<Key, SalesSums> coarser = new(rows.Count);
        foreach ((Key key, SalesSums sums) in rows)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(coarser, key with { Date = grain.StartOf(key.Date) }, out _) += sums;
        }

        return coarser;
    }

    // Doubling a large table would leave as much again in garbage, whereas room that is never touched costs nothing.
    private void MakeRoom(int sales)
    {
        foreach (var table in _tables.Where(table => table.Count > RowLimit / 16 && table.Count + sales > table.Capacity))
        {
            table.EnsureCapacity(RowLimit + sales);
        }
    }

    private int Code(string text)
    {
        ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(_codes, text, out bool exists);
        return exists ? code : code = _codes.Count - 1;
    }

    private readonly record struct Key(DateOnly Date, int Store, int Staff, int Sku) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Date != other.Date ? Date.CompareTo(other.Date)
            : Store != other.Store ? Store.CompareTo(other.Store)
            : Staff != other.Staff ? Staff - other.Staff
            : Sku - other.Sku;
    }
}
