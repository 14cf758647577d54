namespace Sales.Tests.Querying;

public sealed class RowChoiceTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task Top_GathersAsOtherAllThatIsNotShown()
    {
        await GivenAsync(new(50) { Sku = "1" }, new(30) { Sku = "2" }, new(15) { Sku = "3" }, new(5) { Sku = "4" });

        Revenue.By(Dimension.Sku).Having(Measure.Revenue, atMost: 30).Top(2).WithShares().Run(Db)
            .Select(row => (row.Sku.Value, row.Share(Measure.Revenue))).Should().Equal(("2", 0.30m), ("3", 0.15m), ("Other", 0.55m));
    }

    [Test]
    public async Task Top_WithAProductCalledOther_KeepsTheTwoApart()
    {
        await GivenAsync(new(50) { Sku = "Other" }, new(30) { Sku = "2" });

        Revenue.By(Dimension.Product).Top(1).Run(Db).Select(row => (row.Kind, row.Revenue))
            .Should().Equal((RowKind.Group, 50), (RowKind.Other, 30));
    }

    [Test]
    public void Top_WithinWhatIsNotGroupedBy_IsRefused() =>
        Db.Invoking(Revenue.By(Dimension.Sku).Top(1, within: [Dimension.Store]).Run)
            .Should().Throw<QueryParameterException>().WithMessage("*not grouped by store*");

    [Test]
    public async Task OrderBy_PutsRowsWithNoValueLastEitherWay()
    {
        await GivenAsync(new(9) { Sku = "1" }, new(9) { Sku = "2", Cost = 1 }, new(9) { Sku = "3", Cost = 10 });
        SalesQuery bySku = Revenue.By(Dimension.Sku);

        bySku.OrderBy(Measure.Margin).Run(Db).Select(row => row.Sku).Should().Equal(3, 2, 1);
        bySku.OrderByDescending(Measure.Margin).Run(Db).Select(row => row.Sku).Should().Equal(2, 3, 1);
    }

    [Test]
    public async Task WithEmptyPeriods_FillsEachGroupOverTheDatesAskedFor()
    {
        await GivenAsync(new(10) { Date = new(2024, 1, 31) }, new(20) { Date = new(2024, 3, 1), Store = 2 });

        Revenue.By(Dimension.Store, Dimension.Month).Finishing(new(2024, 4, 1)).WithEmptyPeriods().Run(Db)
            .Select(row => row.Revenue).Should().Equal(10, 0, 0, 0, 0, 0, 20, 0);
    }

    [TestCase("0001-01-01", "*years 1900 to 2999*")]
    [TestCase("1900-01-01", "*over a million rows*")]
    public async Task WithEmptyPeriods_OverAbsurdDates_IsRefused(DateOnly from, string message)
    {
        await GivenAsync(Enumerable.Range(1, 30).Select(sku => new Line(1) { Sku = $"{sku}" }));

        Db.Invoking(Revenue.By(Dimension.Sku, Dimension.Day).Starting(from).WithEmptyPeriods().Run)
            .Should().Throw<QueryParameterException>().WithMessage(message);
    }

    // Near the most cuts that the SQL will name, and past it.
    [TestCase(399)]
    [TestCase(420)]
    public async Task ByWeek_OverManyYears_GivesEveryWeek(int weeks)
    {
        await GivenAsync(Enumerable.Range(1, weeks)
            .Select(week => new Line(week) { Date = Line.UsualDate.AddDays(7 * week), Receipt = "A" }));
        SalesQuery byWeek = SalesQuery.Of(Measure.Revenue, Measure.AverageBasket).By(Dimension.Week);

        byWeek.Run(Db).Select(row => (row.Week!.First, row.Revenue, row.AverageBasket)).Should().Equal(
            Enumerable.Range(1, weeks).Select(week => (new DateOnly(2024, 3, 4).AddDays(7 * week), (decimal)week, (decimal?)week)));
    }
}
