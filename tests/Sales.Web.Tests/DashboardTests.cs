using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Sales.Web.Tests;

public sealed partial class DashboardTests : BrowserFixture
{
    [Test]
    public async Task ReferenceDay_FilteredToCambridge_ShowsItsTakingsAndTheSalesBehindThem()
    {
        using var shop = new Shop();
        await shop.ImportAsync(new(2020, 5, 14), Repository.Shared("reference-day"));
        await using Site site = await Site.StartAsync(shop.Configure);

        await Page.GotoAsync(site.Url);
        await Expect(Heading("Thu 14 May 2020")).ToBeVisibleAsync();
        await Expect(Tile("Takings")).ToContainTextAsync("£5,494.16");
        await Expect(Tile("Margin")).ToContainTextAsync("No costs are known");

        await Page.GetByLabel("Postcode").FillAsync("CB%");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Apply" }).ClickAsync();
        await Expect(Page).ToHaveURLAsync($"{site.Url}/dashboard?from=2020-05-14&to=2020-05-14&postcode=CB%25");
        await Expect(Tile("Takings")).ToContainTextAsync("£971.78");

        await Tile("Takings").ClickAsync();
        await Expect(Heading("17 sales, £971.78")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Cell, new() { Name = "Cambridge" })).ToHaveCountAsync(17);
    }

    [Test]
    public async Task Overview_OpensOnTheLatestWeek_AgainstTheOneBefore()
    {
        await GoAsync("/");

        await Expect(Heading("10–16 Mar 2025")).ToBeVisibleAsync();
        await Expect(Page.Locator(".figure")).ToHaveTextAsync(
        [
            "Takings £1,825.45 ▼−35.5% from £2,829.69 No refunds",
            "Lines sold 126 ▼−14.3% from 147 126 units. No receipts are known",
            "Discount rate 24.9% ▲+24.7 pts from 0.2% £604.49 off list prices",
            "Margin £360.00 ▼−67.9% from £1,120.00 20.0% of the 98.6% of takings with a cost",
        ]);
        await Expect(Card("Stores").GetByRole(AriaRole.Rowheader)).ToHaveTextAsync([Shop.MillRoad, Shop.Headingley, Shop.Markup]);
        await Expect(Card("Discount outliers").GetByRole(AriaRole.Rowheader)).ToHaveTextAsync(["2 Flagged"]);
        await Expect(Link("1 day with no import")).ToBeVisibleAsync();
        await Expect(Card("Import health").Locator(".warn")).ToContainTextAsync(["1 missing day: Wed 12 Mar 2025", "1 rejected line"]);
    }

    [TestCase("from=2025-03-03&to=2025-03-09", "There are no sales for 24 Feb – 2 Mar 2025 to compare with.")]
    [TestCase("from=2025-03-07", "Compared with 25 Feb – 6 Mar 2025, part of which is before the first sale.")]
    public async Task Overview_PeriodBeforeIsNotAllThere_SaysSo(string dates, string note)
    {
        await GoAsync($"/dashboard?{dates}");

        await Expect(Page.GetByText(note)).ToBeVisibleAsync();
    }

    [TestCase("", "[aria-label='Stores'] td a >> nth=1", "60 sales, £600.00")]
    [TestCase("", "[aria-label='Top products'] td a >> nth=1", "6 sales, £25.45")]
    [TestCase("", "[aria-label='Discount outliers'] td a", "60 sales, £600.00")]
    [TestCase("", ".figure >> nth=2", "66 sales, £625.45")]
    [TestCase("staff=1", ".chart a >> nth=0", "10 sales, £200.00")]
    [TestCase("from=2025-03-16", ".chart a >> nth=1", "10 sales, £100.00")]
    [TestCase("from=2025-03-15&to=2025-06-01", ".chart a >> nth=0", "42 sales, £608.48")]
    public async Task Figure_Clicked_OpensTheSalesBehindIt(string filters, string figure, string heading)
    {
        await GoAsync($"/dashboard?{filters}");

        await Page.Locator(figure).ClickAsync();

        await Expect(Heading(heading)).ToBeVisibleAsync();
    }

    [TestCase("from=2025-03-16", "hour", 3)]
    [TestCase("from=2025-03-10", "day", 7)]
    [TestCase("from=2025-01-01", "week", 11)]
    [TestCase("from=2024-01-01", "month", 15)]
    [TestCase("from=2016-01-01", "year", 10)]
    public async Task Chart_HasABarForEachStepThatSuitsTheDates(string dates, string unit, int bars)
    {
        await GoAsync($"/dashboard?{dates}");

        await Expect(Card($"Takings by {unit}").Locator("svg > rect")).ToHaveCountAsync(bars);
    }

    [Test]
    public async Task Sales_NextPage_ShowsTheRestUnderTheSameTotal()
    {
        await GoAsync("/dashboard/sales");
        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(100);

        await Link("Next page").ClickAsync();

        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(26);
        await Expect(Page.Locator("tbody tr").Last).ToContainTextAsync("£4.2415 £4.99 – 1 16 Mar 2025 12:30");
        await Expect(Heading("126 sales, £1,825.45")).ToBeVisibleAsync();
    }

    [Test]
    public async Task Filters_ThatTheFormCannotShow_SurviveItAndCanBeRemoved()
    {
        await GoAsync("/dashboard?store=Mill+Road&store=Headingley&weekday=monday");

        await Page.GetByLabel("From", new() { Exact = true }).FillAsync("2025-03-03");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Apply" }).ClickAsync();
        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("£700.00");

        await Link("Remove Store Mill Road").ClickAsync();
        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("£300.00");
    }

    [TestCase("", "3–9 Mar 2025")]
    [TestCase("from=2025-03-01&to=2025-03-31", "1–28 Feb 2025")]
    public async Task Earlier_StepsBackOnePeriod(string dates, string heading)
    {
        await GoAsync($"/dashboard?{dates}");

        await Link("Earlier").ClickAsync();

        await Expect(Heading(heading)).ToBeVisibleAsync();
    }

    [Test]
    public async Task Overview_EmptyDatabase_SaysHowToFillIt()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure);

        await Page.GotoAsync(site.Url);

        await Expect(Heading("No sales yet")).ToBeVisibleAsync();
        await Expect(Page.GetByText("sales import")).ToBeVisibleAsync();
    }

    [Test]
    public async Task Overview_NothingMatches_SaysWhatToTry()
    {
        await GoAsync("/dashboard?postcode=CB");

        await Expect(Page.GetByText("The database has sales for 3–16 Mar 2025.")).ToBeVisibleAsync();
        await Expect(Page.GetByText("add %")).ToBeVisibleAsync();
    }

    [TestCase("from=%3Cb%3Esoon", "from", "'<b>soon'")]
    [TestCase("to=9999-12-31", "to", "1900 to 2999")]
    public async Task Overview_BadParameter_NamesItAndOffersAWayOn(string query, string parameter, string detail)
    {
        IResponse? response = await GoAsync($"/dashboard?{query}&staff=1");

        response!.Status.Should().Be(400);
        await Expect(Heading($"The parameter '{parameter}' is wrong.")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync(detail);
        await Link("Carry on without it").ClickAsync();
        await Expect(Tile("Takings")).ToContainTextAsync("£1,200.00");
    }

    [Test]
    public async Task Overview_TooManySalesToScanAtOnce_OffersTheDiscountCheck()
    {
        using var shop = new Shop();
        await shop.ImportAsync(new(2025, 3, 3), [new(30_000, Shop.MillRoad, 1, Shop.Kettle), new(9, Shop.MillRoad, 2, Shop.Kettle, 50)]);
        await using Site site = await Site.StartAsync(shop.Configure);
        await Page.GotoAsync(site.Url);

        await Link("Check the discounts").ClickAsync();

        await Expect(Page.GetByRole(AriaRole.Rowheader)).ToHaveTextAsync(["2 Flagged", "1"]);
    }
}
