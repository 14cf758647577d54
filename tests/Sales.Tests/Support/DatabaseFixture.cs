namespace Sales.Tests.Support;

/// <summary>Runs each test of a fixture on every engine, with a database of its own.</summary>
[TestFixture(Engine.Sqlite)]
[TestFixture(Engine.Postgres)]
[TestFixture(Engine.Citus)]
public abstract class DatabaseFixture(Engine engine)
{
    private SalesDbContext? _db;

    protected Engine Engine => engine;

    protected TestDatabase Database { get; private set; } = null!;

    protected SalesDbContext Db => _db ??= Database.Open();

    [SetUp]
    public void CreateDatabase() => Database = new(engine);

    [TearDown]
    public void DropDatabase()
    {
        _db?.Dispose();
        Database?.Dispose();
        (_db, Database) = (null, null!);
    }
}
