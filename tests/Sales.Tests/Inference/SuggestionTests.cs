using CsCheck;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Inference;

public sealed class SuggestionTests
{
    [Test]
    public async Task SuggestAsync_AnyDialect_FindsTheAmounts()
    {
        foreach ((WrittenSale[] any, Dialect dialect) in Gen.Select(AnyFile.Sales, AnyFile.Dialects).Seeded(40))
        {
            WrittenSale[] sales = [.. any.Select(sale => sale with { Quantity = Math.Abs(sale.Quantity), IsVoid = false })];
            byte[] file = sales.ToTable().Save(dialect);

            string yaml = await Mapping.SuggestAsync(Feed.File(file));

            (await Feed.ReadAsync(file, Mapping.Parse(yaml))).Amounts
                .Should().Equal(sales.Select(sale => sale.Total), "it is {0}\n{1}", dialect, yaml);
        }
    }

    [Test]
    public async Task ToYaml_AnyInferredMapping_IsReadBackAsItWas()
    {
        IEnumerable<string> exports = LayoutTests.Layouts().Select(layout => (string)layout.Arguments[0]!)
            .Append("\"a: #1\",\"b \"\"x\"\"\",\"[c]\n\\\"\nTea,2024-03-05,3.20\n");
        foreach (string export in exports)
        {
            FileReading reading = await FileReading.InferAsync(Feed.File(export));

            Mapping.Parse(reading.ToYaml()).Should().BeEquivalentTo(reading.Mapping, options => options.ComparingRecordsByMembers());
        }
    }

    [Test]
    public async Task SuggestAsync_ShowsTheProofAndNoValueOfAnUnusedColumn()
    {
        const string Text = "Date,Item,Qty,Price,Total,Kunde,E-Post\n2024-03-05,Tea,2,2.50,5.00,Private Person,someone@example.com";

        string yaml = await Mapping.SuggestAsync(Feed.File(Text));

        yaml.Should().StartWith("# Revenue is Total: Qty × Price = Total on 1 of 1 row.").And.NotContainAny("Private", "example.com");
    }

    [Test]
    public async Task SuggestAsync_FileInDoubt_NamesTheCandidatesAndCannotBeLoadedUnread()
    {
        string yaml = await Mapping.SuggestAsync(Feed.File("Date,Item,Amount 1,Amount 2\n2024-03-05,Tea,2.50,1.10"));

        yaml.Should().Contain("2. 1.10: Revenue is Amount 2.").And.Contain("total: \"Amount 1\"");
        FluentActions.Invoking(() => Mapping.Parse(yaml)).Should().Throw<SalesImportException>();
    }

    [Test]
    public async Task SuggestAsync_ExportOfABuiltInTill_GivesThatMapping() =>
        Mapping.Parse(await Mapping.SuggestAsync(Repository.Shared("real/toast.csv"))).Source.Should().Be("toast");

    [TestCase("£4.00", "GBP")]
    [TestCase("4.00 €", "EUR")]
    [TestCase("$4.00", "USD")]
    [TestCase("4.00", "USD")]
    public async Task SuggestAsync_ExportOfABuiltInTill_TakesTheCurrencyFromItsSign(string amount, string currency)
    {
        string export = $"Date,Time,Category,Item,Qty,SKU,Net Sales,Transaction ID\n2024-03-05,09:00,Tea,Assam,1,T1,{amount},A1";

        Mapping suggested = Mapping.Parse(await Mapping.SuggestAsync(Feed.File(export)));

        (suggested.Source, suggested.Currency).Should().Be(("square", currency));
    }

    [Test]
    public async Task SuggestAsync_SetsOnlyTheNotationThatTheFileProves()
    {
        (await Mapping.SuggestAsync(Feed.File("Date,Item,Total\n03/25/2024,Tea,\"2,50\""))).Should()
            .ContainAll("decimal_mark: \",\"", "date_order: mdy");
        (await Mapping.SuggestAsync(Feed.File("Date,Item,Total\n01/01/2024,Tea,2"))).Should().NotContainAny("decimal_mark", "date_order");
    }
}
