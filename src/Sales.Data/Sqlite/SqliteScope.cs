using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Sales.Data.Providers;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// An open connection and a transaction that the context's own commands join. Where the app has a transaction open on
/// the connection, this is a savepoint in it, so that a refusal undoes our work and none of the app's.
/// </summary>
internal sealed class SqliteScope : IAsyncDisposable, IDisposable
{
    private const int StepsBetweenCancellationChecks = 100_000;

    // SQLite reads a negative size as kibibytes, so this is 48 MiB.
    private const string LargeCacheSize = "-49152";

    private readonly SalesDbContext _db;
    private readonly SqliteConnection _connection;
    private readonly SqliteTransaction? _appsTransaction;
    private SqliteTransaction? _ownTransaction;
    private bool _hasEnlistedContext;
    private bool _hasSavepoint;
    private bool _isInterruptible;
    private bool _journalsInMemory;
    private string? _usualCacheSize;

    private SqliteScope(SalesDbContext db)
    {
        _db = db;
        _connection = db.Sqlite();
        SqliteMigrator.Open(db);
        _appsTransaction = _connection.OpenTransaction();
    }

    public static SqliteScope BeginRead(SalesDbContext db, CancellationToken cancellationToken) => Begin(db, scope =>
    {
        scope.BeginReading();
        if (cancellationToken.CanBeCanceled)
        {
            // The driver cannot cancel a running statement, so SQLite is told to ask as it goes.
            sqlite3_progress_handler(
                db.Sqlite().Handle, StepsBetweenCancellationChecks, _ => cancellationToken.IsCancellationRequested ? 1 : 0, null);
            scope._isInterruptible = true;
        }
    });

    public static SqliteScope BeginWrite(SalesDbContext db, TimeSpan patience, CancellationToken cancellationToken) =>
        Begin(db, scope => scope.BeginWriting(patience, cancellationToken));

    public static SqliteScope BeginBulkWrite(SalesDbContext db, TimeSpan patience, CancellationToken cancellationToken) =>
        Begin(db, scope =>
        {
            scope.PrepareForBulk(patience, cancellationToken);
            scope.BeginWriting(patience, cancellationToken);
        });

    /// <summary>A file that is not in order of date adds to every day's end of two indexes, and those pages must stay cached.</summary>
    public void EnlargeCache()
    {
        _usualCacheSize = _connection.Column("PRAGMA cache_size").Single();
        _connection.Execute($"PRAGMA cache_size = {LargeCacheSize}");
    }

    public void Commit()
    {
        if (_hasSavepoint)
        {
            _connection.Execute("RELEASE sales");
            _hasSavepoint = false;
            return;
        }

        _ownTransaction!.Commit();
    }

    public void Dispose()
    {
        if (_isInterruptible)
        {
            sqlite3_progress_handler(_connection.Handle, 0, null, null);
        }

        // After some faults, such as a full disk, SQLite has rolled the whole transaction back already.
        if (_hasSavepoint && sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            _connection.Execute("ROLLBACK TO sales; RELEASE sales");
        }

        if (_hasEnlistedContext)
        {
            _db.Database.UseTransaction(null);
        }

        _ownTransaction?.Dispose();
        if (_journalsInMemory)
        {
            _connection.Execute("PRAGMA temp_store = DEFAULT");
        }

        if (_usualCacheSize is not null)
        {
            _connection.Execute($"PRAGMA cache_size = {_usualCacheSize}");
        }

        _db.Database.CloseConnection();
    }

    public ValueTask DisposeAsync()
    {
        Dispose();
        return ValueTask.CompletedTask;
    }

    private static SqliteScope Begin(SalesDbContext db, Action<SqliteScope> begin)
    {
        var scope = new SqliteScope(db);
        try
        {
            begin(scope);
            return scope;
        }
        catch
        {
            scope.Dispose();
            throw;
        }
    }

    private void BeginReading()
    {
        if (_appsTransaction is null)
        {
            _ownTransaction = _connection.BeginTransaction(deferred: true);
        }

        EnlistContext();
    }

    private void BeginWriting(TimeSpan patience, CancellationToken cancellationToken)
    {
        if (_appsTransaction is null)
        {
            Retry(() => _ownTransaction = _connection.BeginTransaction(deferred: false), "writing to", patience, cancellationToken);
        }
        else
        {
            _connection.Execute("SAVEPOINT sales");
            _hasSavepoint = true;
        }

        EnlistContext();
    }

    // Neither setting can be changed inside a transaction.
    private void PrepareForBulk(TimeSpan patience, CancellationToken cancellationToken)
    {
        if (_appsTransaction is not null)
        {
            return;
        }

        if (!MigrationPlan.IsShared(_db))
        {
            Retry(() => WriteAheadLog.TurnOn(_connection), "reading or writing", patience, cancellationToken);
        }

        // Each small statement has an undo journal that no crash needs. Moving it to memory would drop the caller's temporary tables.
        if (_connection.Column("SELECT name FROM temp.sqlite_schema") is [])
        {
            _connection.Execute("PRAGMA temp_store = MEMORY");
            _journalsInMemory = true;
        }
    }

    private void EnlistContext()
    {
        if (_db.Database.CurrentTransaction is null)
        {
            _db.Database.UseTransaction(_appsTransaction ?? _ownTransaction);
            _hasEnlistedContext = true;
        }
    }

    private void Retry(Action takeLock, string othersWork, TimeSpan patience, CancellationToken cancellationToken)
    {
        int timeout = _connection.DefaultTimeout;
        long start = Stopwatch.GetTimestamp();

        // The driver's own wait cannot be cancelled, so it is taken a second at a time.
        _connection.DefaultTimeout = 1;
        try
        {
            while (true)
            {
                cancellationToken.ThrowIfCancellationRequested();
                try
                {
                    takeLock();
                    return;
                }
                catch (SqliteException busy) when (busy.SqliteErrorCode == SQLITE_BUSY)
                {
                    if (Stopwatch.GetElapsedTime(start) >= patience)
                    {
                        throw new SalesException(
                            $"Another import or program is {othersWork} {_connection.DataSource}.",
                            "Try again when it has finished.",
                            busy);
                    }
                }
            }
        }
        finally
        {
            _connection.DefaultTimeout = timeout;
        }
    }
}
