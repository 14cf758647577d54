using Microsoft.Data.Sqlite;
using Sales.Tests.Daily;

namespace Sales.Tests.Upkeep;

/// <summary>Upkeep of a SQLite file that an app shares with us through its own connection.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SharedFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly SqliteConnection _connection;
    private readonly SalesDbContext _db;

    public SharedFileTests()
    {
        _connection = new($"Data Source={_folder["app.db"]};Pooling=False");
        _connection.Open();
        _db = new(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(_connection).Options);
    }

    [SetUp]
    public Task UpgradeAsync() => _db.UpgradeAsync();

    public void Dispose()
    {
        _db.Dispose();
        _connection.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task Info_OfTheFileOpenedByItsPath_GivesItsFormat()
    {
        using SalesDbContext byPath = SalesDatabase.OpenSqlite(_folder["app.db"]);

        (await byPath.InfoAsync()).Format.Should().Be(2);
    }

    [Test]
    public async Task Prune_InsideTheAppsTransaction_DeletesTheDisplacedSales()
    {
        await Day.Fifth.One().ImportAsync(_db);
        await Day.Fifth.One(sku: "2").ImportAsync(_db, new() { Replace = true });
        using SqliteTransaction transaction = _connection.BeginTransaction();

        long deleted = await _db.PruneAsync();
        transaction.Commit();

        (deleted, (await _db.InfoAsync()).DisplacedSales).Should().Be((1, 0));
    }
}
