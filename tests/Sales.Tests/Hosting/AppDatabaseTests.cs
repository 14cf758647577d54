using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using Sales.Data.Postgres;
using Sales.Tests.Daily;

namespace Sales.Tests.Hosting;

/// <summary>Our tables in a database of the app's, reached through the app's own connection.</summary>
[TestFixture(Engine.Sqlite)]
[TestFixture(Engine.Postgres)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class AppDatabaseTests(Engine engine) : IDisposable
{
    private TestDatabase _database = null!;
    private DbConnection _connection = null!;
    private SalesDbContext _db = null!;

    [SetUp]
    public void MakeTheAppsDatabase()
    {
        _database = new(engine);
        _connection = engine == Engine.Sqlite
            ? new SqliteConnection($"Data Source={_database.Location};Pooling=false")
            : new NpgsqlConnection(ConnectionSettings.Parse(_database.Location).ConnectionString);
        _connection.Open();
        Execute("""
            CREATE TABLE orders (id integer);
            CREATE TABLE "__EFMigrationsHistory" ("MigrationId" text, "ProductVersion" text);
            INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Orders', '10')
            """);
        var options = new DbContextOptionsBuilder<SalesDbContext>();
        _db = new((engine == Engine.Sqlite ? options.UseSalesSqlite(_connection) : options.UseSalesPostgres(_connection)).Options);
    }

    public void Dispose()
    {
        _db?.Dispose();
        _connection?.Dispose();
        _database?.Dispose();
    }

    [Test]
    public async Task UpgradeAsync_AddsOurTablesBesideTheApps_WhereOnlyThenAPathIsTaken()
    {
        _database.Invoking(path => path.Open()).Should().Throw<SalesException>().WithMessage("*another program's*");

        await _db.UpgradeAsync();
        await Day.Fifth.One().ImportAsync(_db);

        Execute("""SELECT count(*) FROM "__EFMigrationsHistory" """).Should().Be(1L);
        (await _db.Database.GetPendingMigrationsAsync()).Should().BeEmpty();
        _connection.State.Should().Be(ConnectionState.Open);
        using SalesDbContext byPath = _database.Open();
        byPath.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task UpgradeAsync_WhereTheAppHasATableOfOurName_NamesIt()
    {
        Execute("""CREATE TABLE "Products" (id integer)""");

        await _db.Awaiting(db => db.UpgradeAsync()).Should().ThrowAsync<SalesException>().WithMessage("*Sales needs: Products. Rename*");
    }

    [Test]
    public async Task ImportsAndQueries_BeforeMigrating_SayToMigrate()
    {
        (await Day.Fifth.One().RefusalAsync(_db)).Should().Match("*has not been migrated*UpgradeAsync*");
        _db.Invoking(db => db.Totals()).Should().Throw<DbException>().WithMessage("*has not been migrated*");
    }

    [Test]
    public async Task ImportAsync_InTheAppsTransaction_StandsOrFallsWithIt([Values] bool commits, [Values] bool isContextEnlisted)
    {
        await _db.UpgradeAsync();
        using (DbTransaction transaction = _connection.BeginTransaction())
        {
            using IDbContextTransaction? enlisted = isContextEnlisted ? _db.Database.UseTransaction(transaction) : null;
            await Day.Fifth.One().ImportAsync(_db);
            _db.Totals().Should().Be((1, 10));
            if (commits)
            {
                transaction.Commit();
            }
        }

        _db.Totals().Should().Be(commits ? (1, 10) : (0, 0));
    }

    [Test]
    public async Task ImportAsync_RefusedInTheAppsTransaction_UndoesOnlyItself()
    {
        await _db.UpgradeAsync();
        using DbTransaction transaction = _connection.BeginTransaction();
        Execute("INSERT INTO orders VALUES (1)");

        await Day.Fifth.One().Two(sku: "9").RefusalAsync(_db);
        transaction.Commit();

        Execute("SELECT count(*) FROM orders").Should().Be(1L);
        _db.ShouldBeEmpty();
    }

    [Test]
    public async Task Sql_AfterAnImportInTheSameTransaction_IsStillNoticed()
    {
        await _db.UpgradeAsync();
        using DbTransaction transaction = _connection.BeginTransaction();
        await Day.Fifth.One().ImportAsync(_db);

        Execute("""UPDATE "Sales" SET "SoldFor" = 7""");
        transaction.Commit();

        _db.Totals().Should().Be((1, 7));
    }

    private object? Execute(string sql)
    {
        using DbCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}
