namespace Sales.Tests.Querying;

public sealed class MeasureTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Everything = SalesQuery.Of(Enum.GetValues<Measure>());

    [Test]
    public async Task Run_WorksOutEveryMeasure()
    {
        await GivenAsync(
            new(24) { Quantity = 3, ListValue = 30, Cost = 18, Receipt = "A" },
            new(34) { Quantity = 2, ListValue = 60, Receipt = "A" },
            new(-8) { Quantity = -1, ListValue = -10, Cost = -6, Receipt = "B" });

        Everything.Run(Db).Should().ContainSingle().Which.Should().BeEquivalentTo(new
        {
            Count = 3,
            Units = 4,
            Revenue = 50,
            ListValue = 80,
            Discount = 30,
            DiscountRate = 0.375m,
            Refunds = 8,
            Cost = 12,
            Margin = 4,
            MarginRate = 0.25m,
            CostCoverage = 0.32m,
            AverageSoldFor = 12.5m,
            AverageSkuPrice = 20,
            Receipts = 2,
            AverageBasket = 25,
        });
    }

    [Test]
    public async Task Margin_CoversOnlyKnownCostsAndSaysHowMuchThatIs()
    {
        await GivenAsync(new(10) { Cost = 6 }, new(30), new(5) { Sku = "2" });

        SalesQuery.Of(Measure.Margin).By(Dimension.Sku).Run(Db).Select(row => (row.Margin, row.CostCoverage))
            .Should().Equal((4, 0.25m), (null, 0));
    }

    [Test]
    public async Task Ratios_WhenAReturnCancelsTheSale_HaveNoValue()
    {
        await GivenAsync(new(10) { Cost = 6 }, new(-10) { Quantity = -1, Cost = -6 });

        SalesRow row = Everything.WithShares().Run(Db)[0];

        Enum.GetValues<Measure>().Where(measure => row[measure] is null).Should().BeEquivalentTo(
            Enum.GetValues<Measure>().Where(measure => measure.Kind() is MeasureKind.Rate or MeasureKind.Average).Append(Measure.Tax));
        row.Share(Measure.Revenue).Should().BeNull();
    }

    [Test]
    public void Run_OnAnEmptyDatabase_GivesOneRowOfZerosOrNoGroups()
    {
        SalesRow row = Everything.Run(Db).Single();

        (row.Count, row.Revenue, row.Receipts, row.Margin, row.AverageSoldFor).Should().Be((0, 0, 0, null, null));
        Everything.By(Dimension.Month, Dimension.Store).WithEmptyPeriods().Run(Db).Should().BeEmpty();
    }

    [Test]
    public async Task Receipts_AreDistinctWithinAStoreAndDay()
    {
        var line = new Line(10) { Receipt = "1" };
        await GivenAsync(line, line, line with { Store = 4 }, line with { Date = line.Date.AddDays(1) }, new(99));

        SalesQuery.Of(Measure.Receipts, Measure.AverageBasket).By(Dimension.Store).Run(Db)
            .Select(row => (row.Store, row.Receipts, row.AverageBasket)).Should().Equal(("Cambridge", 3, 40m / 3));
    }

    [Test]
    public async Task Receipts_ThatSpanRows_CountOnceInOtherAndInTheTotal()
    {
        await GivenAsync(Enumerable.Range(1, 3).Select(sku => new Line(sku) { Sku = $"{sku}", Receipt = "A" }));

        SalesTable table = SalesQuery.Of(Measure.Revenue, Measure.Receipts).By(Dimension.Sku).Top(1).WithTotal().Run(Db);

        table.Append(table.Total!).Select(row => (row.Kind, row.Revenue, row.Receipts))
            .Should().Equal((RowKind.Group, 3, 1), (RowKind.Other, 3, 1), (RowKind.Total, 6, 1));
    }

    [Test]
    public async Task AverageSkuPrice_CountsEachSaleAtItsOwnDaysPriceAndIsNotRounded()
    {
        await GivenAsync(new(1), new(1), new(1.50m) { ListValue = 2, Date = Line.UsualDate.AddDays(1) });

        SalesQuery.OfAverageSoldForAndSkuPriceBySku().Run(Db)[1].Should().Be(new SaleAverages(3, 3.50m / 3, 4m / 3));
    }

    [Test]
    public async Task Row_AskedForWhatTheQueryWasNot_ThrowsAndSaysWhatToAdd()
    {
        await GivenAsync(new Line(10));

        SalesRow row = SalesQuery.Of(Measure.Revenue).Run(Db)[0];

        row.Invoking(one => one.Units).Should().Throw<InvalidOperationException>().WithMessage("*Add Measure.Units*");
        row.Invoking(one => one.Store).Should().Throw<InvalidOperationException>().WithMessage("*Add Dimension.Store*");
        row.Invoking(one => one.Share(Measure.Revenue)).Should().Throw<InvalidOperationException>().WithMessage("*WithShares*");
        row.Invoking(one => one.Change(Measure.Revenue)).Should().Throw<InvalidOperationException>().WithMessage("*ComparedWith*");
    }
}
