namespace Sales.Tests.Querying;

public sealed class PlannerTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task Run_ReadsTheSmallestTableThatCanAnswer()
    {
        await GivenDailySalesAsync();
        (SalesQuery Query, string Table)[] choices =
        [
            (Revenue, "SummaryByStore"),
            (Revenue.By(Dimension.PostcodeArea, Dimension.Week), "SummaryByStore"),
            (Revenue.By(Dimension.Staff), "SummaryByStaff"),
            (Revenue.By(Dimension.Sku), "SummaryBySku"),
            (Revenue.By(Dimension.Category), "SummaryBySku"),
            (Revenue.By(Dimension.Sku).WithStoreNames("Cambridge"), "SummaryByStoreSku"),
            (Revenue.By(Dimension.Sku).WithStaffIds(1), "SummaryByStaffSku"),
            (Revenue.By(Dimension.Store, Dimension.Staff), "SummaryByStoreStaff"),
            (Revenue.By(Dimension.Store, Dimension.Sku, Dimension.Day), "Sales"),
            (Revenue.By(Dimension.Hour), "SummaryByHour"),
            (Revenue.WithSources("till"), "SummaryByImport"),
            (Revenue.DiscountedOnly(), "SummaryByStore"),
            (Revenue.WithoutSummaries(), "Sales"),
        ];

        choices.Select(choice => choice.Query.Run(Db).AnsweredFrom.Single()).Should().Equal(choices.Select(choice => choice.Table));
    }

    [Test]
    public async Task Run_OnSalesWithTheirOwnNames_NeedsNoRowsForDays()
    {
        await GivenAsync(new Line(1) { Name = "Tea", Category = "Drink", Attributes = AttributeSet.Of(("payment", "Card")) });
        (SalesQuery Query, string Table)[] choices =
        [
            (Revenue.By(Dimension.Product, Dimension.Month), "SummaryByProduct"),
            (Revenue.By(Dimension.Category, Dimension.Store), "SummaryByCategory"),
            (Revenue.By(Dimension.Product).WithStoreNames("Cambridge"), "Sales"),
            (Revenue.By("payment"), "SummaryByAttributes"),
            (Revenue.By(Dimension.Sku, Dimension.Day), "Sales"),
        ];

        choices.Select(choice => choice.Query.Run(Db).AnsweredFrom.Single()).Should().Equal(choices.Select(choice => choice.Table));
    }

    [Test]
    public async Task Explain_TakesWholeYearsAndMonthsThenRaggedDays()
    {
        await GivenDailySalesAsync();

        Steps(Revenue.Starting(new(2022, 12, 30)).Finishing(new(2024, 2, 29))).Should().BeEquivalentTo(
            "SummaryByStore: 2 days in 2022-12-30 to 2022-12-31",
            "SummaryByStore: 1 year in 2023-01-01 to 2023-12-31",
            "SummaryByStore: 2 months in 2024-01-01 to 2024-02-29");
    }

    [Test]
    public async Task Explain_WhereASummaryHasNoDays_TakesRaggedEndsFromTheSales()
    {
        await GivenDailySalesAsync();

        Steps(Revenue.By(Dimension.Staff, Dimension.Sku).Starting(new(2023, 1, 20)).Finishing(new(2023, 3, 2))).Should().BeEquivalentTo(
            "Sales: 2023-01-20 to 2023-01-31", "SummaryByStaffSku: 1 month in 2023-02-01 to 2023-02-28", "Sales: 2023-03-01 to 2023-03-02");
    }

    [Test]
    public async Task Explain_AfterAnOutsideChange_ReadsThatDayFromTheSalesUntilARefresh()
    {
        await GivenDailySalesAsync();
        var day = new DateOnly(2023, 6, 15);

        await Db.Sales.Where(sale => sale.BusinessDate == day).ExecuteDeleteAsync();
        Revenue.Explain(Db).Steps.Where(step => step.Table == "Sales").Select(step => step.Covers).Should().Equal("2023-06-15");

        await Db.RefreshSummariesAsync();
        Revenue.Run(Db).AnsweredFrom.Should().Equal("SummaryByStore");
    }

    [Test]
    public async Task Explain_ShowsSqlThatSumsInTheDatabase()
    {
        await GivenAsync(new Line(1));

        string plan = SalesQuery.OfTotalSalesByStoreName().WithPostcodePattern("CB%").Explain(Db).ToString();

        plan.Should().MatchEquivalentOf("*-- Stores: the stores\n*-- SummaryByStore: 1 year in *SUM(*GROUP BY*");
    }

    [Test]
    public async Task Explain_ShowsWhereReceiptsComeFrom()
    {
        await GivenAsync(new Line(1));

        Steps(SalesQuery.Of(Measure.Receipts)).Should().EndWith("SummaryOfReceipts: the receipts of 1 year in 2024-01-01 to 2024-12-31");
        Steps(SalesQuery.Of(Measure.Receipts).By(Dimension.Category)).Should().EndWith("Sales: the receipts of 2024-03-05");
    }

    private IEnumerable<string> Steps(SalesQuery query) => query.Explain(Db).Steps.Select(step => $"{step.Table}: {step.Covers}");

    private Task GivenDailySalesAsync() =>
        GivenAsync(Enumerable.Range(0, 500).Select(day => new Line(1) { Date = new DateOnly(2022, 12, 1).AddDays(day) }));
}
