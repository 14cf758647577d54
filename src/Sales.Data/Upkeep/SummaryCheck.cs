using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Writing;

namespace Sales.Data.Upkeep;

/// <summary>Finds the summaries that differ from the sales, and rebuilds them.</summary>
internal static class SummaryCheck
{
    public static async Task<List<Finding>> FindAsync(SalesDbContext db, DateRange asked, CancellationToken cancellationToken)
    {
        QuerySession session = await QuerySession.BeginAsync(db, useSummaries: true, cancellationToken).ConfigureAwait(false);
        List<Finding> findings = [];
        foreach (SummaryTable table in SummaryTable.All)
        {
            SortedSet<DateOnly> wrong = await new SummaryComparison(session, table).WrongDatesAsync(asked).ConfigureAwait(false);
            if (wrong.Count > 0)
            {
                findings.Add(new WrongSummary(table.Name) { Stores = [], Dates = [.. wrong] });
            }
        }

        return findings;
    }

    /// <summary>Empties the summaries and marks every day stale, which makes the commit sum them all afresh.</summary>
    public static async Task RebuildAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        SalesWriter writer = await SalesWriter.BeginUpkeepAsync(db, cancellationToken).ConfigureAwait(false);
        await using var _ = writer.ConfigureAwait(false);
        await writer.LockSharedTablesAsync().ConfigureAwait(false);
        foreach (SummaryTable table in SummaryTable.All)
        {
            await db.Summaries(table).ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
        }

        await db.Database.ExecuteSqlRawAsync(
            """INSERT INTO "StaleDays" ("BusinessDate", "StoreId") SELECT DISTINCT "BusinessDate", "StoreId" FROM "Sales" """,
            cancellationToken).ConfigureAwait(false);
        await writer.CommitAsync().ConfigureAwait(false);
    }
}
