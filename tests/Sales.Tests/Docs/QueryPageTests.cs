using System.Text;
using Microsoft.Extensions.Time.Testing;
using Sales.Data.Output;
using Sales.Export;
using Sales.Import;
using Sales.Tests.Querying;

namespace Sales.Tests.Docs;

/// <summary>The examples of docs/queries.md and docs/outliers.md.</summary>
public sealed class QueryPageTests : IDisposable
{
    private static readonly DateOnly LastYear = new(2023, 3, 7);

    private readonly TestDatabase _database = new();

    [OneTimeSetUp]
    public async Task FillDatabase()
    {
        using SalesDbContext db = _database.Open();
        await new Ledger(
        [
            new(60) { Sku = "2536", Staff = "33", Quantity = 5, ListValue = 75, Cost = 45 },
            new(15) { Sku = "Tea", Staff = "7" },
            new(10) { Sku = "Mug", Staff = "7" },
            new(5) { Sku = "Bag", Staff = "7" },
            new(30) { Sku = "2536", Staff = "12", Quantity = 2, Store = 2 },
            new(80) { Sku = "2536", Staff = "33", Quantity = 5, Date = LastYear },
        ]).SaveAsync(db);
    }

    public void Dispose() => _database.Dispose();

    [Test]
    public async Task NamedQueries()
    {
        using SalesDbContext db = _database.Open();

        #region Named
        var totals = SalesQuery.OfTotalSalesByStoreName().WithPostcodePattern("CB%").Run(db);
        decimal cambridge = totals["Cambridge"];

        var averages = await SalesQuery.OfAverageSoldForAndSkuPriceBySku().WithStoreNames("Cambridge").RunAsync(db);
        SaleAverages row = averages[2536];    // row.Count, row.AverageSoldFor, row.AverageSkuPrice
        #endregion

        (cambridge, row).Should().Be((170, new(2, 14, 15.5m)));
    }

    [Test]
    public void ComposedQueries()
    {
        using SalesDbContext db = _database.Open();

        #region Composed
        SalesTable table = SalesQuery.Of(Measure.Revenue, Measure.Margin)
            .By(Dimension.Store, Dimension.Month)
            .Starting(new DateOnly(2024, 1, 1))
            .Run(db);

        var lines = table.Select(row => new { row.Store, Month = row.Month?.Name, row.Revenue, row.Margin });
        #endregion

        lines.Select(line => (line.Store, line.Month, line.Revenue, line.Margin))
            .Should().Equal(("Cambridge", "2024-03", 90, 15), ("Leeds", "2024-03", 30, null));
    }

    [Test]
    public void TopRows()
    {
        using SalesDbContext db = _database.Open();

        #region Top
        SalesTable best = SalesQuery.Of(Measure.Revenue)
            .By(Dimension.Store, Dimension.Product)
            .Top(2, within: [Dimension.Store])
            .WithShares()
            .WithTotal()
            .Run(db);

        var shares = best.Select(row => new { row.Store, row.Product, Share = row.Share(Measure.Revenue) });
        decimal everything = best.Total!.Revenue;
        #endregion

        shares.Select(share => (share.Store, share.Product, share.Share))
            .Should().Equal(
            ("Cambridge", "2536", 0.7m), ("Cambridge", "Tea", 0.075m), ("Cambridge", "Other", 0.075m), ("Leeds", "2536", 0.15m));
        everything.Should().Be(200);
    }

    [Test]
    public void Calendars()
    {
        using SalesDbContext db = _database.Open();

        #region Calendars
        SalesCalendar aprilToMarch = SalesCalendar.Standard.WithFirstMonthOfYear(4).WithFirstDayOfWeek(DayOfWeek.Sunday);
        SalesTable quarters = SalesQuery.Of(Measure.Revenue).By(Dimension.Quarter).InCalendar(aprilToMarch).WithEmptyPeriods().Run(db);
        #endregion

        quarters.Select(row => (row.Quarter!.Name, row.Revenue)).Should()
            .Equal(("2022/23-Q4", 80), ("2023/24-Q1", 0), ("2023/24-Q2", 0), ("2023/24-Q3", 0), ("2023/24-Q4", 120));
    }

