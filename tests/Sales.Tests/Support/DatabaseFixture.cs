namespace Sales.Tests.Support;

/// <summary>Runs each test of a fixture on every engine, with a database of its own.</summary>
[TestFixture(Engine.Sqlite)]
[TestFixture(Engine.Postgres)]
[TestFixture(Engine.Citus)]
public abstract class DatabaseFixture(Engine engine)
{
    private TestDatabase? _database;
    private SalesDbContext? _db;

    protected Engine Engine => engine;

    protected TestDatabase Database => _database ??= new(engine);

    protected SalesDbContext Db => _db ??= Database.Open();

    [TearDown]
    public void DropDatabase()
    {
        _db?.Dispose();
        _database?.Dispose();
        (_db, _database) = (null, null);
    }
}
