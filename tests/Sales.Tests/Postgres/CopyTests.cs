using Sales.Data.Writing;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

/// <summary>The fixture's own database is the target.</summary>
public sealed class CopyTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public async Task CopyToAsync_FromAnyEngine_KeepsEveryRowAndId([Values] Engine from)
    {
        using var database = new TestDatabase(from);
        using SalesDbContext source = await TwoDaysAsync(database);

        CopyResult result = await source.CopyToAsync(Db);

        result.Should().Be(new CopyResult(Stores: 6, Products: 9, Imports: 2, RejectedLines: 2, Sales: 48, Revenue: 120));
        Dump(Db).Should().Equal(Dump(source));
    }

    [Test]
    public async Task CopyToAsync_ThenAnImport_GoesOnFromTheLastIds()
    {
        using var database = new TestDatabase();
        using SalesDbContext source = await TwoDaysAsync(database);
        await source.CopyToAsync(Db);

        await ImportAsync(Db, Monday.AddDays(7));
        await ImportAsync(source, Monday.AddDays(7));

        Dump(Db).Should().Equal(Dump(source));
    }

    [Test]
    public async Task CopyToAsync_MoreSalesThanOnePage_CopiesEachOnce()
    {
        using var database = new TestDatabase();
        using SalesDbContext source = database.Open();
        await using (SalesWriter writer = await SalesWriter.BeginAsync(source, Monday, Patience))
        {
            await WriteAsync(source, writer, Monday);
            await writer.AddAsync(Enumerable.Repeat(Sale(Monday, 1), 20_000).ToArray());
            await writer.CommitAsync();
        }

        await source.CopyToAsync(Db);

        Revenue.Run(Db).Single().Revenue.Should().Be(50_060);
    }

    [Test]
    public async Task CopyToAsync_SourceWithStaleSummaries_GivesTheTargetFreshOnes()
    {
        using var database = new TestDatabase();
        using SalesDbContext source = await TwoDaysAsync(database);
        source.Sales.ExecuteUpdate(sales => sales.SetProperty(sale => sale.SoldFor, 1));

        await source.CopyToAsync(Db);

        SalesTable total = Revenue.Run(Db);
        total.Single().Revenue.Should().Be(48);
        total.AnsweredFrom.Should().Equal("SummaryByStore");
    }

    [Test]
    public async Task CopyToAsync_TargetNotEmpty_IsRefusedAndUntouched()
    {
        using var database = new TestDatabase();
        using SalesDbContext source = await TwoDaysAsync(database);
        await ImportAsync(Db, Monday.AddDays(7));
        List<string> before = Dump(Db);

        await source.Awaiting(it => it.CopyToAsync(Db)).Should().ThrowAsync<SalesException>().WithMessage("*is not empty*");
        Dump(Db).Should().Equal(before);
    }

    [Test]
    public async Task CopyToAsync_TargetThatAltersASale_IsUndone()
    {
        using SalesDbContext source = await TwoDaysAsync(Database);
        using var database = new TestDatabase();
        using SalesDbContext target = database.Open();
        target.Database.ExecuteSqlRaw(
            "CREATE TRIGGER Skim AFTER INSERT ON Sales WHEN NEW.BusinessDate = '2024-03-06' AND NEW.Line = 2 " +
            "BEGIN UPDATE Sales SET SoldFor = SoldFor - 0.0001 WHERE Id = NEW.Id; END");

        await source.Awaiting(it => it.CopyToAsync(target))
            .Should().ThrowAsync<SalesException>().WithMessage("The copy differs from its source in the sales of 2024-03-06*");
        Dump(target).Should().BeEmpty();
    }

    // The middle day is taken out again, so that the ids have gaps which a copy must keep.
    private static async Task<SalesDbContext> TwoDaysAsync(TestDatabase database)
    {
        SalesDbContext db = database.Open();
        DateOnly tuesday = Monday.AddDays(1);
        await ImportAsync(db, Monday);
        await ImportAsync(db, tuesday);
        await ImportAsync(db, Monday.AddDays(2));
        await using SalesWriter writer = await SalesWriter.BeginAsync(db, tuesday, Patience);
        await writer.DeleteAsync(tuesday, _ => true);
        await db.Imports.Where(import => import.FirstDate == tuesday).ExecuteDeleteAsync();
        await writer.CommitAsync();
        return db;
    }
}
