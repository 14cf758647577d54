using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>Deletes a database that holds nothing, without ever taking it from under another program.</summary>
internal static class UnusedFile
{
    // Leaving the write-ahead log succeeds only for the file's sole connection, and exclusive mode then keeps others out.
    private const string TakeSoleUse = "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE; BEGIN EXCLUSIVE; COMMIT";

    private const string TablesOfData = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' " +
        "AND name NOT GLOB '__*MigrationsHistory'";

    public static bool TryDelete(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadWrite, Pooling = false };
        using var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            if (HasRows(connection))
            {
                return false;
            }

            // Another program may have written a row before the lock was taken, so the tables are looked at again.
            bool hasSoleUse = sqlite3_exec(connection.Handle, TakeSoleUse) == SQLITE_OK;
            if (!hasSoleUse || HasRows(connection))
            {
                return false;
            }

            // Windows deletes no file that is open, whether by us or by another.
            if (OperatingSystem.IsWindows())
            {
                connection.Close();
            }

            File.Delete(path);
            return true;
        }
        catch (Exception fault) when (fault is SqliteException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool HasRows(SqliteConnection connection) => connection.Column(TablesOfData)
        .Exists(table => connection.Column($"SELECT 'row' FROM \"{table.Replace("\"", "\"\"")}\" LIMIT 1").Count > 0);
}
