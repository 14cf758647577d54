namespace Sales.Tests.Support;

public enum Engine
{
    Sqlite,
    Postgres,
    Citus,
}

/// <summary>
/// A real, empty database that lasts until it is disposed. Without the engine's server, the test is skipped.
/// Its tables are made when it is first opened, except on Citus, where they are already there and distributed.
/// </summary>
public sealed class TestDatabase : IDisposable
{
    private readonly IDisposable _home;

    public TestDatabase(Engine engine = Engine.Sqlite)
    {
        Engine = engine;
        if (engine == Engine.Sqlite)
        {
            var folder = new TempFolder();
            (_home, Location) = (folder, folder["sales.db"]);
        }
        else if (engine == Engine.Postgres)
        {
            var schema = new TestSchema(Servers.Postgres);
            (_home, Location) = (schema, schema.Url);
        }
        else
        {
            var lease = new CitusLease();
            (_home, Location) = (lease, lease.Url);
        }
    }

    public Engine Engine { get; }

    /// <summary>What the tools take as DB.</summary>
    public string Location { get; }

    /// <summary>Opens another connection, creating the schema if need be.</summary>
    public SalesDbContext Open() => Engine == Engine.Sqlite ? SalesDatabase.OpenSqlite(Location) : SalesPostgres.Open(Location);

    public void Dispose() => _home.Dispose();
}
