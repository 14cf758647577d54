using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

/// <summary>How a mapping makes a sale of a line.</summary>
public sealed class MappedLineTests
{
    private const string Priced = "Date,Item,Qty,Price,Off,Total,Cost\n2024-03-05,Tea,";
    private const string Amounts = "quantity: Qty, unit_price: Price, discount: Off, unit_cost: Cost";

    [TestCase("2,3.50,,,1", 2, 7, 7, 2)]
    [TestCase("2,3.50,1.00,,1", 2, 6, 7, 2)]
    [TestCase("2,3.50,-1.00,,1", 2, 6, 7, 2)]
    [TestCase("2,3.50,NULL,6.50,1", 2, 6.5, 7, 2)]
    [TestCase("2,,0.50,6.50,1", 2, 6.5, 7, 2)]
    [TestCase("0.25,3.50,,,1", 0.25, 0.875, 0.875, 0.25)]
    [TestCase("1,3.50,3.50,0,1", 1, 0, 3.5, 1)]
    [TestCase("-2,3.50,1.00,,1", -2, -6, -7, -2)]
    [TestCase("-2,-3.50,,,1", -2, -7, -7, -2)]
    [TestCase("2,3.50,,-7,1", -2, -7, -7, -2)]
    public async Task Amounts_AreWorkedOut(string cells, decimal quantity, decimal soldFor, decimal listValue, decimal cost)
    {
        SaleLine sale = (await Feed.ReadAsync(Priced + cells, Feed.With(Amounts))).Sales.Single();

        (sale.Quantity, sale.SoldFor, sale.ListValue, sale.Cost).Should().Be((quantity, soldFor, listValue, cost));
    }

    [TestCase("1,,,,", "Total is missing")]
    [TestCase(",3.50,,,", "Qty is missing")]
    [TestCase("1,3.50,4.00,,", "is more than the line can be worth")]
    [TestCase("1,3.50,10%,,", "is a percentage")]
    [TestCase("1,3.50,#N/A,,", "is not a number")]
    [TestCase("99999999,99999999,,,", "over the limit")]
    public async Task Amounts_ThatMakeNoSale_AreRejected(string cells, string cause) =>
        (await Feed.ReadAsync(Priced + cells, Feed.With(Amounts))).Rejects.Should().ContainSingle().Which.Reason.Should().Contain(cause);

    [Test]
    public async Task Amounts_WorkedOutPastFourPlaces_AreRoundedAsARepair()
    {
        Feed feed = await Feed.ReadAsync(Priced + "0.333,1.99,,,", Feed.With(Amounts));

        feed.Amounts.Should().Equal(0.6627m);
        feed.Counts.Repairs.Should().Contain("amount rounded to four places", 1);
    }

    [Test]
    public async Task Amounts_PositiveOnANegativeQuantity_Warn() =>
        (await Feed.ReadAsync(Priced + "-1,,,3.50,", Feed.With(Amounts))).Warnings
            .Should().ContainSingle().Which.Should().Contain("counted as takings");

    [Test]
    public async Task OptionalColumns_MayBeAbsent()
    {
        Mapping mapping = Feed.With("quantity: Qty, staff: Clerk", "optional_columns: [Qty, Clerk]");

        Feed feed = await Feed.ReadAsync("Date,Item,Total\n2024-03-05,Tea,3\n2024-03-05,Tea,-3", mapping);

        feed.Sales.Select(sale => (sale.Quantity, sale.StaffId)).Should().Equal((1m, StaffId.None), (-1m, StaffId.None));
    }

    [Test]
    public async Task Product_WhereALineHasNoSku_LeavesNamesAndCategoriesOneSpelling()
    {
        const string Text = "Date,Item,Total,Name,Group\n2024-03-05,T1,3,Tea,Hot drinks\n2024-03-05,,4,TEA,HOT  DRINKS";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("name: Name, category: Group", "product: Other"));

