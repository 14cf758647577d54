using Sales.Import;

namespace Sales.Tests.Mapped;

/// <summary>Other people's exports, and the answers that were worked out for them apart from this code.</summary>
public sealed class RealExportTests(Engine engine) : LoadFixture(engine)
{
    [Test]
    public async Task OnlineRetail()
    {
        await LoadTwiceAsync("online-retail", stored: 3108, revenue: 58635.56m);

        Db.Products.Select(product => product.Sku).Distinct().Count().Should().Be(1351);
        (ByStore()["United Kingdom"], ByStore()["Germany"]).Should().Be((54615.15m, 139.18m));
    }

    [Test]
    public async Task Bakery()
    {
        ImportReport report = await LoadTwiceAsync("bakery", stored: 7035, revenue: 20362.21m);

        report.Skipped.Should().Be(1);
        Skus().Should().HaveCount(210).And.Match(skus => skus.Count(sku => sku.StartsWith('0')) == 174);
        Days().Should().Be(9);
    }

    [Test]
    public async Task Iowa()
    {
        await LoadTwiceAsync("iowa", stored: 9503, revenue: 1039951.09m, rejected: 7);

        SalesRow all = SalesQuery.Of(Measure.Cost, Measure.Margin).Run(Db).Single();
        (all.Cost, all.Margin).Should().Be((692371.62m, 347579.47m));
        (Db.Stores.Count(), ByStore().Count).Should().Be((224, 223));
        SalesQuery.Of(Measure.Revenue).WithPostcodePattern("503%").Run(Db).Single().Revenue.Should().Be(44815.04m);
        Db.Sales.Count(sale => sale.IsTimeKnown).Should().Be(0);
    }

    [Test]
    public async Task Square()
    {
        ImportReport report = await LoadTwiceAsync("square", stored: 3230, revenue: 36961.71m, mapping: Mapping.Square);

        SalesQuery.Of(Measure.Discount).Run(Db).Single().Discount.Should().Be(359.72m);
        SalesQuery.OfTotalSalesByStaffId().Run(Db)[StaffId.None].Should().Be(7055.90m);
        (Skus().Count, Days()).Should().Be((104, 25));
        (report.Skipped, report.Breakdown.Tax).Should().Be((222, 3277.49m));
    }

    [Test]
    public async Task Toast()
    {
        ImportReport report = await LoadTwiceAsync("toast", stored: 3283, revenue: 23448.12m, mapping: Mapping.Toast);

        (report.Skipped, report.Breakdown.Tax).Should().Be((16, 1571.64m));
        Db.Sales.Min(sale => sale.BusinessDate).Should().Be(new DateOnly(2021, 1, 2));
    }

    [Test]
    public async Task Shopify()
    {
        ImportReport report = await LoadTwiceAsync("shopify", stored: 121, revenue: 585942.00m, mapping: Mapping.Shopify);

        report.Breakdown.Tax.Should().Be(4741.29m);
        (await Db.CurrencyAsync()).Should().Be("INR");
    }

    [Test]
    public async Task RulesExample()
    {
        ImportReport report = await new MappedImporter(Db).ImportAsync(
            Mapping.Load(Repository.Shared("rules-example/mapping.yaml")),
            Repository.Shared("rules-example/sales.csv"),
            new() { Date = new(2023, 10, 1), MaxRejects = 3 });

        Stored().Should().Be((3, 2499.83m));
        report.Problems.Select(problem => problem.Line).Distinct().Should().Equal(5, 6, 7);
    }

    private List<string> Skus() => [.. Db.Sales.Select(sale => sale.Sku).Distinct().AsEnumerable().Select(sku => sku.Value)];

    private int Days() => Db.Sales.Select(sale => sale.BusinessDate).Distinct().Count();

    private async Task<ImportReport> LoadTwiceAsync(string name, long stored, decimal revenue, int rejected = 0, Mapping? mapping = null)
    {
        mapping ??= Mapping.Load(Repository.Shared($"real/{name}.yaml"));
        string path = Repository.Shared($"real/{name}.csv");
        ImportReport first = await new MappedImporter(Db).ImportAsync(mapping, path, new() { MaxRejects = rejected });
        (first.Stored, first.Duplicates, first.Rejected).Should().Be((stored, 0, rejected));
        first.Warnings.Should().BeEmpty();
        Stored().Should().Be((stored, revenue));

        ImportReport second = await new MappedImporter(Db).ImportAsync(mapping, path, new() { MaxRejects = rejected });
        (second.IsUnchanged, second.Duplicates).Should().Be((true, stored));
        Stored().Should().Be((stored, revenue));
        Db.RejectedLines.Count().Should().Be(rejected);
        return first;
    }
}
