namespace Sales.Tests.Support;

public enum Engine
{
    Sqlite,
}

/// <summary>A real, empty database that lasts until it is disposed.</summary>
public sealed class TestDatabase : IDisposable
{
    private readonly TempFolder _folder = new();

    public TestDatabase(Engine engine = Engine.Sqlite) => (Engine, Location) = (engine, _folder["sales.db"]);

    public Engine Engine { get; }

    /// <summary>What the tools take as DB.</summary>
    public string Location { get; }

    /// <summary>Opens another connection, creating the schema if need be.</summary>
    public SalesDbContext Open() => SalesDatabase.OpenSqlite(Location);

    public void Dispose() => _folder.Dispose();
}
