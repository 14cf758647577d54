namespace Sales.Tests.Querying;

public sealed class AttributeQueryTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task Cost_FromACatalogue_HoldsFromItsDateAndYieldsToTheSalesOwn()
    {
        await GivenAsync(
            [Costs(1, new(2024, 1, 1)), Costs(1.5m, new(2024, 3, 5))],
            new(5) { Date = new(2023, 12, 31) },
            new(5) { Date = new(2024, 3, 4), Quantity = 2 },
            new(5) { Date = new(2024, 3, 5) },
            new(5) { Date = new(2024, 3, 6), Cost = 0.25m });

        SalesRow row = SalesQuery.Of(Measure.Cost, Measure.Margin).Run(Db)[0];

        (row.Cost, row.Margin, row.CostCoverage).Should().Be((3.75m, 11.25m, 0.75m));
    }

    [Test]
    public async Task Cost_FromACatalogue_IsRoundedOnceHoweverTheSalesWereGrouped()
    {
        await GivenAsync(
            [Costs(0.0001m, DateOnly.MinValue)],
            Enumerable.Range(1, 4).Select(day => new Line(1) { Date = new(2024, 3, day), Quantity = 0.25m }));

        SalesQuery.Of(Measure.Cost).By(Dimension.Day).WithTotal().Unrounded().Run(Db).Total!.Cost.Should().Be(0.0001m);
    }

    [Test]
    public async Task Run_ByAnAttributeThatIsNotThere_OffersTheNearest()
    {
        await GivenAsync(new Line(1) { Attributes = AttributeSet.Of(("payment", "Card")) });

        Revenue.By("paymnet").Invoking(query => query.Run(Db)).Should().Throw<QueryParameterException>()
            .WithMessage("'paymnet' is neither*The nearest is 'payment'.*");
        (await Db.AttributeNamesAsync()).Should().Equal("payment");
    }

    [Test]
    public async Task Run_WithValuesThatMatchNothing_SaysWhich()
    {
        await GivenAsync(new Line(1) { Sku = "T1", Name = "Green tea", Attributes = AttributeSet.Of(("payment", "Card")) });

        SalesTable table = Revenue.WithProducts("Green tea", "T1").Where("payment").Is("CARD", "Crad").Run(Db);

        table[0].Revenue.Should().Be(1);
        table.Notices.Should().Equal(new UnmatchedValue(Dimension.Product, "T1", null), new UnmatchedValue("payment", "Crad", "Card"));
    }

    [Test]
    public async Task WithLatestNames_TakesTheLastLineOfTheLastDay_OrElseTheCatalogue()
    {
        var ledger = new Ledger([new(1) { Name = "Sencha", Hour = 15 }, new(2) { Name = "Green tea", Hour = 9 }, new(4) { Sku = "2" }])
        {
            Products = { [(Line.UsualDate, "1")] = new() { Date = Line.UsualDate, Sku = "1", Name = "Green tea" } },
            Catalogue = [new() { Key = "1", Name = "Tea" }, new() { Key = "2", Name = "Mug" }],
        };
        await ledger.SaveAsync(Db);

        Revenue.By(Dimension.Sku).WithLatestNames().Run(Db).Select(row => (row.Product, row.Revenue))
            .Should().Equal(("Sencha", 3), ("Mug", 4));
    }

    private static CatalogueEntry Costs(decimal cost, DateOnly from) => new() { Key = "1", Cost = cost, From = from };

    private Task GivenAsync(List<CatalogueEntry> catalogue, params IEnumerable<Line> lines) =>
        new Ledger(lines) { Catalogue = catalogue }.SaveAsync(Db);
}
