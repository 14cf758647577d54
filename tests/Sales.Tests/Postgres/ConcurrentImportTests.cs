using Sales.Import;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

public sealed class ConcurrentImportTests(Engine engine) : DatabaseFixture(engine)
{
    // They span the end of a month.
    private static readonly DateOnly[] Days = [.. Enumerable.Range(0, 8).Select(day => new DateOnly(2024, 2, 25).AddDays(day))];

    [Test]
    public async Task ImportAsync_EightDaysAtOnce_GivesTheSameDatabaseAsInTurn([Values] bool replace)
    {
        using var feeds = new Feeds();
        using var reference = new TestDatabase();
        using SalesDbContext inTurn = reference.Open();
        foreach (DateOnly day in replace ? Days[..4] : [])
        {
            await feeds.ImportAsync(inTurn, day, sales: 50);
            await feeds.ImportAsync(Db, day, sales: 50);
        }

        foreach (DateOnly day in Days)
        {
            await feeds.ImportAsync(inTurn, day, sales: 1_000, replace);
        }

        await AtOnceAsync(Days, (db, day) => feeds.ImportAsync(db, day, sales: 1_000, replace));

        Dump(Db, Feeds.Incidental).Should().Equal(Dump(inTurn, Feeds.Incidental));
    }

    [Test]
    public async Task ImportAsync_OneDayFourTimesAtOnce_StoresItOnce()
    {
        using var feeds = new Feeds();
        var files = DailyFiles.InFolder(feeds.Write(Monday));
        DateOnly[] days = [Monday, Monday, Monday, Monday];

        ImportReport[] reports = await AtOnceAsync(days, (db, day) => new DailyImporter(db).ImportAsync(day, files));

        reports.Should().ContainSingle(report => !report.IsUnchanged);
        Db.Sales.Should().HaveCount(200);
    }

    private Task<ImportReport[]> AtOnceAsync(DateOnly[] days, Func<SalesDbContext, DateOnly, Task<ImportReport>> import)
    {
        TestDatabase database = Database;
        return Task.WhenAll(days.Select(day => Task.Run(async () =>
        {
            using SalesDbContext db = database.Open();
            return await import(db, day);
        })));
    }
}
