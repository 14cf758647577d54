namespace Sales.Tests.Querying;

public sealed class FilterTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Count = SalesQuery.Of(Measure.Count);

    [TestCase("CB%", "CB1 2AD", "CB4 1ZZ", "cb7 4dl")]
    [TestCase("cb_ 2ad", "CB1 2AD")]
    [TestCase("CB")]
    [TestCase(@"\C%")]
    [TestCase("' OR ''='")]
    public async Task WithPostcodePattern_IsLikeAndIgnoresCase(string pattern, params string[] postcodes)
    {
        await GivenAsync(Enumerable.Range(1, 6).Select(store => new Line(1) { Store = store }));

        SalesQuery.OfTotalSalesByPostcode().WithPostcodePattern(pattern).Run(Db).Keys.Should().Equal(postcodes);
    }

    [Test]
    public async Task Lists_WhenEmpty_MatchNothing()
    {
        await GivenAsync(new Line(1));
        SalesQuery[] queries =
        [
            Count.WithSkus(), Count.WithStaffIds(), Count.WithStoreNames(), Count.WithProducts(),
            Count.WithCategories(), Count.WithSources(), Count.WithWeekdays(), Count.WithHours(),
        ];

        queries.Select(query => query.Run(Db)[0].Count).Should().AllBeEquivalentTo(0);
    }

    [Test]
    public async Task Lists_LongerThanADatabaseTakesParameters_Work()
    {
        await GivenAsync(new(1) { Sku = "69999", Staff = "69999" }, new(2) { Sku = "70000" });
        int[] numbers = [.. Enumerable.Range(0, 70_000)];

        SalesQuery query = Count.WithSkus(numbers.Select(number => (Sku)number)).WithStaffIds(numbers.Select(number => (StaffId)number));

        query.Run(Db)[0].Count.Should().Be(1);
        query.WithoutSummaries().Run(Db)[0].Count.Should().Be(1);
    }

    [Test]
    public async Task Codes_MatchExactlyAndComeBackInOrderOfNumber()
    {
        string[] codes = ["9", "10", "00420", "420", "85123A", "85123a"];
        await GivenAsync(Enumerable.Reverse(codes).Select(code => new Line(1) { Sku = code, Staff = code }));

        SalesQuery.OfTotalSalesBySku().Run(Db).Keys.Select(sku => sku.Value).Should().Equal(codes);
        SalesQuery.OfTotalSalesByStaffId().WithSkus(420, "85123A").Run(Db).Keys.Should().Equal(420, "85123A");
    }

    [Test]
    public async Task StartingAndFinishing_IncludeBothWholeDays()
    {
        DateOnly day = Line.UsualDate;
        await GivenAsync(new(1) { Date = day.AddDays(-1) }, new(2) { Hour = 0 }, new(4) { Hour = 23 }, new(8) { Date = day.AddDays(1) });
        SalesQuery<Sku, decimal> totals = SalesQuery.OfTotalSalesBySku();

        totals.Starting(day).Finishing(day).Run(Db)[1].Should().Be(6);
        totals.Starting(DateOnly.MinValue).Finishing(DateOnly.MaxValue).Run(Db)[1].Should().Be(15);
        totals.Starting(day).Finishing(day.AddDays(-1)).Run(Db).Should().BeEmpty();
    }

    [Test]
    public async Task Hour_WhenUnknown_IsNotMidnight()
    {
        await GivenAsync(new(1) { Hour = null }, new(1) { Hour = null }, new(1) { Hour = 0 }, new(1) { Hour = 23 });

        Count.By(Dimension.Hour).Run(Db).Select(row => (row.Hour, row.Label(Dimension.Hour), row.Count))
            .Should().Equal((0, "00", 1), (23, "23", 1), (null, "unknown", 2));
        Count.WithHours(0).Run(Db)[0].Count.Should().Be(1);
        Count.WithHours([null]).Run(Db)[0].Count.Should().Be(2);
    }

    [Test]
    public async Task DiscountedOnly_KeepsDiscountedSalesAndTheirReturns()
    {
        await GivenAsync(new(8) { ListValue = 10 }, new(-4) { ListValue = -5 }, new(100), new(-200), new(12) { ListValue = 10 });

        SalesQuery.Of(Measure.Revenue).DiscountedOnly().Run(Db)[0].Revenue.Should().Be(4);
    }

    [Test]
    public async Task PostcodeArea_IsTheLeadingLettersOrThreeDigits()
    {
        await GivenAsync(Enumerable.Range(1, 6).Select(store => new Line(1) { Store = store }));

        Count.By(Dimension.PostcodeArea).Run(Db).Select(row => (row.PostcodeArea, row.Count))
            .Should().Equal(("", 1), ("500", 1), ("CB", 3), ("LS", 1));
    }
}
