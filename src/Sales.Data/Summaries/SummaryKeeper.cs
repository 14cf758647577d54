using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Writing;

namespace Sales.Data.Summaries;

/// <summary>Keeps the summaries equal to the sales, inside an import's transaction.</summary>
internal sealed class SummaryKeeper
{
    private static readonly SummaryTable[] OfSales = [.. SummaryTable.All.Where(table => table.Population != Population.Receipts)];
    private static readonly SummaryTable[] OfYearsOnly = [.. SummaryTable.All.Where(table => table.Finest == Grain.Year)];

    private readonly SalesDbContext _db;
    private readonly BulkTransaction _transaction;
    private readonly CancellationToken _cancellationToken;
    private readonly PendingSummaries _pending = new();
    private readonly ReceiptKeeper _receipts;
    private readonly HashSet<DateOnly> _shrunkDates = [];

    public SummaryKeeper(SalesDbContext db, BulkTransaction transaction, CancellationToken cancellationToken)
    {
        _db = db;
        _transaction = transaction;
        _cancellationToken = cancellationToken;
        _receipts = new(db, _pending, cancellationToken);
    }

    public void Add(ReadOnlySpan<SaleRow> sales)
    {
        _pending.Add(sales, OfSales);
        _receipts.Add(sales);
    }

    public void Remove(DateOnly date, ReadOnlySpan<SaleRow> sales)
    {
        _pending.Add(sales, OfSales, removed: true);
        _receipts.Remove(date, sales);
        _shrunkDates.Add(date);
    }

    public Task WriteIfFullAsync() => _pending.IsFull || _receipts.IsFull ? WriteAsync() : Task.CompletedTask;

    public async Task FinishAsync()
    {
        await WriteAsync().ConfigureAwait(false);
        List<DateOnly> stale =
            await _db.StaleDays.Select(day => day.BusinessDate).Distinct().ToListAsync(_cancellationToken).ConfigureAwait(false);
        foreach (IGrouping<DateOnly, DateOnly> year in stale.Order().GroupBy(date => Grain.Year.StartOf(date)))
        {
            await RebuildYearAsync(year.Key, [.. year.Select(date => Grain.Month.StartOf(date))]).ConfigureAwait(false);
        }

        await WriteAsync().ConfigureAwait(false);
        await _receipts.RecountAsync().ConfigureAwait(false);
        await WriteAsync().ConfigureAwait(false);
        await DeleteEmptyRowsAsync().ConfigureAwait(false);
    }

    private async Task WriteAsync()
    {
        await _transaction.LockSharedTablesAsync(_cancellationToken).ConfigureAwait(false);
        await _receipts.HandOverAsync().ConfigureAwait(false);
        foreach ((SummaryTable table, ReadOnlyMemory<SummaryChange> changes) in _pending.Drain())
        {
            _cancellationToken.ThrowIfCancellationRequested();
            await _transaction.AddToSummaryAsync(table, changes, _cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task RebuildYearAsync(DateOnly year, HashSet<DateOnly> staleMonths)
    {
        // A table with no months cannot have one taken out, so its whole year is summed again.
        List<SummaryTable> emptied = [];
        foreach (SummaryTable table in OfYearsOnly)
        {
            if (await _db.Summaries(table).Where(row => row.Date == year).ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false) > 0)
            {
                emptied.Add(table);
            }
        }

        foreach (DateOnly month in Enumerable.Range(0, 12).Select(year.AddMonths))
        {
            if (staleMonths.Contains(month))
            {
                await ForgetMonthAsync(month).ConfigureAwait(false);
                await ReadMonthAsync(month, page => Add(page)).ConfigureAwait(false);
            }
            else if (emptied is not [])
            {
                await ReadMonthAsync(month, page => _pending.Add(page, emptied)).ConfigureAwait(false);
            }
        }
    }

    private async Task ForgetMonthAsync(DateOnly first)
    {
        // The marks go first: a change that commits while the sales are being read then leaves a new one.
        DateOnly last = Grain.Month.EndOf(first);
        await _db.StaleDays.Where(day => day.BusinessDate >= first && day.BusinessDate <= last)
            .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
        foreach (SummaryTable table in SummaryTable.All.Except(OfYearsOnly))
        {
            if (table.Coarsest == Grain.Year)
            {
                await TakeOutOfYearAsync(table, first).ConfigureAwait(false);
            }

            await _db.Summaries(table)
                .Where(row => (row.Grain == Grain.Day || row.Grain == Grain.Month) && row.Date >= first && row.Date <= last)
                .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
        }

        _shrunkDates.Add(first);
    }

    private async Task TakeOutOfYearAsync(SummaryTable table, DateOnly month)
    {
        List<Summary> rows = await _db.Summaries(table).AsNoTracking()
            .Where(row => row.Grain == Grain.Month && row.Date == month).ToListAsync(_cancellationToken).ConfigureAwait(false);
        if (rows is not [])
        {
            SummaryChange[] changes = [.. rows.Select(row => row.TakenOutOfYear(table))];
            await _transaction.AddToSummaryAsync(table, changes, _cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task ReadMonthAsync(DateOnly month, Action<SaleRow[]> add)
    {
        foreach (DateOnly date in new DateRange(month, Grain.Month.EndOf(month)).Dates)
        {
            await foreach (SaleRow[] page in SalePages.ReadToSumAsync(_db, date, _cancellationToken).ConfigureAwait(false))
            {
                add(page);
                await WriteIfFullAsync().ConfigureAwait(false);
            }
        }
    }

    // A row of zeros would show in an answer as a group that the sales do not have.
    private async Task DeleteEmptyRowsAsync()
    {
        if (_shrunkDates.Count == 0)
        {
            return;
        }

        foreach (SummaryTable table in SummaryTable.All)
        {
            for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
            {
                await _db.Summaries(table).Where(row => row.Grain == grain && row.Count == 0)
                    .WhereIn(row => row.Date, _shrunkDates.Select(date => grain.StartOf(date)).Distinct())
                    .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
            }
        }
    }
}
