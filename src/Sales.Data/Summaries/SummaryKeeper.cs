using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Writing;

namespace Sales.Data.Summaries;

/// <summary>Keeps the summaries equal to the sales, inside an import's transaction.</summary>
internal sealed class SummaryKeeper
{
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
        _pending.Add(sales);
        _receipts.Add(sales);
    }

    public void Remove(DateOnly date, ReadOnlySpan<SaleRow> sales)
    {
        _pending.Add(sales, removed: true);
        _receipts.Remove(date, sales);
        _shrunkDates.Add(date);
    }

    public Task WriteIfFullAsync() => _pending.IsFull || _receipts.IsFull ? WriteAsync() : Task.CompletedTask;

    public async Task FinishAsync()
    {
        await WriteAsync().ConfigureAwait(false);
        List<DateOnly> stale =
            await _db.StaleDays.Select(day => day.BusinessDate).Distinct().ToListAsync(_cancellationToken).ConfigureAwait(false);
        foreach (DateOnly month in stale.Select(date => Grain.Month.StartOf(date)).Distinct().Order())
        {
            await RebuildAsync(new(month, Grain.Month.EndOf(month))).ConfigureAwait(false);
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
        await foreach ((SummaryTable table, ReadOnlyMemory<SummaryChange> changes) in _pending.DrainAsync().ConfigureAwait(false))
        {
            _cancellationToken.ThrowIfCancellationRequested();
            await _transaction.AddToSummaryAsync(table, changes, _cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task RebuildAsync(DateRange month)
    {
        // The marks go first: a change that commits while the sales are being read then leaves a new one.
        await _db.StaleDays.Where(day => day.BusinessDate >= month.First && day.BusinessDate <= month.Last)
            .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
        foreach (SummaryTable table in SummaryTable.All)
        {
            await TakeOutOfLongerRowsAsync(table, month.First).ConfigureAwait(false);
            await _db.Summaries(table)
                .Where(row => (row.Grain == Grain.Day || row.Grain == Grain.Month) && row.Date >= month.First && row.Date <= month.Last)
                .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
        }

        _shrunkDates.Add(month.First);
        foreach (DateOnly date in month.Dates)
        {
            await foreach (SaleRow[] page in SalePages.ReadToSumAsync(_db, date, _cancellationToken).ConfigureAwait(false))
            {
                Add(page);
                await WriteIfFullAsync().ConfigureAwait(false);
            }
        }
    }

    private async Task TakeOutOfLongerRowsAsync(SummaryTable table, DateOnly month)
    {
        if (table.Coarsest == Grain.Month)
        {
            return;
        }

        List<Summary> rows = await _db.Summaries(table).AsNoTracking()
            .Where(row => row.Grain == Grain.Month && row.Date == month).ToListAsync(_cancellationToken).ConfigureAwait(false);
        for (Grain grain = Grain.Year; grain <= table.Coarsest && rows is not []; grain++)
        {
            SummaryChange[] changes = [.. rows.Select(row => row.TakenOutOf(table, grain))];
            await _transaction.AddToSummaryAsync(table, changes, _cancellationToken).ConfigureAwait(false);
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
