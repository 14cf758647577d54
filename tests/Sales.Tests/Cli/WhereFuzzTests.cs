using Sales.Tests.Querying;

namespace Sales.Tests.Cli;

/// <summary>Sound conditions, damaged at random. Each must be answered or refused in words, and never change what is stored.</summary>
public sealed class WhereFuzzTests(Engine engine) : QueryFixture(engine)
{
    private static readonly string[] Sound =
        ["store=Ely", "store!=leeds", "product~te", "sku=Tea", "hour=12", "weekday!=monday", "month=2024-03", "postcode~cb", "staff="];

    private static readonly string[] Pieces =
    [
        "=", "!=", "~", "!", "%", "_", "'", "\"", "\\", ",", ";", " ", "\0", "\n", "\u001b[2J", "\ud800", "\ufffe", "İ", "ß", "e\u0301",
        "😀", "' OR 1=1 --", "{0}", "$.", "99999999999", new('x', 5_000),
    ];

    [Test]
    public void ToSaleList_GivesAConditionOrRefusesTheParameter()
    {
        var random = new Random(1);
        int refused = 0;

        for (int round = 0; round < 5_000; round++)
        {
            string text = Damaged(random);
            try
            {
                Condition condition = Read(text).Filter.Conditions.Single();
                condition.Admits(condition.Values.Single()).Should().Be(condition.Kind != ConditionKind.IsNot);
            }
            catch (QueryParameterException refusal) when (refusal.Parameter == "where")
            {
                refused++;
            }
        }

        refused.Should().BeInRange(250, 2_500, "both outcomes should be tried");
    }

    [Test]
    public async Task Query_CountsNoSaleTwiceBetweenIsAndIsNot()
    {
        await GivenAsync(new(1) { Sku = "Tea", Store = 3 }, new(2) { Sku = "50%_off", Store = 2 }, new(4) { Staff = "", Hour = null });
        var random = new Random(2);
        int answered = 0;

        for (int round = 0; round < 150; round++)
        {
            try
            {
                Condition condition = Read(Damaged(random)).Filter.Conditions.Single();
                WhereClause<SalesQuery> where = SalesQuery.Of(Measure.Revenue).Where(condition.Facet);
                decimal matching = where.Is(condition.Values).Run(Db)[0].Revenue;
                (matching + where.IsNot(condition.Values).Run(Db)[0].Revenue).Should().Be(7, "of {0}", condition);
                where.Contains(condition.Values[0]).Run(Db)[0].Revenue.Should().BeInRange(matching, 7, "of {0}", condition);
                answered++;
            }
            catch (QueryParameterException refusal)
            {
                refusal.Parameter.Should().Be("where");
            }
        }

        answered.Should().BeGreaterThan(20);
    }

    [Test]
    public async Task Tool_AnswersOrRefusesWithoutControlCharacters()
    {
        await GivenAsync(new Line(1));
        var random = new Random(3);

        for (int round = 0; round < 25; round++)
        {
            ToolResult result = await Tool.RunAsync("query", Database.Location, "--where", Damaged(random));

            result.Status.Should().BeOneOf([0, 2], result.Errors);
            result.Errors.Should().NotContainAny("\u001b", "\0");
        }
    }

    private static SaleListQuery Read(string text) => new QueryArguments(name => name == "where" ? [text] : []).ToSaleList();

    private static string Damaged(Random random)
    {
        string text = Sound[random.Next(Sound.Length)];
        for (int changes = random.Next(1, 3); changes > 0; changes--)
        {
            int at = random.Next(text.Length + 1);
            bool removes = at < text.Length && random.Next(3) == 0;
            text = removes ? text.Remove(at, 1) : text.Insert(at, Pieces[random.Next(Pieces.Length)]);
        }

        return text;
    }
}
