using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class ReceiptTests
{
    private const string Header = "Date,Order,Item,Total,Voucher\n";

    private static readonly Mapping Vouchers = Feed.With("receipt: Order", "currency: GBP\nper_receipt: {discount: Voucher}");

    [TestCase("10.00", "10.00", "10.00")]
    [TestCase("10.00", "", "")]
    [TestCase("0", "0", "-10.00")]
    public async Task Discount_CountsOnce_AndItsSharesAddUp(string first, string second, string third)
    {
        Feed feed = await ReadAsync($"2024-03-05,1,A,5,{first}\n2024-03-05,1,B,5,{second}\n2024-03-05,1,C,5,{third}");

        feed.Discounts().Should().BeEquivalentTo([3.34m, 3.33m, 3.33m]);
        feed.Warnings.Should().BeEmpty();
    }

    [TestCase("2024-03-05,1,A,30,4\n2024-03-05,2,B,9,\n2024-03-05,1,C,10,4", new[] { 27d, 9, 9 }, Description = "Lines apart")]
    [TestCase("2024-03-05,1,A,30,4\n2024-03-06,1,B,10,1", new[] { 26d, 9 }, Description = "A number used again")]
    [TestCase("2024-03-05 23:50,1,A,30,4\n2024-03-06 00:10,1,B,10,4", new[] { 27d, 9 }, Description = "Past midnight")]
    [TestCase("2024-03-05,1,A,30,3\n2024-03-05,1,B,-10,\n2024-03-05,1,C,0,", new[] { 27d, -10, 0 }, Description = "An exchange")]
    [TestCase("2024-03-05,1,A,-30,4\n2024-03-05,1,B,-10,", new[] { -27d, -9 }, Description = "Only returns")]
    [TestCase("2024-03-05,,A,5,1\n2024-03-05,,B,5,1", new[] { 4d, 4 }, Description = "No number")]
    [TestCase("2024-03-05,,A,5,8\n2024-03-05,,B,5,0\n2024-03-05,,C,5,0", new[] { 1d, 1, 5 }, Description = "No number, and too short")]
    public async Task Discount_ComesOffItsOwnReceipt(string lines, double[] revenues)
    {
        Feed feed = await ReadAsync(lines);

        feed.Amounts.Should().Equal(revenues.Select(revenue => (decimal)revenue));
        feed.Warnings.Should().BeEmpty();
    }

    [TestCase("2024-03-05,1,A,5,8", 0, "more than its lines are worth")]
    [TestCase("2024-03-05,1,A,5,1\n2024-03-05,1,B,5,2", 8, "give it different amounts")]
    [TestCase("2024-03-05,1,A,5,1\n2024-03-09,1,B,5,1", 8, "its amounts counted twice")]
    public async Task Receipt_InDoubt_IsNamed(string lines, decimal revenue, string warning)
    {
        Feed feed = await ReadAsync(lines);

        feed.Amounts.Sum().Should().Be(revenue);
        feed.Warnings.Should().ContainSingle().Which.Should().ContainAll("Order '1'", warning);
    }

    [TestCase("2024-03-05,1,A,5,2\n2024-03-05,1,B,five,")]
    [TestCase("2024-03-05,1,A,5,2\nlater,1,B,5,")]
    [TestCase("2024-03-05,1,A,5,\n2024-03-05,1,B,5,two")]
    public async Task RejectedLine_TakesItsReceiptWithIt(string lines)
    {
        Feed feed = await ReadAsync($"{lines}\n2024-03-05,2,C,7,1");

        feed.Amounts.Should().Equal(6);
        feed.Rejects.Should().HaveCount(2).And.Subject.First().Reason.Should().Contain("shares its amounts with line 3");
    }

    [Test]
    public async Task RejectedLine_OfAReceiptWithNothingToSpread_GoesAlone() =>
        (await ReadAsync("2024-03-05,1,A,5,0\n2024-03-05,1,B,five,")).Amounts.Should().Equal(5);

    [Test]
    public async Task RepeatedLine_TakesNoShare()
    {
        const string Text = "Date,Order,Item,Total,Voucher,Id\n2024-03-05,1,A,30,4,a\n2024-03-05,1,B,10,4,b\n2024-03-05,1,A,30,4,a";

        Feed feed = await Feed.ReadAsync(Text, Vouchers with { Columns = Vouchers.Columns with { Id = ["Id"] } });

        feed.Amounts.Should().Equal(27, 9);
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Receipts_OfTwoStores_AreApart()
    {
        const string Text = "Date,Order,Item,Total,Voucher,Shop\n2024-03-05,1,A,30,4,North\n2024-03-05,1,B,10,,South";

        (await Feed.ReadAsync(Text, Vouchers with { Columns = Vouchers.Columns with { Store = ["Shop"] } })).Amounts.Should().Equal(26, 10);
    }

    [Test]
    public async Task TaxRate_IsTakenOfWhatIsLeftAfterTheDiscount()
    {
        Mapping mapping = Vouchers with { PricesIncludeTax = true, Columns = Vouchers.Columns with { TaxPercent = ["VAT"] } };

        Feed feed = await Feed.ReadAsync("Date,Order,Item,Total,Voucher,VAT\n2024-03-05,1,A,24,17,20\n2024-03-05,1,B,10,,0", mapping);

        feed.Amounts.Should().Equal(10, 5);
        feed.Taxes().Should().Equal(2, 0);
        feed.Discounts().Should().Equal(10, 5);
    }

    [Test]
    public async Task FillDown_WithANumberUsedAgain_StaysWithTheLineAbove()
    {
        Feed feed = await Feed.ReadAsync(
            $"{Header}2024-03-05,1,A,5,\n,1,B,5,\n2024-03-06,1,C,5,2\n,1,D,5,", Vouchers with { FillDown = ["Date"] });

        feed.Sales.Select(sale => (sale.BusinessDate.Day, sale.SoldFor)).Should().Equal((5, 5m), (5, 5m), (6, 4m), (6, 4m));
    }

    private static Task<Feed> ReadAsync(string lines) => Feed.ReadAsync(Header + lines, Vouchers);
}
