using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// Works out whose file this is and applies the migrations that it lacks. They run as a script in one transaction,
/// because EF's own migrator keeps its lock in a table, where a killed process leaves it for good.
/// </summary>
internal static class SqliteMigrator
{
    private const string History = HistoryRepository.DefaultTableName;

    public static MigrationResult Migrate(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        Open(db);
        try
        {
            return Inspect(db).Pending is [] ? new([]) : Apply(db);
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == SQLITE_NOTADB)
        {
            throw NotOurs(connection, "it is not a SQLite database", fault);
        }
        finally
        {
            db.Database.CloseConnection();
        }
    }

    private static void Open(SalesDbContext db)
    {
        try
        {
            db.Database.OpenConnection();
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == SQLITE_CANTOPEN)
        {
            string path = db.Sqlite().DataSource;
            throw new SalesException(
                Directory.Exists(path) ? $"{path} is a folder. Give the path of a database file."
                : !Directory.Exists(Path.GetDirectoryName(path)) ? $"The folder of {path} does not exist. Create it, or correct the path."
                : !File.Exists(path) && !CanCreate(db) ? $"There is no database at {path}. Correct the path, or import into it first."
                : $"{path} cannot be opened. Allow reading and writing to both the file and its folder.",
                fault);
        }
    }

    private static bool CanCreate(SalesDbContext db) =>
        new SqliteConnectionStringBuilder(db.Sqlite().ConnectionString).Mode == SqliteOpenMode.ReadWriteCreate;

    private static State Inspect(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        string[] known = [.. db.Database.GetMigrations()];
        List<string> tables = connection.Column("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'");
        List<string> applied = tables.Contains(History) ? connection.Column($"SELECT MigrationId FROM {History} ORDER BY 1") : [];

        if (applied.Contains(known[0]))
        {
            return applied.Except(known).FirstOrDefault() is { } newer
                ? throw new SalesException(
                    $"{connection.DataSource} was written by a newer release of Sales (it has the migration {newer}). " +
                    "Update Sales to open it. The file was not changed.")
                : new([.. known.Except(applied)], applied[^1], IsPythons: false);
        }

        if (applied is [] && PythonDatabase.IsOne(connection))
        {
            return new(known, null, IsPythons: true);
        }

        return applied is not [] || tables.Exists(table => !table.StartsWith("__EF", StringComparison.Ordinal))
            ? throw NotOurs(connection, "its tables are another program's")
            : CanCreate(db) ? new(known, null, IsPythons: false)
            : throw NotOurs(connection, "it is empty");
    }

    private static MigrationResult Apply(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();

        // Neither can be changed inside a transaction. The page size counts only in a file that is still empty.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA foreign_keys = OFF");
        try
        {
            MigrationResult result = ApplyInTransaction(db);

            // With a write-ahead log, readers go on seeing the old day while an import writes the new one.
            connection.Execute("PRAGMA journal_mode = WAL");
            return result;
        }
        finally
        {
            connection.Execute("PRAGMA foreign_keys = ON");
        }
    }

    private static MigrationResult ApplyInTransaction(SalesDbContext db)
    {
        SqliteConnection connection = db.Sqlite();
        using SqliteScope scope = SqliteScope.BeginWrite(db, TimeSpan.FromMinutes(5), CancellationToken.None);

        // Another process may have done the work while this one waited for the lock.
        (string[] pending, string? from, bool isPythons) = Inspect(db);
        string? backup = null;
        if (isPythons)
        {
            from = pending[0];
            backup = PythonDatabase.Upgrade(connection, Script(db, null, from));
        }

        if (pending is [.., var last] && last != from)
        {
            connection.Execute(Script(db, from, last));
        }

        scope.Commit();
        return new(pending, backup);
    }

    private static string Script(SalesDbContext db, string? from, string to) =>
        db.GetService<IMigrator>().GenerateScript(from, to, MigrationsSqlGenerationOptions.NoTransactions);

    private static SalesException NotOurs(SqliteConnection connection, string reason, Exception? fault = null) =>
        new($"{connection.DataSource} is not a sales database: {reason}. Give another path. The file was not changed.", fault);

    private sealed record State(string[] Pending, string? LastApplied, bool IsPythons);
}
