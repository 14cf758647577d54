using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class ShopifyTests
{
    private const string When = "2024-03-05 10:00:00 -0500";

    private const string Header =
        "Name,Financial Status,Subtotal,Shipping,Taxes,Total,Discount Amount,Refunded Amount,Created at," +
        "Lineitem quantity,Lineitem name,Lineitem price,Lineitem discount,Lineitem taxable,Cancelled at,Location";

    [Test]
    public async Task OrderDiscount_IncludesTheLinesOwn_AndATipIsNoSale()
    {
        Feed feed = await ReadAsync(
            $"#1,paid,81.00,5.00,6.48,92.48,9.00,0.00,{When},1,Mug,30.00,0.00,true,,",
            $"#1,,,,,,,,{When},2,Shirt,30.00,0.00,true,,",
            $"#2,paid,55.00,0.00,0.00,58.00,5.00,0.00,{When},1,Tip,3.00,0.00,false,,",
            $"#2,,,,,,,,{When},1,Mug,30.00,5.00,true,,",
            $"#2,,,,,,,,{When},1,Shirt,30.00,0.00,true,,");

        feed.Revenues().Should().Equal(("Mug", 27m), ("Shirt", 54m), ("Mug", 25m), ("Shirt", 30m));
        feed.Taxes().Should().Equal(2.16m, 4.32m, 0, 0);
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("shipping", 1, 5), new LeftOut("tips", 1, 3));
        feed.Warnings.Should().BeEmpty();
    }

    [TestCase("126.00", "")]
    [TestCase("129.00", $"#1,,,,,,,,{When},1,Tip,3.00,0.00,false,,")]
    public async Task Prices_IncludeTax_WhereTheTotalAddsNone(string total, string tip)
    {
        Feed feed = await ReadAsync($"#1,paid,120.00,6.00,21.00,{total},0.00,0.00,{When},2,Lamp,60.00,0.00,true,,", tip);

        (feed.Breakdown.GrossSales, feed.Breakdown.NetSales, feed.Breakdown.Tax).Should().Be((100, 100, 20));
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Refunds_AreReturnsOnTheOrdersDate_AndAPartIsAnEstimate()
    {
        Feed feed = await ReadAsync(
            $"#1,refunded,100.00,10.00,8.00,118.00,0.00,118.00,{When},1,Lamp,100.00,0.00,true,,",
            $"#2,partially_refunded,100.00,10.00,8.00,118.00,0.00,59.00,{When},2,Rug,50.00,0.00,true,,");

        feed.Revenues().Should().Equal(("Lamp", 100m), ("Lamp", -100m), ("Rug", 100m), ("Rug", -50m));
        feed.Units().Should().Equal(1, -1, 2, 0);
        feed.Taxes().Should().Equal(8, -8, 8, -4);
        (feed.Breakdown.Refunds, feed.Breakdown.EstimatedRefunds, feed.Breakdown.DerivedReturns).Should().Be((150, 50, 2));
        (feed.Counts.Read, feed.Counts.Stored).Should().Be((4, 4));
    }

    [Test]
    public async Task Lines_ThatMissTheSubtotal_AreNamedWithTheDifference()
    {
        Feed feed = await ReadAsync(
            $"#77,paid,75.25,0.00,0.00,75.25,0.00,0.00,{When},1,Mug,30.00,0.00,true,,",
            $"#78,paid,29.00,0.00,0.00,29.00,0.00,0.00,{When},1,Mug,30.00,0.00,true,,");

        feed.Amounts.Should().Equal(30, 30);
        feed.Warnings.Should().SatisfyRespectively(
            first => first.Should().ContainAll("'#77'", "45.25 less"), second => second.Should().ContainAll("'#78'", "1.00 more"));
    }

    [Test]
    public async Task GiftCard_IsLeftOutThoughTheSubtotalCountsIt_UnlikeATaxedHolder()
    {
        Feed feed = await ReadAsync(
            $"#1,paid,58.00,0.00,0.80,58.80,2.00,0.00,{When},1,Shop Gift Card - $50,50.00,0.00,false,,",
            $"#1,,,,,,,,{When},1,Gift card holder,10.00,0.00,true,,");

        feed.Revenues().Should().Equal(("Gift card holder", 8m));
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("gift cards", 1, 50));
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task FreeShipping_TakesNothingOffTheGoods()
    {
        Feed feed = await ReadAsync($"#1,paid,30.00,5.00,2.40,32.40,5.00,0.00,{When},1,Mug,30.00,0.00,true,,");

        (feed.Breakdown.NetSales, feed.Breakdown.Tax).Should().Be((30, 2.40m));
        feed.Breakdown.LeftOut.Should().BeEmpty();
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Discount_ThatTheCustomerDidNotGetOnTheGoods_IsNamedAndNotTakenOff()
    {
        Feed feed = await ReadAsync($"#1,paid,30.00,0.00,2.40,32.40,5.00,0.00,{When},1,Mug,30.00,0.00,true,,");

        feed.Amounts.Should().Equal(30);
        feed.Warnings.Should().ContainSingle().Which.Should().ContainAll("'#1'", "neither its subtotal nor its total");
    }

    [Test]
    public async Task File_SortedByProduct_KeepsEachLineWithItsOrder()
    {
        Feed feed = await ReadAsync(
            $"#1,,,,,,,,{When},1,Bowl,10.00,0.00,true,,",
            $"#2,,,,,,,,{When},1,Bowl,10.00,0.00,true,,",
            $"#2,paid,40.00,0.00,0.00,40.00,0.00,0.00,{When},1,Mug,30.00,0.00,true,{When},",
            $"#1,paid,36.00,0.00,0.00,36.00,4.00,0.00,{When},1,Mug,30.00,0.00,true,,Pier");

        feed.Sales.Select(sale => (sale.Store, sale.SoldFor)).Should().Equal(("Pier", 9m), ("Pier", 27m));
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("voids", 2, 40));
    }

    [Test]
    public async Task File_WithoutItsDiscountsAndRefunds_GoesByTheSubtotalAndStatus()
    {
        const string Text = $"""
            Name,Financial Status,Subtotal,Created at,Lineitem quantity,Lineitem name,Lineitem price
            #1,paid,27.00,{When},1,Mug,30.00
            #2,refunded,30.00,{When},1,Mug,30.00
            """;

        Feed feed = await Feed.ReadAsync(Text, Mapping.Shopify);

        feed.Amounts.Should().Equal(27);
        feed.Taxes().Should().Equal([null]);
        feed.Warnings.Should().ContainSingle().Which.Should().Contain("no column 'Refunded Amount'");
    }

    private static Task<Feed> ReadAsync(params string[] lines) => Feed.ReadAsync(string.Join('\n', [Header, .. lines]), Mapping.Shopify);
}
