using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Metadata;
using Sales.Data.Providers;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

internal sealed class SqliteProvider : SalesProvider
{
    private static readonly string[] SignsOfOldSchema = ["no such table", "no such column", "has no column named"];

    public static SqliteProvider Instance { get; } = new();

    // A double holds fifteen digits, so rounding gives back the very number that was stored.
    protected internal override Expression<Func<decimal, long>> TenThousandths => amount => (long)Math.Round((double)amount * 10_000);

    protected internal override void ConfigureModel(ModelBuilder model)
    {
        // In EF's default TEXT column, SQL would rank 9.0 above 100.
        foreach (IMutableProperty property in model.Model.GetEntityTypes().SelectMany(type => type.GetProperties()))
        {
            if (property.ClrType == typeof(decimal) || property.ClrType == typeof(decimal?))
            {
                property.SetColumnType("NUMERIC");
            }
        }

        model.Entity<Sale>().Property(sale => sale.IsTimeKnown).HasComputedColumnSql("\"LocalHour\" IS NOT NULL", stored: false);
    }

    protected internal override Task<MigrationResult> MigrateAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        Task.FromResult(SqliteMigrator.Migrate(db));

    protected internal override Task<IAsyncDisposable> BeginSnapshotAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        Task.FromResult<IAsyncDisposable>(SqliteScope.BeginRead(db, cancellationToken));

    protected internal override Task<bool> MarksStaleDaysAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        Task.FromResult(StaleTriggers.ArePresent(db.Sqlite()));

    protected internal override Task<BulkTransaction> BeginImportAsync(
        SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken) =>
        Task.FromResult<BulkTransaction>(SqliteBulkTransaction.Begin(db, onlyDate, patience, cancellationToken));

    protected internal override DbException? RewordForQuery(DbException fault) =>
        LacksTableOrColumn(fault) ? new SqliteException($"{NotMigrated} ({fault.Message})", SQLITE_ERROR) : null;

    protected internal override Task<long> SizeAsync(SalesDbContext db, CancellationToken cancellationToken) => db.Database
        .SqlQueryRaw<long>("SELECT page_count * page_size AS Value FROM pragma_page_count, pragma_page_size")
        .SingleAsync(cancellationToken);

    protected internal override string Explain(DbException fault) => (fault as SqliteException)?.SqliteErrorCode switch
    {
        SQLITE_ERROR when LacksTableOrColumn(fault) => NotMigrated,
        SQLITE_FULL => "The disk that holds the database is full. Nothing was changed. Free some space and try again.",
        SQLITE_IOERR => "The database's disk failed or is full. Nothing was changed. Check the disk and try again.",
        SQLITE_BUSY or SQLITE_LOCKED => "Another program is writing to the database. Try again when it has finished.",
        SQLITE_READONLY => "The database cannot be written. Allow writing to it, its folder, and any -wal and -shm files there.",
        SQLITE_CORRUPT => "The database file is damaged. Restore it from a backup.",
        _ => $"The database failed: {fault.Message}",
    };

    // SQLite gives these no code of their own.
    private static bool LacksTableOrColumn(DbException fault) =>
        Array.Exists(SignsOfOldSchema, sign => fault.Message.Contains(sign, StringComparison.Ordinal));
}
