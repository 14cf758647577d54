using Microsoft.Data.Sqlite;
using Sales.Data.Providers;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// Works out whose file this is and applies the migrations that it lacks. They run as a script in one transaction,
/// because EF's own migrator keeps its lock in a table, where a killed process leaves it for good.
/// </summary>
internal static class SqliteMigrator
{
    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(5);

    public static MigrationResult Migrate(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        Open(db);
        try
        {
            bool isNew = TablesOf(connection).Count == 0;
            MigrationResult result = Inspect(db).Plan.Pending.Count == 0 ? new([]) : Apply(db);

            // How an app's own database keeps its journal is for the app to say.
            if (isNew || !MigrationPlan.IsShared(db))
            {
                WriteAheadLog.TurnOnIfFree(connection);
            }

            return result;
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == SQLITE_NOTADB)
        {
            throw MigrationPlan.NotOurs(db, connection.DataSource, "it is not a SQLite database", fault);
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode is SQLITE_READONLY or SQLITE_CANTOPEN)
        {
            throw new SalesException(
                $"{connection.DataSource} cannot be read, as SQLite must first make its -wal and -shm files beside it.",
                "Allow writing to its folder, or copy it to one that can be written.",
                fault);
        }
        finally
        {
            db.Database.CloseConnection();
        }
    }

    public static void Open(SalesDbContext db)
    {
        try
        {
            db.Database.OpenConnection();
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == SQLITE_CANTOPEN)
        {
            throw WhyNotOpened(db, fault);
        }
    }

    private static SalesException WhyNotOpened(SalesDbContext db, SqliteException fault)
    {
        string path = Path.GetFullPath(db.Sqlite().DataSource);
        if (Directory.Exists(path))
        {
            return new($"{path} is a folder.", "Give the path of a database file.", fault);
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            return new($"The folder of {path} does not exist.", "Create it, or correct the path.", fault);
        }

        if (!File.Exists(path) && !CanCreate(db))
        {
            return new($"There is no database at {path}.", "Correct the path, or import into it first.", fault);
        }

        return new($"{path} cannot be opened.", "Allow reading and writing to both the file and its folder.", fault);
    }

    private static bool CanCreate(SalesDbContext db) =>
        new SqliteConnectionStringBuilder(db.Sqlite().ConnectionString).Mode is SqliteOpenMode.ReadWriteCreate or SqliteOpenMode.Memory;

    private static List<string> TablesOf(SqliteConnection connection) =>
        connection.Column("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'");

    private static State Inspect(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        List<string> tables = TablesOf(connection);
        Dictionary<string, List<string>> histories = MigrationPlan.HistoryTables(db).Intersect(tables)
            .ToDictionary(history => history, history => connection.Column($"SELECT * FROM \"{history}\" ORDER BY 1"));

        if (histories.Values.All(applied => applied.Count == 0) && PythonDatabase.Matches(connection))
        {
            return new(MigrationPlan.FromNothing(db), IsPythonDatabase: true);
        }

        return new(MigrationPlan.For(db, connection.DataSource, tables, histories, CanCreate(db)), IsPythonDatabase: false);
    }

    private static MigrationResult Apply(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        string foreignKeys = connection.Column("PRAGMA foreign_keys")[0];

        // Neither setting can be changed inside a transaction. The page size counts only in a file that is still empty.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA foreign_keys = OFF");
        try
        {
            return ApplyInTransaction(db);
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode is SQLITE_READONLY or SQLITE_CANTOPEN)
        {
            throw new SalesException(
                $"{connection.DataSource} must be brought up to date before this release can use it, but it cannot be written.",
                "Allow writing to it, its folder, and any -wal and -shm files there, or open a copy. The file was not changed.",
                fault);
        }
        finally
        {
            connection.Execute($"PRAGMA foreign_keys = {foreignKeys}");
        }
    }

    private static MigrationResult ApplyInTransaction(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        using SqliteScope scope = SqliteScope.BeginWrite(db, LockTimeout, CancellationToken.None);

        // Another process may have done the work while this one waited for the lock.
        (MigrationPlan plan, bool isPythonDatabase) = Inspect(db);
        string? from = plan.LastApplied;
        string? backup = null;
        if (isPythonDatabase)
        {
            from = plan.Pending[0];
            backup = PythonDatabase.Upgrade(connection, plan.Script(null, from));
        }

        if (plan.Pending is [.., var last] && last != from)
        {
            connection.Execute(plan.Script(from, last));
        }

        scope.Commit();
        return new(plan.Pending, backup);
    }

    private sealed record State(MigrationPlan Plan, bool IsPythonDatabase);
}
