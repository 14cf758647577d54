using Microsoft.Extensions.DependencyInjection;
using Sales.Import;
using Sales.Tests.Postgres;

namespace Sales.Tests.Docs;

public sealed class PostgresPageTests
{
    [Test]
    public async Task Moving_CopiesTheFile()
    {
        using var sqlite = new TestDatabase();
        using var postgres = new TestDatabase(Engine.Postgres);
        (string path, string url) = (sqlite.Location, postgres.Location);
        using (SalesDbContext db = sqlite.Open())
        {
            await Shop.ImportAsync(db, Shop.Monday);
        }

        using SalesDbContext file = SalesDatabase.OpenSqlite(path, create: false);
        using SalesDbContext server = SalesPostgres.Open(url);   // creates or migrates
        CopyResult copied = await file.CopyToAsync(server);

        copied.Revenue.Should().Be(60);
    }

    [Test]
    public async Task Registering_GivesAContextOnTheServer()
    {
        using var postgres = new TestDatabase(Engine.Postgres);
        string url = postgres.Location;
        var services = new ServiceCollection();

        services.AddSales(options => options.UseSalesPostgres(url));

        await using ServiceProvider provider = services.BuildServiceProvider();
        SalesDbContext db = provider.GetRequiredService<SalesDbContext>();
        provider.GetService<DailyImporter>().Should().NotBeNull();
        await db.UpgradeAsync();
        await Shop.ImportAsync(db, Shop.Monday);
        Shop.Revenue.Run(db).Single().Revenue.Should().Be(60);
    }

    [Test]
    public async Task Distributing_MakesAndSpreadsTheTables()
    {
        using var schema = new TestSchema(Servers.Citus);
        string url = schema.Url;

        using SalesDbContext cluster = SalesPostgres.Open(url);
        bool changed = await cluster.DistributeAsync();   // false if it was distributed already

        changed.Should().BeTrue();
    }
}
