using System.Text.Json.Nodes;
using Sales.Import;

namespace Sales.Tests.Daily;

public sealed class ReferenceDayTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public async Task ImportAsync_GivesThePythonToolsAnswers_AndAgainChangesNothing()
    {
        ImportReport first = await ReferenceDay.ImportAsync(Db);
        ImportReport second = await ReferenceDay.ImportAsync(Db);

        (first.Read, first.Stored, first.Duplicates, first.Repaired).Should().Be((104, 100, 4, 6));
        (second.Stored, second.Duplicates, second.IsUnchanged).Should().Be((0, 104, true));
        ReferenceDay.ShouldBeIn(Db);
    }
}

internal static class ReferenceDay
{
    public static DateOnly Date { get; } = new(2020, 5, 14);

    public static string Folder => Repository.Shared("reference-day");

    public static Task<ImportReport> ImportAsync(SalesDbContext db, ImportOptions? options = null) =>
        new DailyImporter(db).ImportAsync(Date, DailyFiles.InFolder(Folder), options);

    public static void ShouldBeIn(SalesDbContext db)
    {
        db.Totals().Should().Be((100, 5494.158m));
        JsonObject expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")))!.AsObject();

        // This total is exactly half a penny, which we round up. The Python tool summed it in floating point, and fell just short.
        SalesQuery.OfTotalSalesBySku().Unrounded().Run(db)[2536].Should().Be(1209.515m);
        ((decimal)expected["OfTotalSalesBySku"]!["2536"]!).Should().BeApproximately(1209.515m, 0.005m);
        expected["OfTotalSalesBySku"]!["2536"] = 1209.52m;

        Totals("OfTotalSalesByPostcode", SalesQuery.OfTotalSalesByPostcode());
        Totals("OfTotalSalesByPostcode.WithPostcodePattern(CB%)", SalesQuery.OfTotalSalesByPostcode().WithPostcodePattern("CB%"));
        Totals("OfTotalSalesByStoreName", SalesQuery.OfTotalSalesByStoreName());
        Totals("OfTotalSalesByStaffId", SalesQuery.OfTotalSalesByStaffId());
        Totals("OfTotalSalesBySku", SalesQuery.OfTotalSalesBySku());
        Totals("OfTotalSalesBySku.WithStaffIds(33)", SalesQuery.OfTotalSalesBySku().WithStaffIds(33));
        Averages("OfAverageSoldForAndSkuPriceByStaffId", SalesQuery.OfAverageSoldForAndSkuPriceByStaffId());
        Averages("OfAverageSoldForAndSkuPriceBySku", SalesQuery.OfAverageSoldForAndSkuPriceBySku());
        Averages(
            "OfAverageSoldForAndSkuPriceBySku.WithStoreNames(Cambridge)",
            SalesQuery.OfAverageSoldForAndSkuPriceBySku().WithStoreNames("Cambridge"));
        Averages("OfAverageSoldForAndSkuPriceByStoreName", SalesQuery.OfAverageSoldForAndSkuPriceByStoreName());
        expected.Should().BeEmpty("every answer has been checked");

        JsonObject Take(string name)
        {
            JsonObject answer = expected[name]!.AsObject();
            expected.Remove(name);
            return answer;
        }

        void Totals<TKey>(string name, SalesQuery<TKey, decimal> query)
            where TKey : notnull =>
            query.Run(db).Select(row => ($"{row.Key}", row.Value)).Should().Equal(Take(name).Select(row => (row.Key, (decimal)row.Value!)));

        void Averages<TKey>(string name, SalesQuery<TKey, SaleAverages> query)
            where TKey : notnull =>
            query.Run(db).Should().Equal(Take(name), (row, answer) =>
                $"{row.Key}" == answer.Key
                && row.Value.Count == (long)answer.Value![0]!
                && Math.Abs(row.Value.AverageSoldFor - (decimal)answer.Value[1]!) < 1e-9m
                && Math.Abs(row.Value.AverageSkuPrice - (decimal)answer.Value[2]!) < 1e-9m);
    }
}
