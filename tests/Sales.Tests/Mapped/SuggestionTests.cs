using CsCheck;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

public sealed class SuggestionTests
{
    [TestCase("online-retail", 58635.56)]
    [TestCase("bakery", 20362.21)]
    [TestCase("iowa", 1039951.09)]
    [TestCase("square", 36961.71)]
    [TestCase("toast", 23448.12)]
    [TestCase("shopify", 585942.00)]
    public async Task SuggestAsync_RealExport_GivesItsRevenueUnedited(string name, decimal revenue)
    {
        string path = Repository.Shared($"real/{name}.csv");

        var mapping = Mapping.Parse(await Mapping.SuggestAsync(path));

        (await Feed.ReadAsync(await File.ReadAllBytesAsync(path), mapping)).Amounts.Sum().Should().Be(revenue);
    }

    [Test]
    public async Task SuggestAsync_AnyDialect_FindsTheAmounts()
    {
        foreach ((WrittenSale[] sales, Dialect dialect) in Gen.Select(AnyFile.Sales, AnyFile.Dialects).Seeded(60))
        {
            byte[] file = sales.ToTable().Save(dialect);

            string yaml = await Mapping.SuggestAsync(Feed.File(file));

            (await Feed.ReadAsync(file, Mapping.Parse(yaml))).Amounts
                .Should().Equal(sales.Select(sale => sale.Total), "it is {0}\n{1}", dialect, yaml);
        }
    }

    [Test]
    public async Task SuggestAsync_NamesThatMeanNothing_GoesByValuesAndSaysSo()
    {
        const string Text = "\"a: #1\",\"b \"\"x\"\"\",-,c\nTea,2024-03-05,,3.20\n";

        string yaml = await Mapping.SuggestAsync(Feed.File(Text));

        yaml.Should().Contain("unit_price: \"c\"  # Check: chosen by its values");
        (await Feed.ReadAsync(Text, Mapping.Parse(yaml))).Sales.Select(sale => (sale.Sku.Value, sale.SoldFor))
            .Should().Equal(("Tea", 3.2m));
    }

    [TestCase("Date,Item,Qty,Sale Price,Discount %\n2024-03-05,Tea,2,3.20,10", 6.4)]
    [TestCase("Date,Item,Qty,Cost Price,Retail Price\n2024-03-05,Tea,2,1.00,3.20", 6.4)]
    [TestCase("Date,Item,Quantity (kg),Price (£)\n2024-03-05,Tea,2,3.20", 6.4)]
    [TestCase("Date,Item,Qty,Sales Tax,Item Price\n2024-03-05,Tea,2,0.50,3.20", 6.4)]
    [TestCase("Date,Item,Qty,Price,Discount Total\n2024-03-05,Tea,2,3.20,0.40", 6)]
    [TestCase("Date,Item,Qty,Price,Disc.\n2024-03-05,Tea,2,3.20,0.40", 6)]
    public async Task SuggestAsync_ColumnsThatLookLikeOthers_AreToldApart(string text, decimal soldFor) =>
        (await Feed.ReadAsync(text, Mapping.Parse(await Mapping.SuggestAsync(Feed.File(text))))).Amounts.Should().Equal(soldFor);

    [Test]
    public async Task SuggestAsync_DiscountThatItCannotUse_SaysSo() =>
        (await Mapping.SuggestAsync(Feed.File("Date,Item,Price,Discount %\n2024-03-05,Tea,3.20,10")))
            .Should().Contain("# Check: \"Discount %\" is not taken off the price.");

    [TestCase("05/03/2024,Tea,2.000", "# decimal_mark:", "# date_order:")]
    [TestCase("03/25/2024,Tea,\"2,50\"", "\ndecimal_mark: \",\"", "\ndate_order: mdy")]
    public async Task SuggestAsync_SetsWhatTheFileProvesAndLeavesDoubtsAsComments(string line, string mark, string order) =>
        (await Mapping.SuggestAsync(Feed.File($"Date,Item,Total\n{line}"))).Should().Contain(mark).And.Contain(order);

    [Test]
    public async Task SuggestAsync_FileThatProvesNothing_SetsNothingForLaterFiles() =>
        (await Mapping.SuggestAsync(Feed.File("Date,Item,Total\n01/01/2024,Tea,2"))).Should().NotContainAny("decimal_mark", "date_order");

    [TestCase("2024-03.csv")]
    [TestCase("sales-one.csv")]
    public async Task SuggestAsync_FileNameThatIsNoSource_StillGivesOne(string name) =>
        Mapping.Parse(await Mapping.SuggestAsync(Feed.File("Item,Total\nTea,2", name))).Source.Should().Be("till");

    [TestCase("[]", "*has no records*")]
    [TestCase("1,2,3\n4,5,6", "*has no header*")]
    public async Task SuggestAsync_NothingToGoOn_IsRefused(string text, string message) =>
        await FluentActions.Awaiting(() => Mapping.SuggestAsync(Feed.File(text)))
            .Should().ThrowAsync<SalesImportException>().WithMessage(message);
}
