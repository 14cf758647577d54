using Sales.Data.Writing;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Querying;

public sealed class ReportTests(Engine engine) : QueryFixture(engine)
{
    [Test]
    public async Task ReportAsync_GivesTakingsTheTopTenProductsAndEveryStore()
    {
        IEnumerable<Line> twelveProducts = Enumerable.Range(1, 12).Select(sku => new Line(sku) { Sku = $"{sku}" });
        await GivenAsync([.. twelveProducts, new(100) { Store = 2, ListValue = 110 }]);

        PeriodReport report = (await Db.ReportAsync())!;

        (report.Totals.Count, report.Totals.Revenue, report.Totals.Discount, report.Totals.Margin).Should().Be((13, 178, 10, null));
        report.TopProducts.Select(row => row.Revenue).Should().Equal(101, 12, 11, 10, 9, 8, 7, 6, 5, 4);
        report.Stores.Select(row => (row.Store, row.Revenue)).Should().Equal(("Leeds", 100), ("Cambridge", 78));
    }

    [Test]
    public async Task ReportAsync_ForgetsTheDatesThatACorrectedSettingMovedSalesFrom()
    {
        FeedFile export = Feed.File("Date,Item,Total\n03/05/2024,A,10.00\n");
        var importer = new MappedImporter(Db);
        await importer.ImportAsync(Feed.With("", "date_order: mdy"), export);
        await importer.ImportAsync(Feed.With("", "date_order: dmy"), export, new LoadOptions { Replace = true });

        (await Db.ReportAsync())!.From.Should().Be(new(2024, 5, 3));
        (await Db.DatesWithNoImportAsync(March(5), March(5))).Should().Equal(March(5));
    }

    [Test]
    public async Task ReportAsync_RanksBySkuUnderTheLatestName()
    {
        Product[] names =
        [
            new() { Date = March(5), Sku = "T1", Name = "Green tea" },
            new() { Date = March(6), Sku = "T1", Name = "Sencha" },
            new() { Date = March(6), Sku = "M1", Name = "Mug" },
            new() { Date = March(6), Sku = "M2", Name = "Mug" },
        ];
        IEnumerable<Line> sales = names.Zip([5, 7, 4.25m, 4.5m], (sold, paid) => new Line(paid) { Date = sold.Date, Sku = sold.Sku.Value });
        var products = names.ToDictionary(one => (one.Date, one.Sku.Value));
        await new Ledger([.. sales, new(1) { Sku = "X" }]) { Products = products }.SaveAsync(Db);

        (await Db.ReportAsync())!.TopProducts.Select(row => (row.Sku.Value, row.Product, row.Revenue))
            .Should().Equal(("T1", "Sencha", 12), ("M2", "Mug", 4.5m), ("M1", "Mug", 4.25m), ("X", "X", 1));
    }

    [Test]
    public async Task ReportAsync_TellsADayWithNoImportFromADayWithNoSales()
    {
        await GivenAsync(new Line(1) { Date = March(1) });
        await GivenImportAsync(new() { FirstDate = March(3), LastDate = March(3), Currency = "GBP" });

        PeriodReport report = (await Db.ReportAsync())!;

        (report.From, report.To, report.Currency).Should().Be((March(1), March(3), "GBP"));
        report.DatesWithNoImport.Should().Equal(March(2));
        (await Db.ReportAsync(March(3), March(5)))!.DatesWithNoImport.Should().Equal(March(4), March(5));
    }

    [Test]
    public async Task ReportAsync_CountsThePeriodsRejectedLinesThatAreNotReplaced()
    {
        await GivenImportAsync(new() { FirstDate = March(1), LastDate = March(2) }, March(1), March(2), null);
        await GivenImportAsync(new() { FirstDate = March(2), LastDate = March(2), IsReplaced = true }, March(2));

        (await Db.ReportAsync(March(2), March(2)))!.RejectedLines.Should().Be(2, "a line with no date counts wherever its file does");
        (await Db.ReportAsync(March(3), March(3)))!.RejectedLines.Should().Be(0);
    }

    [Test]
    public async Task ReportAsync_OnAnEmptyDatabase_NeedsBothDates()
    {
        (await Db.ReportAsync(from: March(1))).Should().BeNull();
        (await Db.ReportAsync(March(1), March(2)))!.DatesWithNoImport.Should().Equal(March(1), March(2));
    }

    private static DateOnly March(int day) => new(2024, 3, day);

    private async Task GivenImportAsync(ImportRecord import, params DateOnly?[] rejected)
    {
        await using SalesWriter writer = await Ledger.BeginAsync(Db);
        int id = await writer.AddAsync(import);
        await writer.AddAsync(rejected.Select(date => new RejectedLine { ImportId = id, BusinessDate = date }));
        await writer.CommitAsync();
    }
}
