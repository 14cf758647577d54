using System.Text;
using Sales.Data.Output;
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

        var lines = table.Select(row => (row.Store, row.Month?.Name, row.Revenue, row.Margin));
        #endregion

        lines.Should().Equal(("Cambridge", "2024-03", 90, 15), ("Leeds", "2024-03", 30, null));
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

        var shares = best.Select(row => (row.Store, row.Product, row.Share(Measure.Revenue)));
        decimal everything = best.Total!.Revenue;
        #endregion

        shares.Should().Equal(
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

        var growth = weeks.Select(row => (row.Previous!.Revenue, row.Change(Measure.Revenue), row.PercentChange(Measure.Revenue)));
        #endregion

        growth.Should().Equal((80, 10, 12.5m));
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
    public void Outliers()
    {
        using SalesDbContext db = _database.Open();

        #region Outliers
        IReadOnlyList<DiscountOutlier> staff = SalesQuery.OfDiscountOutliers(Dimension.Staff)
            .Starting(new DateOnly(2024, 3, 1))
            .Finishing(new DateOnly(2024, 3, 31))
            .Run(db);

        var worthALook = staff.Where(row => row.IsFlagged).Select(row => (row.Key, row.Excess));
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
