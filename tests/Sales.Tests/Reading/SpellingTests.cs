using Sales.Import;
using Sales.Tests.Mapped;

namespace Sales.Tests.Reading;

public sealed class SpellingTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Date,Item,Total,Group\n";

    [TestCase("sku: Item")]
    [TestCase("name: Item")]
    [TestCase("sku: Date, name: Item")]
    public async Task Load_NamesThatDifferInCase_AreOneWithinAFileAndAcrossLoads(string product)
    {
        var mapping = Mapping.Parse($"source: till\ncolumns: {{date: Date, total: Total, category: Group, {product}}}");

        await LoadAsync($"{Header}2024-03-05,Éclair,1,Bakery\n2024-03-06,ÉCLAIR,2,BAKERY", mapping);
        await LoadAsync($"{Header}2024-03-07,éclair,4,bakery", mapping);

        SalesRow row = SalesQuery.Of(Measure.Revenue).By(Dimension.Product, Dimension.Category).Run(Db).Single();
        (row.Label(Dimension.Product), row.Label(Dimension.Category), row.Revenue).Should().Be(("Éclair", "Bakery", 7));
    }

    [Test]
    public async Task Load_CodesThatDifferInCase_StayApart()
    {
        await LoadAsync($"{Header}2024-03-05,85123A,1,\n2024-03-05,85123a,2,");

        SalesQuery.Of(Measure.Revenue).By(Dimension.Sku).Run(Db).Should().HaveCount(2);
    }

    [TestCase("KWD", "3.505")]
    [TestCase("GBP", "3.51")]
    [TestCase("JPY", "4")]
    public async Task Query_RoundsToTheCurrencysOwnPlaces(string currency, decimal revenue)
    {
        await LoadAsync($"{Header}2024-03-05,A,1.255,\n2024-03-05,B,2.25,", Feed.Simple with { Currency = currency });

        Stored().Revenue.Should().Be(revenue);
    }
}
