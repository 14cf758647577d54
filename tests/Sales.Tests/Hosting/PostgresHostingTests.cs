using System.Transactions;
using Npgsql;
using Sales.Data.Postgres;
using Sales.Tests.Daily;
using Sales.Tests.Postgres;

namespace Sales.Tests.Hosting;

public sealed class PostgresHostingTests
{
    [Test]
    public async Task UseSalesPostgres_WithADataSource_JoinsOnlyAScopeThatReadsWhatIsCommitted()
    {
        using var database = new TestDatabase(Engine.Postgres);
        Servers.Run(database.Location, "CREATE TABLE orders (id integer)");
        await using var source = NpgsqlDataSource.Create(ConnectionSettings.Parse(database.Location));
        await using var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres(source).Options);
        await db.UpgradeAsync();

        using (Scope(IsolationLevel.Serializable))
        {
            (await Day.Fifth.One().RefusalAsync(db)).Should().Contain("IsolationLevel.ReadCommitted");
        }

        using (Scope(IsolationLevel.ReadCommitted))
        {
            await Day.Fifth.One().ImportAsync(db);
            db.Totals().Should().Be((1, 10));
        }

        db.ShouldBeEmpty();
    }

    [Test]
    public async Task AQuery_ThatLosesItsConnection_ThrowsOurExceptionAsADriversOne([Values] bool isStreamed)
    {
        using var database = new TestDatabase(Engine.Postgres);
        using var relay = new Relay(database.Location);
        using SalesDbContext db = SalesPostgres.Open(relay.Url);
        await Day.Fifth.One().ImportAsync(db);
        Func<Task> ask = isStreamed
            ? async () => await SalesQuery.OfSales().StreamAsync(db).ToListAsync()
            : () => SalesQuery.Of(Measure.Count).WithoutSummaries().RunAsync(db);

        relay.CutAt("FROM \"Sales\"", isDelivered: false);

        (await ask.Should().ThrowAsync<NpgsqlException>()).Which
            .Should().BeOfType<SalesConnectionException>().Which.InnerException.Should().BeOfType<NpgsqlException>();
        db.Totals().Should().Be((1, 10));
    }

    private static TransactionScope Scope(IsolationLevel isolation) => new(
        TransactionScopeOption.Required, new TransactionOptions { IsolationLevel = isolation }, TransactionScopeAsyncFlowOption.Enabled);
}
