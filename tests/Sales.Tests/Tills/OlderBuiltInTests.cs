using Sales.Import;
using Sales.Tests.Mapped;

namespace Sales.Tests.Tills;

/// <summary>Sales that were loaded with the built-in mappings of version 1.0, and are loaded again with today's.</summary>
public sealed class OlderBuiltInTests(Engine engine) : LoadFixture(engine)
{
    private const string OlderShopify = """
        source: shopify
        time_zone: offset
        store: Online store
        columns: {name: Lineitem name, quantity: Lineitem quantity, unit_price: Lineitem price, date: Created at, receipt: Name}
        """;

    private const string OlderToast = """
        source: toast
        currency: USD
        time_zone: UTC
        date_order: mdy
        store: Toast
        columns: {name: Menu Item, total: Net Price, date: Order Date}
        """;

    private const string Orders = """
        Name,Subtotal,Shipping,Taxes,Total,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price
        #1,27.00,0.00,2.16,32.16,3.00,2024-03-05 10:00:00 -0500,1,Mug,30.00
        #1,,,,,,2024-03-05 10:00:00 -0500,1,Tip,3.00
        """;

    [Test]
    public async Task Shopify_IsToldWhatDiffers_AndReplaceCorrectsIt()
    {
        await LoadAsOlderAsync(Orders, OlderShopify);

        (await RefusalAsync(Orders, Mapping.Shopify)).Should().ContainAll("2 sales worth 33.00", "1 sale worth 27.00", "Replace");
        Stored().Should().Be((2, 33m));

        await LoadAsync(Orders, Mapping.Shopify, new() { Replace = true });
        Stored().Should().Be((1, 27m));
        Tax().Should().Be(2.16m);
        (await LoadAsync(Orders, Mapping.Shopify)).IsUnchanged.Should().BeTrue();
    }

    [Test]
    public async Task Toast_MovesItsSmallHoursToTheNightBefore()
    {
        const string Night = "Order Date,Menu Item,Net Price\n3/15/2024 19:00,Ale,100\n3/16/2024 0:40,Ale,40";
        await LoadAsOlderAsync(Night, OlderToast);

        (await RefusalAsync(Night, Mapping.Toast)).Should().ContainAll("2024-03-16", "Replace");

        await LoadAsync(Night, Mapping.Toast, new() { Replace = true });
        Stored().Should().Be((2, 140m));
        Db.Sales.Select(sale => sale.BusinessDate).Distinct().Should().Equal(new DateOnly(2024, 3, 15));
    }

    [Test]
    public async Task Sales_ThatLackOnlyTheirTax_GainItOnlyByReplace()
    {
        const string Lunch = "Order Date,Menu Item,Net Price,Tax\n3/15/2024 12:00,Soup,8,0.64";
        await LoadAsOlderAsync(Lunch, OlderToast);

        (await RefusalAsync(Lunch, Mapping.Toast)).Should().ContainAll("tax", "Replace");
        Tax().Should().BeNull();

        await LoadAsync(Lunch, Mapping.Toast, new() { Replace = true });
        Stored().Should().Be((1, 8m));
        Tax().Should().Be(0.64m);
    }

    private decimal? Tax() => SalesQuery.Of(Measure.Tax).Run(Db).Single().Tax;

    // That version kept a name only with the day's product.
    private async Task LoadAsOlderAsync(string text, string yaml)
    {
        await LoadAsync(text, Mapping.Parse(yaml));
        await Db.Sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.NameId, (int?)null));
    }
}
