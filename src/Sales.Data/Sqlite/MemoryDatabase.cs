using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Sales.Data.Sqlite;

/// <summary>
/// A database in memory that many contexts can open at once. SQLite frees it when its last connection closes, so one is held here.
/// This is an interceptor only so that the contexts' options keep it alive.
/// </summary>
internal sealed class MemoryDatabase : IInterceptor
{
    private readonly SqliteConnection _keeper;

    private MemoryDatabase(SqliteConnection keeper) => _keeper = keeper;

    public string ConnectionString => _keeper.ConnectionString;

    public static MemoryDatabase Create()
    {
        var keeper = new SqliteConnection($"Data Source=\"file:/sales-{Guid.NewGuid():N}?vfs=memdb\";Pooling=False");
        keeper.Open();
        return new(keeper);
    }
}
