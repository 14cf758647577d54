using System.ComponentModel;
using System.Data.Common;
using System.Linq.Expressions;

namespace Sales.Data.Providers;

/// <summary>
/// All that differs between databases. SQLite's is built in; another database's package adds its own to
/// the context's internal services. An app has no need of this namespace.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SalesProvider
{
    /// <summary>What to say of a database that lacks a table or column of ours.</summary>
    public const string NotMigrated = "The database has not been migrated for this release of Sales. " +
        "Call UpgradeAsync on the context at start-up, or run dotnet ef database update.";

    /// <summary>Turns an amount's column into whole ten-thousandths, in a form that the database sums exactly.</summary>
    protected internal abstract Expression<Func<decimal, long>> TenThousandths { get; }

    /// <summary>Adds the database's column types to the shared model.</summary>
    protected internal abstract void ConfigureModel(ModelBuilder model);

    /// <summary>Brings the schema up to date, or throws a <see cref="SalesException"/> and leaves the database untouched.</summary>
    protected internal abstract Task<MigrationResult> MigrateAsync(SalesDbContext db, CancellationToken cancellationToken);

    /// <summary>Begins the context's transaction such that all its reads see one state. It blocks no writer.</summary>
    protected internal abstract Task<IAsyncDisposable> BeginSnapshotAsync(SalesDbContext db, CancellationToken cancellationToken);

    /// <summary>Whether the triggers that mark outside changes to Sales are in place. Without them no summary is trusted.</summary>
    protected internal abstract Task<bool> MarksStaleDaysAsync(SalesDbContext db, CancellationToken cancellationToken);

    /// <summary>Begins the context's transaction for an import, once no other import can touch the same dates.</summary>
    /// <param name="db">The context.</param>
    /// <param name="onlyDate">The one business date that the import will write, or null if it may write any.</param>
    /// <param name="patience">How long to wait for other imports before throwing a <see cref="SalesException"/>.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    protected internal abstract Task<BulkTransaction> BeginImportAsync(
        SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken);

    /// <summary>Words a query's fault as an exception that a catch of the driver's type still catches, or gives null to leave it.</summary>
    protected internal virtual DbException? RewordForQuery(DbException fault) => null;

    /// <summary>The bytes that the tables and their indexes take. The context's transaction is open.</summary>
    protected internal virtual Task<long> SizeAsync(SalesDbContext db, CancellationToken cancellationToken) => Task.FromResult(0L);

    /// <summary>Words a fault of the database for the user, with its mend.</summary>
    protected internal abstract string Explain(DbException fault);
}
