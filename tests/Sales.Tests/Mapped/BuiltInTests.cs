using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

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
}
