using Sales.Data.Providers;
using Sales.Data.Writing;

namespace Sales.Data.Summaries;

/// <summary>Keeps the summaries equal to the sales, inside an import's transaction.</summary>
internal sealed class SummaryKeeper(SalesDbContext db, BulkTransaction transaction, LabelBook labels, CancellationToken cancellationToken)
{
    private readonly PendingSummaries _pending = new();
    private readonly HashSet<DateOnly> _shrunkDates = [];

    public void Add(ReadOnlySpan<SaleRow> sales) => _pending.Add(sales);

    public void Remove(DateOnly date, ReadOnlySpan<SaleRow> sales)
    {
        _pending.Add(sales, removed: true);
        _shrunkDates.Add(date);
    }

    public Task WriteIfFullAsync() => _pending.IsFull ? WriteAsync() : Task.CompletedTask;

    public async Task FinishAsync()
    {
        await WriteAsync().ConfigureAwait(false);
        List<DateOnly> stale = await db.StaleDays.Select(day => day.BusinessDate).Distinct().ToListAsync(cancellationToken)
            .ConfigureAwait(false);
        foreach (DateOnly month in stale.Select(date => Grain.Month.StartOf(date)).Distinct())
        {
            await RebuildAsync(month, Grain.Month.EndOf(month)).ConfigureAwait(false);
        }

        await WriteAsync().ConfigureAwait(false);
        await DeleteEmptyRowsAsync().ConfigureAwait(false);
    }

    private async Task WriteAsync()
    {
        await transaction.LockSharedTablesAsync(cancellationToken).ConfigureAwait(false);
        foreach ((SummaryTable table, ReadOnlyMemory<SummaryChange> changes) in _pending.Drain())
        {
            cancellationToken.ThrowIfCancellationRequested();
            await transaction.AddToSummaryAsync(table, changes, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task RebuildAsync(DateOnly first, DateOnly last)
    {
        // The marks go first: a change that commits while the sales are being read then leaves a new one.
        await db.StaleDays.Where(day => day.BusinessDate >= first && day.BusinessDate <= last).ExecuteDeleteAsync(cancellationToken)
            .ConfigureAwait(false);
        foreach (SummaryTable table in SummaryTable.All)
        {
            if (table.Coarsest == Grain.Year)
            {
                await TakeOutOfYearAsync(table, first).ConfigureAwait(false);
            }

            await db.Summaries(table)
                .Where(row => (row.Grain == Grain.Day || row.Grain == Grain.Month) && row.Date >= first && row.Date <= last)
                .ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
        }

        _shrunkDates.Add(first);
        for (int day = first.DayNumber; day <= last.DayNumber; day++)
        {
            await foreach (SaleRow[] page in SalePages.ReadAsync(db, labels, DateOnly.FromDayNumber(day), _ => true, cancellationToken)
                .ConfigureAwait(false))
            {
                Add(page);
                await WriteIfFullAsync().ConfigureAwait(false);
            }
        }
    }

    private async Task TakeOutOfYearAsync(SummaryTable table, DateOnly month)
    {
        List<Summary> rows = await db.Summaries(table).AsNoTracking()
            .Where(row => row.Grain == Grain.Month && row.Date == month).ToListAsync(cancellationToken).ConfigureAwait(false);
        SummaryChange[] changes =
        [
            .. rows.Select(row => new SummaryChange(
                Grain.Year,
                Grain.Year.StartOf(month),
                row.StoreId,
                row.StaffId.Value,
                row.Sku.Value,
                -row.Sums())),
        ];
        await transaction.AddToSummaryAsync(table, changes, cancellationToken).ConfigureAwait(false);
    }

    // A row of zeros would show in an answer as a group that the sales do not have.
    private async Task DeleteEmptyRowsAsync()
    {
        foreach (SummaryTable table in _shrunkDates.Count == 0 ? [] : SummaryTable.All)
        {
            for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
            {
                DateOnly[] dates = [.. _shrunkDates.Select(date => grain.StartOf(date)).Distinct()];
                await db.Summaries(table).Where(row => row.Grain == grain && dates.Contains(row.Date) && row.Count == 0)
                    .ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }
}
