using Microsoft.Extensions.Time.Testing;
using Sales.Data.Output;
using Sales.Export;
using Sales.Tests.Output;

namespace Sales.Tests.Docs;

/// <summary>Each command of docs/questions.md prints what the page shows, and the C# beside it gives the same answer.</summary>
public sealed class QuestionsPageTests : IDisposable
{
    private readonly Transcript _page = new("docs/questions.md", "samples/cafe");
    private readonly TimeProvider _clock = new FakeTimeProvider(new(2025, 3, 19, 8, 0, 0, TimeSpan.Zero));
    private IReadOnlyList<string> _differences = [];

    [OneTimeSetUp]
    public async Task Replay() => _differences = await _page.ReplayAsync();

    public void Dispose() => _page.Dispose();

    [Test]
    public void EachCommand_PrintsWhatThePageShows() => string.Concat(_differences).Should().BeEmpty();

    [Test]
    public async Task EachQuery_GivesWhatItsCommandDoes()
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(_page["cafe.db"]);
        ShownCommand[] questions = [.. _page.Commands.Where(command => command.Line.StartsWith("sales query", StringComparison.Ordinal))];
        Sheet[] answers = [.. Answers(db, _clock)];

        questions.Should().HaveCount(20);
        answers.Should().HaveCount(19, "the last question is answered with a file");
        foreach ((ShownCommand question, Sheet answer) in questions.Zip(answers))
        {
            answer.Csv().Should().Be(await _page.RunAsync($"{question.Line} --format csv", withErrors: false), question.Line);
        }
    }

    [Test]
    public async Task TheSavedList_IsWhatItsCommandSaves()
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(_page["cafe.db"]);
        TimeProvider clock = _clock;
        string path = _page["from-code.csv"];

        SaleListQuery lastMonth = SalesQuery.OfSales().During(RelativePeriod.LastMonth, clock);
        await lastMonth.StreamAsync(db).ToBlockingEnumerable().ToDetailedSheet().SaveAsync(path);

        File.ReadAllLines(path).Should().HaveCountGreaterThan(100).And.Equal(File.ReadAllLines(_page["february.csv"]));
    }

    [TestCase("Stored 3 sales in ... s.", true)]
    [TestCase("...\nDone.", false)]
    [TestCase("Stored 4 sales in ... s.", false)]
    public void Transcript_TakesThreeDotsForAnyTextAndNothingElse(string shown, bool fits) =>
        Transcript.Fits(shown, "Stored 3 sales in 0.2 s.").Should().Be(fits);

    private static IEnumerable<Sheet> Answers(SalesDbContext db, TimeProvider clock)
    {
        SalesTable yesterday = SalesQuery.Of(Measure.Revenue, Measure.Receipts, Measure.AverageBasket)
            .During(RelativePeriod.Yesterday, clock)
            .Run(db);
        yield return yesterday.ToSheet();

        SalesTable tuesdays = SalesQuery.Of(Measure.Revenue).By(Dimension.Store)
            .During(RelativePeriod.Yesterday, clock).ComparedWith(Baseline.PreviousByWeekday)
            .Run(db);
        yield return tuesdays.ToSheet();

        SalesTable days = SalesQuery.Of(Measure.Revenue).By(Dimension.Day).During(RelativePeriod.LastWeek, clock).WithTotal().Run(db);
        yield return days.ToSheet();

        SalesTable weeks = SalesQuery.Of(Measure.Revenue).By(Dimension.Week)
            .During(RelativePeriod.ThisMonth, clock).WithRunningTotals()
            .Run(db);
        yield return weeks.ToSheet();

        SalesPivot shops = SalesQuery.Of(Measure.Revenue).By(Dimension.Store).WithTotal().Pivot(Dimension.Month).Run(db);
        yield return shops.ToSheet();

        SalesTable vat = SalesQuery.Of(Measure.Revenue, Measure.Tax, Measure.RevenueWithTax)
            .During(RelativePeriod.LastMonth, clock)
            .Run(db);
        yield return vat.ToSheet();

        SalesTable best = SalesQuery.Of(Measure.Revenue, Measure.Units).By(Dimension.Sku).WithLatestNames().Top(5).Run(db);
        yield return best.ToSheet();

        SalesTable slow = SalesQuery.Of(Measure.Units).By(Dimension.Sku).WithLatestNames()
            .OrderBy(Measure.Units).Top(3, withOther: false)
            .Run(db);
        yield return slow.ToSheet();

        SalesTable teas = SalesQuery.Of(Measure.Revenue).By(Dimension.Product).Where(Dimension.Product).Contains("tea").Run(db);
        yield return teas.ToSheet();

        SalesTable others = SalesQuery.Of(Measure.Revenue).By(Dimension.Category)
            .Where(Dimension.Category).IsNot("coffee").WithShares()
            .Run(db);
        yield return others.ToSheet();

        SalesTable suppliers = SalesQuery.Of(Measure.Revenue, Measure.Margin, Measure.MarginRate).By("supplier").Run(db);
        yield return suppliers.ToSheet();

        SalesPivot margins = SalesQuery.Of(Measure.MarginRate).By(Dimension.Product).WithCategories("Coffee")
            .Starting(new DateOnly(2025, 2, 1))
            .Pivot(Dimension.Month)
            .Run(db);
        yield return margins.ToSheet();

        SalesTable tenders = SalesQuery.Of(Measure.Revenue).By("payment").WithShares().Run(db);
        yield return tenders.ToSheet();

        SalesTable baskets = SalesQuery.Of(Measure.Receipts, Measure.AverageBasket).By("dining").Run(db);
        yield return baskets.ToSheet();

        SalesPivot hours = SalesQuery.Of(Measure.Receipts).By(Dimension.Hour).Pivot(Dimension.Store).Run(db);
        yield return hours.ToSheet();

        SalesTable weekdays = SalesQuery.Of(Measure.Revenue).By(Dimension.Weekday).During(RelativePeriod.LastDays(28), clock).Run(db);
        yield return weekdays.ToSheet();

        SalesTable discounts = SalesQuery.Of(Measure.Discount, Measure.DiscountRate).By(Dimension.Staff)
            .OrderByDescending(Measure.DiscountRate)
            .Run(db);
        yield return discounts.ToSheet();

        SalesTable refunds = SalesQuery.Of(Measure.Count, Measure.Refunds).By(Dimension.Product).RefundsOnly().Run(db);
        yield return refunds.ToSheet();

        SalesTable kiosk = SalesQuery.Of(Measure.Revenue).Where(Dimension.Store).Is("Staton Kiosk").Run(db);
        IReadOnlyList<Notice> notices = kiosk.Notices;
        notices.Should().Equal(new UnmatchedValue(Dimension.Store, "Staton Kiosk", "Station Kiosk"));
        yield return kiosk.ToSheet();
    }
}
