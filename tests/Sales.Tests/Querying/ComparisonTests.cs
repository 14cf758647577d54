namespace Sales.Tests.Querying;

public sealed class ComparisonTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery March = SalesQuery.Of(Measure.Revenue).Starting(new(2024, 3, 1)).Finishing(new(2024, 3, 31));

    [TestCase(Baseline.Previous, "2024-03-04", "2024-03-10", "2024-02-26 to 2024-03-03")]
    [TestCase(Baseline.Previous, "2024-03-01", "2024-03-31", "2024-02-01 to 2024-02-29")]
    [TestCase(Baseline.Previous, "2024-04-01", "2024-06-30", "2024-01-01 to 2024-03-31")]
    [TestCase(Baseline.LastYear, "2025-02-01", "2025-02-28", "2024-02-01 to 2024-02-29")]
    [TestCase(Baseline.LastYear, "2024-02-29", "2024-03-01", "2023-03-01")]
    [TestCase(Baseline.LastYear, "2024-02-29", "2024-02-29", "no dates")]
    [TestCase(Baseline.LastYearByWeekday, "2024-03-04", "2024-03-10", "2023-03-06 to 2023-03-12")]
    public void PreviousPeriod_NamesTheEarlierDates(Baseline baseline, DateOnly from, DateOnly to, string earlier) =>
        March.Starting(from).Finishing(to).ComparedWith(baseline).Run(Db).PreviousPeriod!.Name.Should().Be(earlier);

    [Test]
    public async Task ComparedWith_GivesBothValuesTheChangeAndThePercentage()
    {
        var lastYear = new DateOnly(2023, 3, 5);
        await GivenAsync(
            new(150) { Sku = "grew" },
            new(100) { Sku = "grew", Date = lastYear },
            new(20) { Sku = "new" },
            new(40) { Sku = "stopped", Date = lastYear },
            new(10) { Sku = "was returned" },
            new(-10) { Sku = "was returned", Date = lastYear });

        March.By(Dimension.Sku).ComparedWith(Baseline.LastYear).Run(Db)
            .Select(row => (row.Revenue, row.Previous!.Revenue, row.Change(Measure.Revenue), row.PercentChange(Measure.Revenue)))
            .Should().Equal((150, 100, 50, 50), (20, 0, 20, null), (0, 40, -40, -100), (10, -10, 20, 200));
    }

    [TestCase(Baseline.LastYear, "2024-03-07")]
    [TestCase(Baseline.LastYearByWeekday, "2024-03-05")]
    public async Task ComparedWith_ByDay_PutsAnEarlierSaleUnderTheDayThatItIsComparedWith(Baseline baseline, DateOnly day)
    {
        await GivenAsync(new Line(10) { Date = new(2023, 3, 7) });

        March.By(Dimension.Day).ComparedWith(baseline).Run(Db).Select(row => (row.Day, row.Previous!.Revenue)).Should().Equal((day, 10));
    }

    [Test]
    public async Task LikeForLike_KeepsStoresThatSoldAnythingInBothPeriods()
    {
        var february = new DateOnly(2024, 2, 5);
        await GivenAsync(
            new(1) { Store = 1 },
            new(2) { Store = 1, Date = february, Sku = "another" },
            new(4) { Store = 4 },
            new(8) { Store = 2, Date = february });
        SalesQuery query = March.By(Dimension.Store).WithSkus(1).ComparedWith(Baseline.Previous, likeForLike: true);

        SalesRow row = query.Run(Db).Single();

        (row.Store, row.Revenue, row.Previous!.Revenue).Should().Be(("Cambridge", 1, 0));
        (await query.SalesBehind(row).PageAsync(Db)).Sales.Select(sale => sale.SoldFor).Should().Equal(1);
    }

    [Test]
    public void ComparedWith_WithoutBothDates_IsRefused() =>
        Db.Invoking(SalesQuery.Of(Measure.Revenue).Starting(Line.UsualDate).ComparedWith(Baseline.Previous).Run)
            .Should().Throw<QueryParameterException>().WithMessage("*needs a first and a last date*");
}
