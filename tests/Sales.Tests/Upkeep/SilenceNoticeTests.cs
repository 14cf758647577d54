using System.Text.Json;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Upkeep;

public sealed class SilenceNoticeTests(Engine engine) : UpkeepFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task Answer_HasTheNoticeOnlyIfItsFilterTakesInTheSilence()
    {
        await LoadAsync(Header + Daily("Ely", 28), Till with { Source = "other" });
        await LoadAsync(Header + Daily("Diss", 25), Till);

        Silences(Revenue).Should().Equal("Diss 2024-10-26 2024-10-27 2024-10-28");
        Silences(Revenue.Starting(October(28)).WithSources("till")).Should().Equal("Diss 2024-10-28");
        Silences(Revenue.WithWeekdays(DayOfWeek.Sunday)).Should().Equal("Diss 2024-10-27");
        Silences(Revenue.WithStoreNames("Ely").Finishing(October(29))).Should().Equal("Ely 2024-10-29");
        Silences(Revenue.Starting(October(28)).Finishing(October(28)).ComparedWith(Baseline.Previous))
            .Should().Equal("Diss 2024-10-28", "Diss 2024-10-27");
        Silences(Revenue.Finishing(October(25))).Should().BeEmpty();
        Silences(Revenue.Where(Dimension.Store).IsNot("diss")).Should().BeEmpty();
        Silences(Revenue.Where(Dimension.Day).Is("2024-10-03")).Should().BeEmpty();
        Silences(Revenue.WithSources("other")).Should().BeEmpty();
        Silences(Revenue.WithoutNotices()).Should().BeEmpty();

        IReadOnlyList<Notice> notices = (await Db.ReportAsync())!.Notices;
        JsonSerializer.Deserialize<Notice[]>(JsonSerializer.Serialize(notices))!.Single().Message.Should().Contain("Diss has no sales");
    }

    [Test]
    public async Task Notice_FollowsALoadAndAClientsOwnSql()
    {
        await LoadAsync(Header + Daily("Ely", 28) + Daily("Diss", 27), Till);
        Silences(Revenue).Should().Equal("Diss 2024-10-28");

        await LoadAsync(Header + "Diss,2024-10-28,A,1\n", Till);
        Silences(Revenue).Should().BeEmpty();

        await Db.Sales.Where(sale => sale.BusinessDate == October(28) && sale.SoldFor == 10).ExecuteDeleteAsync();
        Silences(Revenue).Should().Equal("Ely 2024-10-28");
    }

    [Test]
    public async Task StoreThatChangesItsTillAndItsName_IsNotSilent()
    {
        await LoadAsync(Header + Daily("Ely", 14), Till);
        await LoadAsync(Header + Daily("Ely", 28)[Daily("Ely", 14).Length..], Till with { Source = "new" });
        await new CatalogueImporter(Db).ImportAsync(CatalogueKind.Stores, Feed.File("Store,Name,From\nEly,Ely Market,2024-10-22\n"));

        Revenue.By(Dimension.Store).Run(Db).Should().HaveCount(2);
        Silences(Revenue).Should().BeEmpty();
    }

    private string[] Silences(SalesQuery query) =>
        query.Run(Db).Notices.OfType<MissingSales>().SelectMany(notice => notice.Silences).Brief();
}
