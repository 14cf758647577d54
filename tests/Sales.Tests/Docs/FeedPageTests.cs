using System.Text.Json;
using Sales.Import;

namespace Sales.Tests.Docs;

/// <summary>The samples of daily-feeds.md and mappings.md.</summary>
public sealed class FeedPageTests
{
    private static string MappingsPage => File.ReadAllText(Repository.PathOf("docs/mappings.md"));

    [Test]
    public async Task DailyFeeds_ImportsADay()
    {
        using var home = new TempFolder();
        (string path, string folder) = (home["sales.db"], Repository.Shared("reference-day"));

        using SalesDbContext db = SalesDatabase.OpenSqlite(path);
        var options = new ImportOptions { MaxRejects = 10 };
        ImportReport report = await new DailyImporter(db).ImportAsync(new DateOnly(2020, 5, 14), DailyFiles.InFolder(folder), options);

        (report.Read, report.Stored, report.Repaired).Should().Be((104, 100, 6));
    }

    [Test]
    public async Task Mappings_LoadsWithAMappingAndARuleFromCode()
    {
        using var home = new TempFolder();
        using SalesDbContext db = SalesDatabase.OpenSqlite(home["sales.db"]);
        string path = home.Write("march.csv", "Date,Code,Item,Total\n2024-03-05,,Tea,3.20\n2024-03-05,C1,Cake,-900");

        var mapping = new Mapping
        {
            Source = "market-stall",
            Currency = "GBP",
            Columns = new() { Sku = ["Code", "Item"], Total = ["Total"], Date = ["Date"] },
        };
        var options = new LoadOptions
        {
            MaxRejects = 10,
            Rules = [sale => sale.SoldFor < -500 ? "A refund over 500 needs a manager" : null],
        };
        ImportReport report = await new MappedImporter(db).ImportAsync(mapping, path, options);

        (report.TakingsByStore["market-stall"], report.Rejected).Should().Be((3.2m, 1));
    }

    [Test]
    public void Mappings_ShowsAMappingThatIsSound() =>
        Mapping.Parse(MappingsPage.Split("```yaml")[1].Split("```")[0]).Columns.Sku.Should().Equal("Code", "Item");

    [TestCase(typeof(Mapping))]
    [TestCase(typeof(MappingColumns))]
    [TestCase(typeof(ReceiptColumns))]
    [TestCase(typeof(MappingRules))]
    public void Mappings_NamesEveryKey(Type section) => MappingsPage.Should().ContainAll(
        section.GetProperties().Where(key => key.CanWrite).Select(key => $"`{JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name)}`"));
}
