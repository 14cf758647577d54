using Sales.Data.Output;
using Sales.Tests.Querying;

namespace Sales.Tests.Output;

public sealed class SheetsTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task ToSheet_KeysAreTextAndMeasuresAreNumbersOrNull()
    {
        await GivenAsync(new Line(12.5m) { Sku = "420", Hour = null });

        SalesQuery.Of(Measure.Count, Measure.Units, Measure.ListValue, Measure.Margin).By(Dimension.Sku, Dimension.Month, Dimension.Hour)
            .Run(Db).ToSheet().CompactJson().Should()
            .Be("""[{"sku":"420","month":"2024-03","hour":"unknown","count":1,"units":1,"list-value":12.50,"margin":null}]""");
    }

    [Test]
    public void ToSheet_WithNoDimension_IsOneObjectEvenWithATotal() =>
        Revenue.WithTotal().Run(Db).ToSheet().CompactJson().Should().Be("""[{"revenue":0.00}]""");

    [Test]
    public async Task ToSheet_OfLessThanHalfAPennyRefunded_HasNoMinusSign()
    {
        await GivenAsync(new Line(-0.001m));

        Sheet sheet = Revenue.Run(Db).ToSheet();

        (sheet.CompactJson(), sheet.Csv()).Should().Be(("""[{"revenue":0.00}]""", "revenue\n0.00\n"));
    }

    [Test]
    public async Task ToSheet_AddsSharesComparisonsOtherAndTheTotal()
    {
        await GivenAsync(new(30), new(10) { Store = 2 }, new(20) { Date = Line.UsualDate.AddDays(-1) });

        Revenue.By(Dimension.Store).Starting(Line.UsualDate).Finishing(Line.UsualDate).ComparedWith(Baseline.Previous)
            .Top(1).WithShares().WithTotal().Run(Db).ToSheet().Csv().Should().Be("""
            store,revenue,revenue-share,revenue-previous,revenue-change,revenue-change-percent
            Cambridge,30.00,0.75,20.00,10.00,50
            Other,10.00,0.25,0.00,10.00,
            Total,40.00,1,20.00,20.00,100

            """);
    }

    [Test]
    public async Task ToSheet_OfSales_IsTheSameOnEveryDatabase()
    {
        await GivenAsync(new(8.505m) { Quantity = 1.5m, ListValue = 10, Receipt = "=A1" }, new(-2) { Quantity = -1, Hour = null });

        (await SalesQuery.OfSales().PageAsync(Db)).Sales.Select(sale => sale with { Id = 7 }).ToSheet().Csv().Should().Be("""
            id,day,timestamp,store,staff,sku,product,quantity,list-value,sold-for,receipt,source,file,line
            7,2024-03-05,2024-03-05T12:00:00Z,Cambridge,1,1,,1.5,10.00,8.505,"'=A1",till,till.csv,1
            7,2024-03-05,,Cambridge,1,1,,-1,-2.00,-2.00,,till,till.csv,2

            """);
    }

    [Test]
    public async Task ToSheet_OfOutliers_NamesItsFirstColumnForTheDimension()
    {
        await GivenAsync(new(10), new(10) { Store = 2 });

        SalesQuery.OfDiscountOutliers(Dimension.Store).WithStoreNames("Leeds").Run(Db).ToSheet(Dimension.Store).Csv().Should().Be("""
            store,count,list-value,discount,expected-discount,excess,chance,flagged
            Leeds,1,10.00,0.00,0.00,0.00,1,false

            """);
    }
}
