using System.Diagnostics;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>An open connection and a transaction that the context's own commands join.</summary>
internal sealed class SqliteScope : IAsyncDisposable, IDisposable
{
    private readonly SalesDbContext _db;
    private SqliteTransaction? _transaction;
    private bool _isInterruptible;
    private bool _journalsInMemory;

    private SqliteScope(SalesDbContext db)
    {
        _db = db;
        db.Database.OpenConnection();
    }

    public static SqliteScope BeginRead(SalesDbContext db, CancellationToken cancellationToken) => Begin(db, scope =>
    {
        scope.Join(db.Sqlite().BeginTransaction(deferred: true));
        if (cancellationToken.CanBeCanceled)
        {
            // The driver cannot cancel a running statement, so SQLite is told to ask as it goes.
            sqlite3_progress_handler(db.Sqlite().Handle, 100_000, _ => cancellationToken.IsCancellationRequested ? 1 : 0, null);
            scope._isInterruptible = true;
        }
    });

    public static SqliteScope BeginWrite(SalesDbContext db, TimeSpan patience, CancellationToken cancellationToken) =>
        Begin(db, scope => scope.WaitForLock(patience, cancellationToken));

    /// <summary>A write of many small statements. Each has an undo journal that no crash needs, so it is kept in memory.</summary>
    public static SqliteScope BeginBulkWrite(
        SalesDbContext db, TimeSpan patience, CancellationToken cancellationToken) => Begin(db, scope =>
    {
        // Changing the setting would drop any temporary tables of the caller's.
        if (db.Sqlite().Column("SELECT name FROM temp.sqlite_schema") is [])
        {
            db.Sqlite().Execute("PRAGMA temp_store = MEMORY");
            scope._journalsInMemory = true;
        }

        scope.WaitForLock(patience, cancellationToken);
    });

    public void Commit() => _transaction!.Commit();

    public void Dispose()
    {
        if (_isInterruptible)
        {
            sqlite3_progress_handler(_db.Sqlite().Handle, 0, null, null);
        }

        _db.Database.UseTransaction(null);
        _transaction?.Dispose();
        if (_journalsInMemory)
        {
            _db.Sqlite().Execute("PRAGMA temp_store = DEFAULT");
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

    private void WaitForLock(TimeSpan patience, CancellationToken cancellationToken)
    {
        SqliteConnection connection = _db.Sqlite();
        int timeout = connection.DefaultTimeout;
        long start = Stopwatch.GetTimestamp();

        // The driver's own wait cannot be cancelled, so it is taken a second at a time.
        connection.DefaultTimeout = 1;
        try
        {
            while (_transaction is null)
            {
                cancellationToken.ThrowIfCancellationRequested();
                try
                {
                    Join(connection.BeginTransaction(deferred: false));
                }
                catch (SqliteException busy) when (busy.SqliteErrorCode == SQLITE_BUSY)
                {
                    if (Stopwatch.GetElapsedTime(start) >= patience)
                    {
                        throw new SalesException(
                            $"Another import or program is writing to {connection.DataSource}. Try again when it has finished.", busy);
                    }
                }
            }
        }
        finally
        {
            connection.DefaultTimeout = timeout;
        }
    }

    private void Join(SqliteTransaction transaction)
    {
        _transaction = transaction;
        _db.Database.UseTransaction(transaction);
    }
}
