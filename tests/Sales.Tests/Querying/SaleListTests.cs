namespace Sales.Tests.Querying;

public sealed class SaleListTests(Engine engine) : QueryFixture(engine)
{
    [Test]
    public async Task PageAsync_GivesEachSaleWithItsFileAndLine()
    {
        await GivenAsync(new(8.505m) { Quantity = 1.5m, ListValue = 10, Receipt = "A", Hour = 9 }, new(2) { Hour = null, Store = 2 });

        SalePage page = await SalesQuery.OfSales().PageAsync(Db);

        var nine = new DateTime(2024, 3, 5, 9, 0, 0, DateTimeKind.Utc);
        page.Sales.Select(sale => sale with { Id = 0 }).Should().Equal(
            new SaleDetail(0, Line.UsualDate, nine, "Cambridge", 1, 1, null, 1.5m, 10, 8.505m, "A", "till", "till.csv", 1)
            {
                LocalHour = 9,
            },
            new SaleDetail(0, Line.UsualDate, null, "Leeds", 1, 1, null, 1, 2, 2, null, "till", "till.csv", 2));
        page.Sales[0].Timestamp!.Value.Kind.Should().Be(DateTimeKind.Utc);
    }

    [TestCase(4, 2, 2)]
    [TestCase(5, 2, 2, 1)]
    [TestCase(0, 0)]
    public async Task PageAsync_FollowedToTheEnd_GivesWhatTheStreamDoes(int sales, params int[] sizes)
    {
        await GivenAsync(Enumerable.Range(1, sales * 2).Select(number => new Line(number) { Sku = $"{number % 2}" }));
        SaleListQuery odd = SalesQuery.OfSales().WithSkus(1);

        List<SalePage> pages = [await odd.PageAsync(Db, size: 2)];
        while (pages[^1].Next is { } next)
        {
            pages.Add(await odd.PageAsync(Db, size: 2, after: next));
        }

        pages.Select(page => page.Sales.Count).Should().Equal(sizes);
        pages.SelectMany(page => page.Sales).Should().Equal(await odd.StreamAsync(Db).ToListAsync());
    }

    [Test]
    public async Task StreamAsync_LeftPartWay_FreesTheContext()
    {
        await GivenAsync(new(1), new(2));

        SaleDetail first = await SalesQuery.OfSales().StreamAsync(Db).FirstAsync();

        first.SoldFor.Should().Be(1);
        Db.Database.CurrentTransaction.Should().BeNull();
        SalesQuery.OfTotalSalesBySku().Run(Db)[1].Should().Be(3);
    }

    [Test]
    public async Task SalesBehind_KeepsToTheQuerysDatesWithinAPeriod()
    {
        await GivenAsync(Enumerable.Range(1, 40).Select(day => new Line(day) { Date = new DateOnly(2023, 12, 31).AddDays(day) }));
        SalesQuery query = SalesQuery.Of(Measure.Revenue).By(Dimension.Month).Starting(new(2024, 1, 30)).WithTotal();

        SalesTable table = query.Run(Db);

        (await query.SalesBehind(table[0]).PageAsync(Db)).Sales.Select(sale => sale.SoldFor).Should().Equal(30, 31);
        (await query.SalesBehind(table.Total!).PageAsync(Db)).Sales.Sum(sale => sale.SoldFor).Should().Be(table.Total!.Revenue);
    }

    [Test]
    public async Task SalesBehind_ARowOfEarlierSalesOnly_KeepsToTheWeekdayFilter()
    {
        await GivenAsync(new(1) { Date = new(2023, 3, 6) }, new(2) { Date = new(2024, 3, 6) });
        SalesQuery mondays = SalesQuery.Of(Measure.Count).By(Dimension.Day, Dimension.Weekday).WithWeekdays(DayOfWeek.Monday)
            .Starting(new(2024, 3, 1)).Finishing(new(2024, 3, 31)).ComparedWith(Baseline.LastYear);

        SalesRow row = mondays.Run(Db).Single();

        (row.Weekday, row.Count).Should().Be((DayOfWeek.Wednesday, 0));
        (await mondays.SalesBehind(row).PageAsync(Db)).Sales.Should().BeEmpty();
    }

    [Test]
    public async Task SalesBehind_AnOtherRow_IsRefused()
    {
        await GivenAsync(new(1) { Sku = "1" }, new(2) { Sku = "2" });
        SalesQuery query = SalesQuery.Of(Measure.Revenue).By(Dimension.Sku).Top(1);

        query.Run(Db)[1].Invoking(query.SalesBehind).Should().Throw<ArgumentException>().WithMessage("*Leave out Top*");
    }
}
