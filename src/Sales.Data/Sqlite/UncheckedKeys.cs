using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// Turns foreign keys off until it is disposed, which the pragma cannot do inside a transaction. With them on, SQLite looks
/// three rows up for each sale and copies every page that a statement touches, which doubles a load that is not in order of date.
/// </summary>
internal sealed class UncheckedKeys : IDisposable
{
    private const int EnableForeignKeys = 1002;
    private const int OnlyAsk = -1;

    private readonly SqliteConnection _connection;
    private readonly int _usual;

    public UncheckedKeys(SqliteConnection connection)
    {
        _connection = connection;
        _usual = Set(OnlyAsk);
        Set(0);
    }

    public void Dispose() => Set(_usual);

    private int Set(int value)
    {
        int result = sqlite3_db_config(_connection.Handle, EnableForeignKeys, value, out int now);
        SqliteException.ThrowExceptionForRC(result, _connection.Handle);
        return now;
    }
}
