using System.Data.Common;
using Sales.Import.Reconciling;

namespace Sales.Import;

/// <summary>Shows that the stored figures are the till's, or where and why they are not.</summary>
public static class SalesReconciling
{
    /// <summary>Sets a till's own report of daily totals beside the stored revenue. Nothing is changed.</summary>
    /// <param name="db">The database.</param>
    /// <param name="report">The report, in any form of file that can be loaded. Rows of the same day and store are added up.</param>
    /// <param name="options">The report's column of totals, and anything that cannot be told from the file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Every day with both totals, and the causes of any difference.</returns>
    /// <exception cref="SalesException">The report cannot be read with confidence, or has no day to compare.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    /// <example>
    /// <code>
    /// Reconciliation result = await db.ReconcileAsync(summary, new ReconcileOptions("Net sales"));
    /// IEnumerable&lt;ReconciledDay&gt; differing = result.Days.Where(day => day.Difference != 0);
    /// </code>
    /// </example>
    public static async Task<Reconciliation> ReconcileAsync(
        this SalesDbContext db, FeedFile report, ReconcileOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        ArgumentNullException.ThrowIfNull(report);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrWhiteSpace(options.Amount);

        ReportTable table = await ReportTable.ReadAsync(report, options, cancellationToken).ConfigureAwait(false);
        IAsyncDisposable? snapshot = await db.BeginSnapshotAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            return await new ReconcileRun(db, options, cancellationToken).RunAsync(table).ConfigureAwait(false);
        }
        finally
        {
            if (snapshot is not null)
            {
                await snapshot.DisposeAsync().ConfigureAwait(false);
            }
        }
    }
}
