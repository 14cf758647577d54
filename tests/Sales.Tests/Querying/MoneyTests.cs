namespace Sales.Tests.Querying;

public sealed class MoneyTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task Money_IsRightInSqlInLinqAndInAQuery()
    {
        await GivenAsync(new(9), new(100), new(4.35m), new(1.15m));

        Sql("""SELECT SUM("SoldFor") AS "Value" FROM "Sales" """).Should().Be(114.50m);
        Sql("""SELECT MAX("SoldFor") AS "Value" FROM "Sales" """).Should().Be(100);
        Db.Sales.Sum(sale => sale.SoldFor * 2).Should().Be(229);
        Db.Sales.Max(sale => sale.SoldFor).Should().Be(100);
        Db.Sales.Where(sale => sale.SoldFor > 4.35m).OrderBy(sale => sale.SoldFor).Select(sale => sale.SoldFor).Should().Equal(9, 100);
        RevenueBothWays(Revenue).Should().Equal(114.50m, 114.50m);

        decimal Sql(string sql) => Db.Database.SqlQueryRaw<decimal>(sql).Single();
    }

    [Test]
    public async Task Revenue_OfAmountsThatBinaryCannotHold_IsExact()
    {
        await GivenAsync(new(4.35m), new(1.15m));

        RevenueBothWays(Revenue.Unrounded()).Should().Equal(5.50m, 5.50m);
    }

    [Test]
    public async Task Revenue_OfTheLargestAmounts_KeepsItsLastPlace()
    {
        decimal largest = FixedPoint.ToDecimal(FixedPoint.Max);
        await GivenAsync([.. Enumerable.Repeat(new Line(largest), 100), new(0.0001m)]);

        RevenueBothWays(Revenue.Unrounded()).Should().AllBeEquivalentTo(9_999_999_999_999.9901m);
    }

    [TestCase("0.0625", "0.13")]
    [TestCase("-0.0625", "-0.13")]
    [TestCase("0.0624", "0.12")]
    public async Task Revenue_IsRoundedOnceAfterSummingHalfAwayFromZero(decimal each, decimal total)
    {
        await GivenAsync(new(each), new(each));

        RevenueBothWays(Revenue).Should().Equal(total, total);
        SalesQuery.OfTotalSalesBySku().Unrounded().Run(Db)[1].Should().Be(each * 2);
    }

    [Test]
    public async Task Total_IsRoundedFromTheSalesAndNotFromTheRows()
    {
        await GivenAsync(new(0.005m) { Sku = "1" }, new(0.005m) { Sku = "2" });

        SalesTable table = Revenue.By(Dimension.Sku).WithTotal().Run(Db);

        table.Append(table.Total!).Select(row => row.Revenue).Should().Equal(0.01m, 0.01m, 0.01m);
    }

    [Test]
    public async Task OrderByDescending_SortsAsNumbers()
    {
        await GivenAsync(new(9) { Sku = "1" }, new(100) { Sku = "2" }, new(25.50m) { Sku = "3" });

        Revenue.By(Dimension.Sku).OrderByDescending(Measure.Revenue).Run(Db).Select(row => row.Revenue).Should().Equal(100, 25.50m, 9);
    }

    private IEnumerable<decimal> RevenueBothWays(SalesQuery query) =>
        [query.Run(Db)[0].Revenue, query.WithoutSummaries().Run(Db)[0].Revenue];
}