        feed.Rows.Select(row => (row.Sku, row.Name, row.Category)).Should()
            .Equal(("T1", "Tea", "Hot drinks"), ("Other", "Tea", "Hot drinks"));
    }

    [TestCase("min_price: 3.5", "1,3.50,,,", "1,3.49,,,")]
    [TestCase("min_price: 3.5", "2,,,7,", "2,,,6,")]
    [TestCase("max_quantity: 10", "10,1,,,", "-11,1,,,")]
    [TestCase("max_decimals: 1", "1,3.50,,,", "1,3.55,,,")]
    public async Task Rules_RejectJustPastTheirBound(string rule, string kept, string broken)
    {
        Feed feed = await Feed.ReadAsync($"{Priced}{kept}\n2024-03-05,Tea,{broken}", Feed.With(Amounts, $"rules: {{{rule}}}"));

        feed.Rejects.Should().ContainSingle(line => line.Line == 3).Which.Reason.Should().Contain(rule.Split(':')[0]);
        feed.Sales.Should().ContainSingle();
    }

    [Test]
    public async Task Rules_ReportEveryFaultOfALine() =>
        (await Feed.ReadAsync(Priced + "1,1,,,", Feed.With(Amounts, "rules: {required_fields: [Cost], product_prefix: Cake}"))).Rejects
            .Should().ContainSingle().Which.Reason.Should().Match("Cost is missing*product_prefix 'Cake'*");

    [TestCase("true", "TRUE", "yes", "1")]
    [TestCase("[void, training mode]", "Void", "Training  Mode")]
    [TestCase("\"*\"", "anything")]
    public async Task SkipWhen_MatchesLoosely(string rule, params string[] values)
    {
        string lines = string.Concat(values.Select(value => $"2024-03-05,Cake,not read,{value}\n"));

        Feed feed = await Feed.ReadAsync(
            $"Date,Item,Total,Flag\n2024-03-05,Tea,1,\n{lines}", Feed.With("", $"skip_when: {{Flag: {rule}}}"));

        (feed.Counts.Stored, feed.Counts.Skipped).Should().Be((1, values.Length));
    }

    [Test]
    public async Task FillDown_CarriesValuesWithinAReceiptAndNotIntoTheNext()
    {
        const string Text = "Order,Date,Clerk,Item,Total\n1,2024-03-05,Ann,Tea,1\n1,,,Cake,2\n2,2024-03-06,,Bun,3";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("receipt: Order, staff: Clerk", "fill_down: [Date, Clerk]"));

        feed.Sales.Select(sale => (sale.BusinessDate.Day, sale.StaffId.Value)).Should().Equal((5, "Ann"), (5, "Ann"), (6, ""));
    }

    [Test]
    public async Task FillDown_DoesNotCarryPastAMisshapenLine() =>
        (await Feed.ReadAsync("Date,Item,Total\n2024-03-05,Tea,1\n2024-03-06,Tea, green,2\n,Cake,3", Feed.With("", "fill_down: Date")))
            .Rejects.Select(line => line.Line).Should().Equal(3, 4);

    [TestCase("7,Ely", "7,Ely", 1)]
    [TestCase("7,Ely", "7,Soham", 2)]
    [TestCase(",Ely", ",Ely", 2)]
    [TestCase("NULL,Ely", "NULL,Ely", 2)]
    [TestCase("N/A,Ely", "N/A,Ely", 2)]
    public async Task Id_DropsOnlyARealRepeatInOneStore(string first, string second, int kept) =>
        (await ReadIdsAsync($"2024-03-05,Tea,1,{first}\n2024-03-05,Tea,1,{second}")).Sales.Should().HaveCount(kept);

    [Test]
    public async Task Id_RepeatedWithOtherContent_Warns() =>
        (await ReadIdsAsync("2024-03-05,Tea,1,7,Ely\n2024-03-05,Cake,2,7,Ely")).Warnings
            .Should().ContainSingle().Which.Should().Contain("line 3: Id '7' repeats the id of a line with other content");

    [Test]
    public async Task Id_ThatLostItsDigits_IsRejectedNotDroppedAsARepeat() =>
        (await ReadIdsAsync("2024-03-05,Tea,1,5E+17,Ely\n2024-03-05,Cake,2,5E+17,Ely")).Rejects.Should().HaveCount(2);

    [TestCase("Europe/London", "2024-06-30 23:30", "2024-06-30 22:30", 30)]
    [TestCase("Europe/London", "2024-06-30T23:30Z", "2024-06-30 23:30", 1)]
    [TestCase("Europe/London", "2024-10-27 01:30", "2024-10-27 00:30", 27)]
    [TestCase("Europe/London", "2024-03-31 01:30", "2024-03-31 01:30", 31)]
    [TestCase("Central Standard Time", "2024-06-30 23:30", "2024-07-01 04:30", 30)]
    [TestCase("offset", "2024-06-30 23:30 -0500", "2024-07-01 04:30", 30)]
    public async Task TimeZone_GivesTheInstantAndTheBusinessDate(string zone, string written, DateTime utc, int day)
    {
        SaleLine sale = (await Feed.ReadAsync($"Date,Item,Total\n{written},Tea,1", Feed.Simple with { TimeZone = zone })).Sales.Single();

        (sale.Timestamp, sale.BusinessDate.Day).Should().Be((utc, day));
    }

    [Test]
    public async Task TimeZone_OfOffsets_KeepsTheDateAndHourOfATimeWithNone()
    {
        Mapping mapping = Feed.Simple with { TimeZone = Mapping.OffsetAsWritten };

        Feed feed = await Feed.ReadAsync("Date,Item,Total\n2024-06-30 23:30,Tea,1", mapping);

        feed.Sales.Single().Timestamp.Should().Be(new(2024, 6, 30, 23, 30, 0));
        feed.Warnings.Should().ContainSingle().Which.Should().Contain("has no offset from UTC");
    }

    [Test]
    public async Task Date_Given_RejectsLinesOfOtherDays() =>
        (await Feed.ReadAsync("Date,Item,Total\n2024-03-05,Tea,1\n2024-03-06,Cake,1", options: new() { Date = new(2024, 3, 5) })).Rejects
            .Should().ContainSingle().Which.Reason.Should().Contain("is on 2024-03-06, not 2024-03-05");

    [Test]
    public async Task Currency_ThatChangesWithinAFile_IsRejected() =>
        (await Feed.ReadAsync("Date,Item,Total,Ccy\n2024-03-05,Tea,1,gbp\n2024-03-05,Tea,1,EUR", Feed.With("currency: Ccy"))).Rejects
            .Should().ContainSingle().Which.Reason.Should().Contain("is not the feed's currency, GBP");

    private static Task<Feed> ReadIdsAsync(string lines) =>
        Feed.ReadAsync($"Date,Item,Total,Id,Shop\n{lines}", Feed.With("id: Id, store: Shop"));
}
