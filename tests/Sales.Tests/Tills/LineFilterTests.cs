using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class LineFilterTests
{
    private const string Market = """
        Date,Type,Item,Qty,Total
        2024-03-05,Order,Atlas,2,30
        2024-03-06,Payout,--,--,--
        2024-03-06,Postage label,Atlas,--,4.10
        2024-03-07,Refund,Atlas,1,15
        """;

    [Test]
    public async Task KeepWhen_AndReturnWhen_PickTheSalesFromAStatement()
    {
        Mapping mapping = Feed.With("quantity: Qty", "keep_when: {Type: [order, Refund]}\nreturn_when: {Type: Refund}");

        Feed feed = await Feed.ReadAsync(Market, mapping);

        feed.Amounts.Should().Equal(30, -15);
        feed.Units().Should().Equal(2, -1);
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("Type is not order or Refund", 2, 4.10m));
        feed.Warnings.Should().BeEmpty();
    }

    [TestCase("skip_when: {Type: [Payout, Postage lable]}", "the skip_when value 'Postage lable' matched nothing", "'Postage label'")]
    [TestCase("keep_when: {Type: [Order, Refunded]}", "the keep_when value 'Refunded' matched nothing", "'Refund'")]
    public async Task Value_ThatMatchesNothing_IsPointedOutWithTheNearest(string keys, string warning, string nearest) =>
        (await Feed.ReadAsync(Market, Feed.With("", keys))).Warnings.Should().ContainSingle().Which.Should().ContainAll(warning, nearest);

    [Test]
    public async Task Value_OnALineThatAnotherSkips_HasMatched() =>
        (await Feed.ReadAsync(Market, Feed.With("", "skip_when: {Type: Payout, Item: \"--\"}"))).Warnings.Should().BeEmpty();

    [Test]
    public async Task LeaveOut_NeedsEveryColumnOfARule_AndTakesOnlyAStarAsAPattern()
    {
        const string Keys = """
            leave_out:
              - {as: tips, when: {Item: Tip, Code: ""}}
              - {as: voids, when: {Item: "* (void?)"}}
              - {as: deposits, when: {Item: Deposit}}
            """;
        const string Text = """
            Date,Item,Total,Code
            2024-03-05,Tip,1,
            2024-03-05,Tip,2,NIB
            2024-03-05,Ink (VOID?),4,
            2024-03-05,Ink (voids),8,
            """;

        Feed feed = await Feed.ReadAsync(Text, Feed.With("", Keys));

        feed.Amounts.Should().Equal(2, 8);
        feed.Breakdown.LeftOut.Should().Equal(new LeftOut("tips", 1, 1), new LeftOut("voids", 1, 4));
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task SkipWhen_TakesAStarWithinAValueAsItIs()
    {
        const string Text = "Date,Item,Total\n2024-03-05,*VOID*,1\n2024-03-05,Avoidance,2";

        (await Feed.ReadAsync(Text, Feed.With("", "skip_when: {Item: \"*void*\"}"))).Amounts.Should().Equal(2);
    }

    [TestCase("attributes: {store: Shop}", "*attribute cannot be named 'store'*")]
    [TestCase("attributes: {pay: A, PAY: B}", "*two attributes are named 'PAY'*")]
    [TestCase("per_receipt: {discount: Voucher}", "*per_receipt needs to know which lines make a receipt*")]
    [TestCase("per_receipt: {tip: Tip}", "*line 3: the key 'tip' is not known*")]
    [TestCase("leave_out: {tips: Tip}", "*line 3: leave_out needs a list*")]
    [TestCase("leave_out: [{as: tips}]", "*needs a name and a condition*")]
    [TestCase("day_starts: 4am", "*line 3: day_starts cannot be '4am'*")]
    [TestCase("prices_include_tax: 20", "*line 3: prices_include_tax cannot be '20'*")]
    public void Mapping_ThatIsFaulty_IsRefusedWithItsCause(string keys, string message) =>
        FluentActions.Invoking(() => Feed.With("", keys)).Should().Throw<SalesImportException>().WithMessage(message);
}
