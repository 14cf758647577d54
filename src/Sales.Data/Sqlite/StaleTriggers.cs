using Microsoft.Data.Sqlite;

namespace Sales.Data.Sqlite;

/// <summary>The migration's triggers on Sales, which note in StaleDays each day that anything but an import changes.</summary>
internal static class StaleTriggers
{
    private const int Count = 3;
    private const string Ours = "FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'Sales_MarkStale_*'";

    public static bool ArePresent(SqliteConnection connection) => connection.Column($"SELECT name {Ours}").Count == Count;

    /// <summary>Drops them, unseen outside the current transaction, and returns the SQL that puts them back.</summary>
    public static string Suspend(SqliteConnection connection)
    {
        string restore = string.Concat(connection.Column($"SELECT sql || ';' {Ours}"));
        connection.Execute(string.Concat(connection.Column($"SELECT format('DROP TRIGGER \"%w\";', name) {Ours}")));
        return restore;
    }
}
