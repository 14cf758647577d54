using System.Runtime.InteropServices;
using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data.Summaries;

/// <summary>One store on one business date. A receipt's number is distinct within it.</summary>
internal readonly record struct StoreDay(DateOnly Date, int StoreId);

/// <summary>
/// Keeps the summary of receipts exact. A store's day that had none is counted in memory, as its sales go by.
/// On any other, a line may belong to a receipt that is counted already, so the database counts the day afresh.
/// </summary>
internal sealed class ReceiptKeeper(SalesDbContext db, PendingSummaries pending, CancellationToken cancellationToken)
{
    // Bounds memory at about 30 MB however long the import.
    private const int MostHeld = 400_000;

    // The database sorts these dates' sales in memory.
    private const int DatesAtATime = 5;

    private readonly Dictionary<StoreDay, Receipts> _added = [];
    private readonly HashSet<DateOnly> _datesToRecount = [];
    private int _held;

    public bool IsFull => _held >= MostHeld;

    private IQueryable<Summary> StoredDays =>
        db.Summaries(SummaryTable.Of(Population.Receipts)).AsNoTracking().Where(row => row.Grain == Grain.Day);

    public void Add(ReadOnlySpan<SaleRow> sales)
    {
        foreach (ref readonly SaleRow sale in sales)
        {
            if (sale.Receipt is null || _datesToRecount.Contains(sale.BusinessDate))
            {
                continue;
            }

            ref Receipts? receipts = ref CollectionsMarshal.GetValueRefOrAddDefault(_added, new(sale.BusinessDate, sale.StoreId), out _);
            receipts ??= new();
            receipts.Revenue = checked(receipts.Revenue + sale.SoldFor);
            if (receipts.Latest != sale.Receipt && receipts.Numbers.Add(sale.Receipt))
            {
                _held++;
            }

            receipts.Latest = sale.Receipt;
        }
    }

    public void Remove(DateOnly date, ReadOnlySpan<SaleRow> sales)
    {
        foreach (ref readonly SaleRow sale in sales)
        {
            if (sale.Receipt is not null)
            {
                _datesToRecount.Add(date);
                return;
            }
        }
    }

    /// <summary>Moves the counts that are in memory to the pending changes, which must be written before the next call.</summary>
    public async Task HandOverAsync()
    {
        if (_added.Count == 0)
        {
            return;
        }

        DateOnly first = _added.Keys.Min(day => day.Date);
        DateOnly last = _added.Keys.Max(day => day.Date);
        List<StoreDay> stored = await StoredDays.Where(row => row.Date >= first && row.Date <= last)
            .Select(row => new StoreDay(row.Date, row.StoreId)).ToListAsync(cancellationToken).ConfigureAwait(false);
        _datesToRecount.UnionWith(stored.Where(_added.ContainsKey).Select(day => day.Date));
        foreach ((StoreDay day, Receipts receipts) in _added)
        {
            pending.Add(day, new(receipts.Numbers.Count, receipts.Revenue));
        }

        _added.Clear();
        _held = 0;
    }

    /// <summary>Adds to the pending changes whatever puts right the days that could not be counted in memory.</summary>
    public async Task RecountAsync()
    {
        foreach (DateOnly[] dates in _datesToRecount.Order().Chunk(DatesAtATime))
        {
            await RecountAsync(dates).ConfigureAwait(false);
        }
    }

    private async Task RecountAsync(DateOnly[] dates)
    {
        IQueryable<Summary> stored = StoredDays.WhereIn(row => row.Date, dates);
        foreach (Summary row in await stored.ToListAsync(cancellationToken).ConfigureAwait(false))
        {
            pending.Add(new StoreDay(row.Date, row.StoreId), new(-row.Count, -row.Revenue));
        }

        const FactColumns Read = FactColumns.Date | FactColumns.StoreId | FactColumns.Receipt | FactColumns.Revenue;
        IQueryable<Sale> sales = db.Sales.In(Population.Receipts).WhereIn(sale => sale.BusinessDate, dates);
        var counts = Facts.Of(db, sales, Read).GroupBy(fact => new { fact.Date, fact.StoreId }).Select(day => new
        {
            Day = new StoreDay(day.Key.Date, day.Key.StoreId),
            Receipts = new ReceiptSums(day.Select(fact => fact.Receipt).Distinct().LongCount(), day.Sum(fact => fact.Revenue)),
        });
        foreach (var count in await counts.ToListAsync(cancellationToken).ConfigureAwait(false))
        {
            pending.Add(count.Day, count.Receipts);
        }
    }

    private sealed class Receipts
    {
        public HashSet<string> Numbers { get; } = [];

        /// <summary>The number on the latest line, which the next line usually repeats.</summary>
        public string? Latest { get; set; }

        public long Revenue { get; set; }
    }
}
