using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// With a write-ahead log, readers go on seeing the old day while an import writes the new one. A file remembers the setting,
/// but a copy made by VACUUM INTO does not, and the setting can be changed only while nobody else is reading.
/// </summary>
internal static class WriteAheadLog
{
    private const string TurnOnSql = "PRAGMA journal_mode = WAL";

    public static void TurnOn(SqliteConnection connection) => connection.Execute(TurnOnSql);

    /// <summary>Tries once, bypassing the driver's wait. A file that is busy or read-only can still be read as it is.</summary>
    public static void TurnOnIfFree(SqliteConnection connection) => _ = sqlite3_exec(connection.Handle, TurnOnSql);
}
