using Sales.Import;
using Sales.Import.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class BuiltInTests
{
    [Test]
    public async Task Square_CountsNetSalesAndRefundsOnTheShopsClock()
    {
        const string Text = """
            Date,Time,Time Zone,Item,Qty,SKU,Gross Sales,Discounts,Net Sales,Tax,Transaction ID,Location
            2024-03-05,20:00:00,Pacific Time (US & Canada),Tea,2.0,,$8.00,-$2.00,$6.00,$0.50,T1,Pier
            2024-03-05,20:05:00,Pacific Time (US & Canada),Cake,-1.0,C1,-$4.00,$1.00,-$3.00,-$0.25,T2,Pier
            """;

        (await Feed.ReadAsync(Text, Mapping.Square)).Sales.Should().Equal(
            new SaleLine("square", new(2024, 3, 5), new(2024, 3, 6, 4, 0, 0), "Pier", StaffId.None, "Tea", 2, 6, 8, null, "T1"),
            new SaleLine("square", new(2024, 3, 5), new(2024, 3, 6, 4, 5, 0), "Pier", StaffId.None, "C1", -1, -3, -4, null, "T2"));
    }

    [Test]
    public async Task Toast_CountsNetPriceMonthFirstAndSkipsVoids()
    {
        const string Text = """
            Order #,Order Date,Server,Menu Item,Gross Price,Discnt,Net Price,Qty,Void?
            1,3/5/24 11:30 PM,Ann,Burger,9.00,1.00,8.00,1,false
            1,3/5/24 11:30 PM,Ann,Fries,3.00,0,3.00,1,true
            """;

        (await Feed.ReadAsync(Text, Mapping.Toast)).Sales.Should().Equal(
            new SaleLine("toast", new(2024, 3, 5), new(2024, 3, 5, 23, 30, 0), "Toast", "Ann", "Burger", 1, 8, 9, null, "1"));
    }

    [Test]
    public async Task Shopify_CarriesEachOrdersFieldsDownAndSkipsCancelledOrders()
    {
        const string Item = "Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Lineitem discount";
        const string Text = $"""
            Name,Financial Status,Currency,Created at,{Item},Cancelled at,Location
            #3,paid,USD,2024-03-05 23:00:00 -0500,2,Mug,5.00,M1,1.00,,Pier
            #3,,,,1,Tea,3.00,,0.00,,
            #2,refunded,USD,2024-03-05 10:00:00 -0500,1,Mug,5.00,M1,0.00,2024-03-05 11:00:00 -0500,
            #2,,,,1,Tea,3.00,,0.00,,
            #1,paid,USD,2024-03-05 09:00:00 -0500,1,Mug,5.00,M1,0.00,,
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Shopify);

        feed.Sales.Select(sale => (sale.BusinessDate.Day, sale.Store, sale.Sku.Value, sale.SoldFor))
            .Should().Equal((5, "Pier", "M1", 9m), (5, "Pier", "Tea", 3m), (5, "Online store", "M1", 5m));
        feed.Counts.Skipped.Should().Be(2);
    }

    [Test]
    public async Task Square_LeavesOutVoidsAndItsOwnGiftCards()
    {
        const string Text = """
            Date,Item,Qty,Net Sales,Tax,Itemization Type
            2024-03-05,Soup,1.0,$8.00,$0.72,Physical Item
            2024-03-05,Soup (Voided),2.0,$0.00,$0.00,Physical Item
            2024-03-05,eGift Card,1.0,$25.00,$0.00,
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Square);

        (feed.Breakdown.NetSales, feed.Breakdown.Tax).Should().Be((8, 0.72m));
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("gift cards", 1, 25), new LeftOut("voids", 1, 0));
    }

    [Test]
    public async Task Square_TrimmedAndSavedAgainInAustralia()
    {
        const string Text = """
            Date,Category,Item,Qty,SKU,Product Sales,Discounts,Net Sales,Tax,Gross Sales,Location
            11/13/2025,Jam,Plum jam,"6,0",J1,$60.00 ,$0.00 ,$60.00 ,$6.00 ,$66.00 ,Market
            11/11/2025,Jam,Fig jam,"1,0",J2,$15.00 ,($1.50),$13.50 ,$1.35 ,$14.85 ,Market
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Square);

        (feed.Units().Sum(), feed.Breakdown.NetSales, feed.Breakdown.Discounts, feed.Breakdown.Tax).Should().Be((7, 73.5m, 1.5m, 7.35m));
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Square_WithoutNetSales_SaysWhatStoodIn()
    {
        Feed feed = await Feed.ReadAsync("Date,Item,Qty,Gross Sales,Discounts\n2024-03-05,Tea,1,$8.00,-$2.00", Mapping.Square);

        feed.Amounts.Should().Equal(6);
        feed.Warnings.Should().ContainSingle().Which.Should().ContainAll("no column 'Net Sales'", "'Gross Sales + Discounts'");
    }

    [Test]
    public async Task Toast_EndsItsDayAtFour_AndLeavesOutDeferredLines()
    {
        const string Text = """
            Order Date,Menu Item,Net Price,Qty,Tax,Void?,Deferred
            3/16/2024 0:40,Ale,40,4,3.2,FALSE,FALSE
            3/16/2024 12:30,Gift Card,50,1,0,FALSE,TRUE
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Toast);

        feed.Rows.Select(row => (row.BusinessDate.Day, row.LocalHour)).Should().Equal((15, 0));
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("gift cards and deposits", 1, 50));
    }

    [Test]
    public async Task Toast_WithoutItsColumnOfVoids_SaysSo() =>
        (await Feed.ReadAsync("Order Date,Menu Item,Net Price,Qty,Deferred\n3/16/2024 12:40,Ale,40,4,FALSE", Mapping.Toast))
            .Warnings.Should().Equal("sales.csv has no column 'Void?', so any voids count as sales.");

    [TestCase("Date,Item,Variant,Quantity,Discounts,Net sales,Cost of goods,Status", "Cancelled")]
    [TestCase("Fecha,Artículo,Variante,Cantidad,Descuentos,Ventas netas,Costo de los bienes,Estado", "Cancelado")]
    public async Task Loyverse_HasTheWholeLinesCost_InAnyEdition(string header, string cancelled)
    {
        string text = $"""
            {header}
            20/03/2024 10:15,Scone,Plain,3.000,0.90,8.10,3.00,
            20/03/2024 10:40,Scone,,-1.000,-0.30,-2.70,-1.00,
            20/03/2024 10:45,Scone,,-1.000,0.00,-3.00,-1.00,{cancelled}
            """;

        Feed feed = await Feed.ReadAsync(text, Mapping.Loyverse);

        feed.Sales.Select(sale => (sale.Sku.Value, sale.Quantity, sale.SoldFor, sale.Cost))
            .Should().Equal(("Scone - Plain", 3m, 8.1m, 3m), ("Scone", -1m, -2.7m, -1m));
        feed.Warnings.Should().BeEmpty();
    }

    [TestCase("Shipping Discount,Order Shipping")]
    [TestCase("Delivery Discount,Order Delivery")]
    public async Task Etsy_SpreadsTheOrdersDiscount(string shipping)
    {
        string text = $"""
            Sale Date,Item Name,Quantity,Price,Discount Amount,{shipping},Order Sales Tax,Item Total,Currency,Order ID
            03/05/24,Fern print,2,6.00,2.00,1,3.5,0,12,USD,5001
            03/05/24,Moss print,1,8.00,0,0,0,0,8,USD,5001
            """;

        Feed feed = await Feed.ReadAsync(text, Mapping.Etsy);

        feed.Sales.Select(sale => (sale.BusinessDate.Month, sale.SoldFor)).Should().Equal((3, 10.8m), (3, 7.2m));
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("shipping", 1, 2.5m));
    }

    [Test]
    public async Task Lightspeed_TakesItsTaxFromTheTotal()
    {
        const string Text = """
            ID,Date,Description,Qty,Retail,Subtotal,Discount,Tax,Total
            501,2024-03-05,Dice,3,$5.00,$15.00,$3.00,10%,$13.20
            502,2024-03-05,Cards,-2,$4.99,$-9.98,$-3.99,10%,$-6.59
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Lightspeed);

        feed.Amounts.Should().Equal(12, -5.99m);
        feed.Discounts().Should().Equal(3, -3.99m);
        feed.Taxes().Should().Equal(1.2m, -0.6m);
    }

    [TestCase("Date,Time,Category,Item,Qty,Gross Sales,Discounts,Net Sales,Tax,Transaction ID", "square")]
    [TestCase("Date,Receipt number,Category,SKU,Item,Variant,Quantity,Gross sales,Discounts,Net sales,Taxes,Store,Status", "loyverse")]
    [TestCase("Fecha,Número de recibo,Categoria,REF,Artículo,Cantidad,Ventas netas,Impuestos,Tienda,Estado", "loyverse")]
    [TestCase("ID,Date,Description,Qty,Retail,Subtotal,Discount,Tax,Total", "lightspeed")]
    [TestCase("Date,Item,Qty,Net Sales", null)]
    public void Fitting_PutsTheTillsOwnFirst(string header, string? name) =>
        BuiltInMappings.Fitting(header.Split(',')).ElementAtOrDefault(0).Should().Be(name);
}