    [Test]
    public void Comparisons()
    {
        using SalesDbContext db = _database.Open();

        #region Comparisons
        SalesTable weeks = SalesQuery.Of(Measure.Revenue)
            .By(Dimension.Store, Dimension.Week)
            .Starting(new DateOnly(2024, 3, 4))
            .Finishing(new DateOnly(2024, 3, 31))
            .ComparedWith(Baseline.LastYearByWeekday, likeForLike: true)
            .Run(db);

        var growth = weeks.Select(row => new { Before = row.Previous!.Revenue, Percent = row.PercentChange(Measure.Revenue) });
        #endregion

        growth.Select(week => (week.Before, week.Percent))
            .Should().Equal((80, 12.5m));
        weeks[0].Change(Measure.Revenue).Should().Be(10);
    }

    [Test]
    public async Task SalesBehind()
    {
        using SalesDbContext db = _database.Open();
        List<string> places = [];

        #region Behind
        SalesQuery discounts = SalesQuery.Of(Measure.Discount).By(Dimension.Staff).DiscountedOnly().Top(1);
        SalesRow most = discounts.Run(db)[0];

        await foreach (SaleDetail sale in discounts.SalesBehind(most).StreamAsync(db))
        {
            places.Add($"{sale.FileName}, line {sale.Line}");
        }
        #endregion

        places.Should().Equal("till.csv, line 1");
    }

    [Test]
    public void Output()
    {
        using SalesDbContext db = _database.Open();
        using var stream = new MemoryStream();

        #region Output
        SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store).Run(db).ToSheet().WriteCsv(stream);
        #endregion

