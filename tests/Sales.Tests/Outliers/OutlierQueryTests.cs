using Sales.Tests.Querying;

namespace Sales.Tests.Outliers;

public sealed class OutlierQueryTests(Engine engine) : QueryFixture(engine)
{
    private static readonly OutlierQuery ByStaff = SalesQuery.OfDiscountOutliers();

    [Test]
    public async Task Run_OnFiveHundredStaffOverThirtyDays_FlagsTheGenerousAndNotTheClearanceRail()
    {
        var floor = new ShopFloor(Seed: 1) { Generosity = 1.5 };
        await GivenAsync(floor.Lines());

        IReadOnlyList<DiscountOutlier> staff = await ByStaff.RunAsync(Db);

        staff.Where(row => row.IsFlagged).Select(row => row.Key).Should().BeEquivalentTo(ShopFloor.Generous);
        staff.OrderByDescending(row => row.Discount / row.ListValue).Take(5).Select(row => row.Key)
            .Should().BeEquivalentTo(ShopFloor.OnClearance, "a plain discount rate would point at the wrong five");
        staff.Select(Figures).Order().Should().Equal(floor.Score().Select(Figures).Order(), "the tests with no database speak for this");

        static string Figures(DiscountOutlier row) => $"{row with { Chance = Math.Round(row.Chance, 6) }}";
    }

    [Test]
    public async Task Run_GivesTheExcessOverColleaguesOnTheSameProducts()
    {
        await GivenAsync(
            new(7) { Staff = "Ann", Sku = "tea", ListValue = 10 },
            new(9) { Staff = "Bob", Sku = "tea", ListValue = 10 },
            new(50) { Staff = "Ann", Sku = "sold by nobody else", ListValue = 100 },
            new(-5) { Staff = "Ann", Sku = "tea", ListValue = -10, Quantity = -1 },
            new(1) { Staff = "", Sku = "tea", ListValue = 10 });

        ByStaff.Run(Db).Select(row => (row.Key, row.Count, row.ListValue, row.Discount, row.ExpectedDiscount, row.Excess, row.IsFlagged))
            .Should().Equal(("Ann", 1, 10, 3, 1, 2, false), ("Bob", 1, 10, 1, 3, -2, false));
    }

    [TestCase("KWD", "0.125", "0.124")]
    [TestCase("GBP", "0.13", "0.12")]
    public async Task Run_RoundsMoneyToTheCurrencysPlaces(string currency, decimal discount, decimal excess)
    {
        await GivenAsync(new(0.875m) { Staff = "Ann", ListValue = 1 }, new(0.999m) { Staff = "Bob", ListValue = 1 });
        await Db.Imports.ExecuteUpdateAsync(set => set.SetProperty(import => import.Currency, currency));

        DiscountOutlier ann = ByStaff.Run(Db)[0];

        (ann.Key, ann.Discount, ann.Excess).Should().Be(("Ann", discount, excess));
    }

    [Test]
    public async Task Run_CountsABasketDiscountedWholeAsOneDecision()
    {
        IEnumerable<Line> lines =
            from customer in Enumerable.Range(0, 100)
            from sku in Enumerable.Range(1, 10)
            let paid = customer is 0 or 5 ? 8 : 10
            select new Line(paid) { ListValue = 10, Staff = $"{customer % 5}", Sku = $"{sku}", Receipt = $"{customer}" };
        await GivenAsync(lines);
        bool isFlaggedWithReceipts = ByStaff.Run(Db)[0].IsFlagged;

        await Db.Sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.Receipt, (string?)null));

        isFlaggedWithReceipts.Should().BeFalse("two customers can go to one of five staff by luck");
        ByStaff.Run(Db)[0].IsFlagged.Should().BeTrue("twenty separate sales cannot");
    }

    [TestCase(Dimension.Staff, "3")]
    [TestCase(Dimension.Store, "Ely")]
    public async Task Run_FlagsWhoeverDiscountsMost(Dimension by, string key)
    {
        await GivenAsync(ThreeShops());

        SalesQuery.OfDiscountOutliers(by).Run(Db).Should().HaveCount(3).And.ContainSingle(row => row.IsFlagged).Which.Key.Should().Be(key);
    }

    [Test]
    public async Task Run_BySku_ComparesProductsWithinEachStore()
    {
        await GivenAsync(ThreeShops().Select(line => line with { Sku = line.Staff, Store = 1 }));

        SalesQuery.OfDiscountOutliers(Dimension.Sku).Run(Db).Where(row => row.IsFlagged).Select(row => row.Key).Should().Equal("3");
    }

    [Test]
    public async Task Run_FilteredToOneSubject_StillComparesWithTheRest()
    {
        await GivenAsync(ThreeShops());
        OutlierQuery byStore = SalesQuery.OfDiscountOutliers(Dimension.Store);

        ByStaff.WithStaffIds(3).Run(Db).Should().Equal(ByStaff.Run(Db)[0]);
        byStore.WithStoreNames("Ely").Run(Db).Should().Equal(byStore.Run(Db)[0]);
    }

    [Test]
    public async Task Run_FilteredByAnythingElse_ComparesOnlyThoseSales()
    {
        await GivenAsync(ThreeShops());

        ByStaff.WithStoreNames("Cambridge", "Leeds").Run(Db).Select(row => (row.Key, row.Excess)).Should().Equal(("1", 0), ("2", 0));
        ByStaff.Starting(Line.UsualDate.AddDays(1)).Run(Db).Should().BeEmpty();
    }

    [Test]
    public async Task WithFalseAlarmRate_MovesTheBar()
    {
        await GivenAsync(ThreeShops());
        double chance = ByStaff.Run(Db)[0].Chance;

        ByStaff.WithFalseAlarmRate(chance * 2).Run(Db)[0].IsFlagged.Should().BeTrue();
        ByStaff.WithFalseAlarmRate(chance / 2).Run(Db)[0].IsFlagged.Should().BeFalse();
    }

    [Test]
    public async Task Run_WithNoDiscounts_FlagsNobody()
    {
        await GivenAsync(new(10) { Staff = "1", Receipt = "A" }, new(12) { Staff = "2", ListValue = 10, Receipt = "B" });

        ByStaff.Run(Db).Select(row => (row.Chance, row.IsFlagged)).Should().Equal((1, false), (1, false));
    }

    private static IEnumerable<Line> ThreeShops() =>
        from shop in Enumerable.Range(1, 3)
        from sale in Enumerable.Range(0, 100)
        select new Line(sale < (shop == 3 ? 40 : 10) ? 8 : 10) { ListValue = 10, Store = shop, Staff = $"{shop}" };
}
