using Sales.Import;

namespace Sales.Tests.Reading;

public sealed class TotalsRowTests
{
    private const string Dated = "Date,Item,Total\n2024-03-05,Tea,1.50\n2024-03-05,Cake,2.25\n";
    private const string Undated = "Item,Qty,Off,Total\nTea,1,,1.50\nCake,2,0.10,2.25\nBun,1,,1.00\n";

    [TestCase("Total,,3.75")]
    [TestCase("GRAND TOTAL:,2,3.75")]
    [TestCase(",Total,3.75")]
    [TestCase("Total for March,,9.99")]
    [TestCase("2024-03-05 Total,,3.75")]
    [TestCase(",,3.75")]
    public async Task DatedFile_TotalsRow_IsSkipped(string row)
    {
        Feed feed = await Feed.ReadAsync(Dated + row);

        (feed.Amounts.Sum(), feed.Counts.Skipped, feed.Counts.Rejected).Should().Be((3.75m, 1, 0));
    }

    [Test]
    public async Task DatedFile_AmountAloneThatIsNotTheSum_IsRejected() =>
        (await Feed.ReadAsync(Dated + ",,4.00")).Rejects.Should().ContainSingle();

    [Test]
    public async Task DatedFile_ProductNamedTotal_IsASaleWithAWarning()
    {
        Feed feed = await Feed.ReadAsync(Dated + "2024-03-05,Total,3.75");

        feed.Skus.Should().Equal("Tea", "Cake", "Total");
        feed.Warnings.Should().ContainSingle().Which.Should().Match("*line 4*skip_when*");
    }

    [TestCase("Total,4,0.10,4.75")]
    [TestCase("Total,,,4.75")]
    [TestCase("Total (3 lines),4,,4.75")]
    public async Task UndatedFile_TotalsRow_IsSkipped(string row) => (await ReadUndatedAsync(row)).Counts.Skipped.Should().Be(1);

    [TestCase("Total Greek yoghurt,4,,2.00")]
    [TestCase("Dim sum,1,,4.75")]
    [TestCase("Total,1,,2.00")]
    public async Task UndatedFile_ProductNamedLikeATotal_IsASale(string row) => (await ReadUndatedAsync(row)).Sales.Should().HaveCount(4);

    [Test]
    public async Task UndatedFile_TotalThatIsALittleOut_IsRejectedNotStored()
    {
        Feed feed = await ReadUndatedAsync("Total,5,,5.25");

        feed.Amounts.Sum().Should().Be(4.75m);
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().Contain("labelled as a total");
    }

    [Test]
    public async Task UndatedFile_Subtotals_AreEachSkipped() =>
        (await ReadUndatedAsync("Subtotal,4,,4.75\nPie,1,,3\nPie,1,,3\nSubtotal,2,,6\nTotal,6,,10.75")).Counts.Skipped.Should().Be(3);

    private static Task<Feed> ReadUndatedAsync(string rows) => Feed.ReadAsync(
        Undated + rows,
        Mapping.Parse("source: till\ncolumns: {sku: Item, quantity: Qty, discount: Off, total: Total}"),
        new() { Date = new(2024, 3, 5) });
}