        Encoding.UTF8.GetString(stream.ToArray()).Should().Be("store,count,revenue\nCambridge,5,170.00\nLeeds,1,30.00\n");
    }

    [Test]
    public async Task Report()
    {
        using SalesDbContext db = _database.Open();

        #region Report
        PeriodReport? report = await db.ReportAsync(from: new DateOnly(2024, 3, 4), to: new DateOnly(2024, 3, 5));
        #endregion

        report!.Totals.Revenue.Should().Be(120);
        report.DatesWithNoImport.Should().Equal(new DateOnly(2024, 3, 4));
    }

    [Test]
    public void Explain()
    {
        using SalesDbContext db = _database.Open();

        #region Explain
        SalesQuery bySku = SalesQuery.Of(Measure.Revenue).By(Dimension.Sku);
        IReadOnlyList<string> tables = bySku.Run(db).AnsweredFrom;    // SummaryBySku
        string sql = bySku.Explain(db).ToString();
        #endregion

        tables.Should().Equal("SummaryBySku");
        sql.Should().Contain("FROM \"SummaryBySku\"");
    }

    [Test]
    public void RelativePeriods()
    {
        using SalesDbContext db = _database.Open();
        var clock = new FakeTimeProvider(new(2024, 3, 12, 9, 0, 0, TimeSpan.Zero));

        SalesQuery lastWeek = SalesQuery.Of(Measure.Revenue).During(RelativePeriod.LastWeek, clock);
        SalesQuery toTheFifth = SalesQuery.Of(Measure.Revenue).During(RelativePeriod.ThisMonth.AsOf(new DateOnly(2024, 3, 5)));

        (lastWeek.Run(db)[0].Revenue, toTheFifth.Run(db)[0].Revenue).Should().Be((120, 120));
    }

    [Test]
    public void Notices()
    {
        using SalesDbContext db = _database.Open();

        SalesTable nothing = SalesQuery.Of(Measure.Revenue).WithStoreNames("Cambrige").Run(db);
        string? meant = nothing.Notices.OfType<UnmatchedValue>().Single().Nearest;    // Cambridge

        meant.Should().Be("Cambridge");
    }

    [Test]
    public void Pivots()
    {
        using SalesDbContext db = _database.Open();

        SalesPivot pivot = SalesQuery.Of(Measure.Revenue).By(Dimension.Store).WithTotal().Pivot(Dimension.Year).Run(db);

        IReadOnlyList<string> years = pivot.Columns;
        var stores = pivot.Rows.Select(row => new { row.Overall.Store, FirstYear = row.Cells[0].Revenue, row.Overall.Revenue });

        years.Should().Equal("2023", "2024");
        stores.Select(store => (store.Store, store.FirstYear, store.Revenue))
            .Should().Equal(("Cambridge", 80, 170), ("Leeds", 0, 30));
    }

    [Test]
    public async Task Files()
    {
        using SalesDbContext db = _database.Open();
        using var folder = new TempFolder();
        string workbookPath = folder["days.xlsx"];
        string parquetPath = folder["sales.parquet"];

        await SalesQuery.Of(Measure.Revenue).By(Dimension.Day).Run(db).ToSheet().SaveAsync(workbookPath);
        await SalesQuery.OfSales().StreamAsync(db).ToBlockingEnumerable().ToDetailedSheet().SaveAsync(parquetPath);

        File.ReadAllText(workbookPath).Should().StartWith("PK");
        File.ReadAllText(parquetPath).Should().StartWith("PAR1");
    }

    [Test]
    public async Task CataloguesAndAttributes()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        using var folder = new TempFolder();
        await new Ledger([new(5) { Sku = "T1" }, new(7) { Sku = "T2" }]).SaveAsync(db);
        string path = folder.Write("products.csv", "SKU,Payment\nT1,Card\nT2,Cash\nT3,Card\n");

        CatalogueReport report = await new CatalogueImporter(db).ImportAsync(CatalogueKind.Products, path);
        IEnumerable<string> strays = report.UnmatchedKeys.Select(key => key.Value);

        SalesTable tenders = SalesQuery.Of(Measure.Revenue).By(Dimension.Store, "payment").Where("payment").IsNot("cash").Run(db);

        var takings = tenders.Select(row => new { row.Store, Payment = row.Label("payment"), row.Revenue });

        strays.Should().Equal("T3");
        takings.Select(row => (row.Store, row.Payment, row.Revenue))
            .Should().Equal(("Cambridge", "Card", 5));
    }

    [Test]
    public void Outliers()
    {
        using SalesDbContext db = _database.Open();

        #region Outliers
        IReadOnlyList<DiscountOutlier> staff = SalesQuery.OfDiscountOutliers(Dimension.Staff)
            .Starting(new DateOnly(2024, 3, 1))
            .Finishing(new DateOnly(2024, 3, 31))
            .Run(db);

        var worthALook = staff.Where(row => row.IsFlagged).Select(row => new { row.Key, row.Excess });
        #endregion

        staff.Select(row => (row.Key, row.Excess)).Should().Equal(("33", 15), ("12", -6));
        worthALook.Should().BeEmpty("one sale each proves nothing");
    }

    [Test]
    public void QueryPage_NamesEveryOptionDimensionAndMeasure() => File.ReadAllText(Repository.PathOf("docs/queries.md")).Should()
        .ContainAll(QueryParameter.OfQuery.Select(option => $"`--{option.Name}"))
        .And.ContainAll(Enum.GetValues<Dimension>().Select(dimension => $"`{dimension.Name()}`"))
        .And.ContainAll(Enum.GetValues<Measure>().Select(measure => $"`{measure.Name()}`"));

    [Test]
    public void OutlierPage_NamesEveryOptionButTheFilters() => File.ReadAllText(Repository.PathOf("docs/outliers.md")).Should()
        .ContainAll(QueryParameter.OfOutliers.Except(QueryParameter.Filters).Select(option => $"`--{option.Name}"));
}
