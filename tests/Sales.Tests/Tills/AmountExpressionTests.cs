using Sales.Import;
using Sales.Import.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class AmountExpressionTests
{
    [TestCase("paid - tax", "Day,Item,paid,tax\n2024-03-05,A,12,2", 10)]
    [TestCase("paid - tax + fee", "Day,Item,paid,tax,fee\n2024-03-05,A,12,,1.5", 13.5)]
    [TestCase("paid - tax", "Day,Item,paid,tax,Paid - Tax\n2024-03-05,A,12,2,7", 7)]
    [TestCase("paid - tax", "Day,Item,paid,tax,Paid tax\n2024-03-05,A,12,2,7", 10)]
    [TestCase("Net - Sales", "Day,Item,Net Sales\n2024-03-05,A,7", 7)]
    [TestCase("paid-tax", "Day,Item,paid,tax,paid-tax\n2024-03-05,A,12,2,7", 7)]
    [TestCase("paid - tax", "Sales report\nDay;Item;paid;tax\n2024-03-05;A;12,50;2,25", 10.25)]
    [TestCase("paid - tax", """[{"Day": "2024-03-05", "Item": "A", "paid": "12.00", "tax": 2}]""", 10)]
    [TestCase("paid - tax", """[{"Day": "2024-03-05", "Item": "A", "paid - tax": 7}]""", 7)]
    public async Task Total_IsTheSum_UnlessAColumnHasTheWholeName(string total, string text, decimal revenue) =>
        (await Feed.ReadAsync(text, WithTotal(total))).Amounts.Should().Equal(revenue);

    [Test]
    public async Task Total_WithABlankFirstTerm_GivesWayToTheNext() =>
        (await Feed.ReadAsync("Day,Item,paid,tax,net\n2024-03-05,A,,2,7", WithTotal("paid - tax", "net"))).Amounts.Should().Equal(7);

    [TestCase("12,two", "tax 'two' is not a number")]
    [TestCase(",2", "paid is missing")]
    [TestCase("99999999999,-99999999999", "over the limit")]
    public async Task Term_AtFault_IsNamed(string cells, string reason) =>
        (await Feed.ReadAsync($"Day,Item,paid,tax\n2024-03-05,A,{cells}", WithTotal("paid - tax")))
            .Rejects.Should().ContainSingle().Which.Reason.Should().Contain(reason);

    [Test]
    public async Task Term_ThatTheFileLacks_RefusesItUnlessOptional()
    {
        const string Text = "Day,Item,paid\n2024-03-05,A,12";

        (await Feed.RefusalAsync(Text, WithTotal("paid - tax"))).Should().Contain("no column is named 'tax'");
        (await Feed.ReadAsync(Text, WithTotal("paid - tax") with { OptionalColumns = ["tax"] })).Amounts.Should().Equal(12);
    }

    [Test]
    public async Task Column_InTwoAmounts_StillTellsARowOfTotals()
    {
        var mapping = Mapping.Parse("source: till\ncolumns: {sku: Item, total: paid - tax, tax: tax}");

        Feed feed = await Feed.ReadAsync("Item,paid,tax\nA,12,2\nB,6,1\nTotal,18,3", mapping, new() { Date = new(2024, 3, 5) });

        feed.Amounts.Should().Equal(10, 5);
    }

    [Test]
    public async Task MutatedExpression_GivesAValueOrOurOwnRefusal()
    {
        const string Text = "Day,Item,paid,tax,a.b\n2024-03-05,A,12,2,1";
        string[] pieces =
            [" - ", " + ", "-", "+", " ", "paid", "tax", "a.b", "Day", "Item", "(", "*", "\0", "\uFFFE", "\uD800", "é", "\n"];
        var random = new Random(13);
        int values = 0;
        for (int round = 0; round < 400; round++)
        {
            string total = "paid - tax + a.b";
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(total.Length + 1);
                total = total.Remove(at, Math.Min(random.Next(3), total.Length - at)).Insert(at, pieces[random.Next(pieces.Length)]);
            }

            AmountExpression.Parse(total).Should().NotBeEmpty().And.OnlyContain(term => term.Column != "");
            try
            {
                values += (await Feed.ReadAsync(Text, WithTotal(total))).Sales.Count;
            }
            catch (SalesImportException refusal)
            {
                refusal.Message.Should().StartWith("sales.csv");
            }
        }

        values.Should().BeInRange(10, 390, "the mutations must reach both outcomes");
    }

    private static Mapping WithTotal(params string[] total) =>
        new() { Source = "till", Columns = new() { Date = ["Day"], Sku = ["Item"], Total = total } };
}
