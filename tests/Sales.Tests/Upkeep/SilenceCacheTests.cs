using Sales.Tests.Querying;

namespace Sales.Tests.Upkeep;

public sealed class SilenceCacheTests
{
    [Test]
    public async Task TwoDatabasesInMemory_WithAsManySales_DoNotShareTheirSilences()
    {
        using SalesDbContext whole = SalesDatabase.OpenSqlite(":memory:");
        using SalesDbContext holed = SalesDatabase.OpenSqlite(":memory:");
        await SellOnAsync(whole, Shops.Days("2024-10-01", "2024-10-28"));
        await SellOnAsync(holed, Shops.Days("2024-10-01", "2024-10-29").Without("2024-10-15"));

        SilencesOf(whole).Should().BeEmpty();
        SilencesOf(holed).Should().Equal("Cambridge 2024-10-15");
    }

    private static Task SellOnAsync(SalesDbContext db, IEnumerable<DateOnly> dates) =>
        new Ledger(dates.Select(date => new Line(10) { Date = date })).SaveAsync(db);

    private static string[] SilencesOf(SalesDbContext db) =>
        SalesQuery.Of(Measure.Revenue).Run(db).Notices.OfType<MissingSales>().SelectMany(notice => notice.Silences).Brief();
}
