using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Sales.Web.Tests;

public sealed partial class DashboardTests
{
    private const string SecondWeek = "from=2025-03-10&to=2025-03-16";

    private Shop _cafe = null!;
    private Site _cafeSite = null!;

    [OneTimeSetUp]
    public async Task ServeTheCafe()
    {
        _cafe = await Cafe.OpenAsync();
        _cafeSite = await Site.StartAsync(_cafe.Configure);
    }

    [OneTimeTearDown]
    public async Task StopServingTheCafe()
    {
        await _cafeSite.DisposeAsync();
        _cafe.Dispose();
    }

    [Test]
    public async Task Overview_WithReceiptsAndTax_ShowsTheBasketAndTheWayToNet()
    {
        await GoToCafeAsync($"/dashboard?{SecondWeek}");

        await Expect(Page.Locator(".figure strong")).ToHaveTextAsync(["$12.00", "4", "$3.00", "–"]);
        await Expect(Card("From gross to net").GetByRole(AriaRole.Row)).ToHaveTextAsync(
            ["Gross sales $16.00", "Discounts −$1.00", "Refunds −$3.00", "Net sales $12.00", "Tax $1.20", "With tax $13.20"]);
        await Expect(Card("Top products").GetByRole(AriaRole.Rowheader)).ToHaveTextAsync(["Latte", "Water", "Scone"]);
        await Expect(Card("Discount outliers")).ToContainTextAsync("too few sales to tell");
    }

    [Test]
    public async Task Overview_OfOneDay_IsComparedWithTheSameWeekday()
    {
        await GoToCafeAsync("/dashboard?from=2025-03-10&to=2025-03-10");

        await Expect(Tile("Takings")).ToContainTextAsync("+250.0% from $4.00");
        await Expect(Page.GetByText("Compared with Mon 3 Mar 2025.")).ToBeVisibleAsync();
    }

    [Test]
    public async Task Chart_MarksAPartWeek()
    {
        await GoToCafeAsync("/dashboard?from=2025-01-01&to=2025-03-11");
        await Page.GetByText("Show as a table").ClickAsync();

        await Expect(Card("Takings by week").GetByRole(AriaRole.Rowheader).Last).ToHaveTextAsync("10–11 Mar 2025, part week");
    }

    [Test]
    public async Task RelativePeriod_StaysInTheAddress()
    {
        await GoToCafeAsync("/dashboard/hours");
        await Link("Last week").ClickAsync();
        string address = Page.Url;
        await Page.GotoAsync($"{address}&as-of=2025-03-19");

        address.Should().EndWith("/dashboard/hours?period=last-week");
        await Expect(Heading("10–16 Mar 2025")).ToBeVisibleAsync();
    }

    [TestCase(1280, "Category", "Drinks|No category|Cakes", 1, "1 sale, $1.00")]
    [TestCase(1280, "Staff", "Ana|Bo", 1, "3 sales, $6.00")]
    [TestCase(360, "Payment", "<b>Cash</b>|Card|No payment", 0, "1 sale, $8.00")]
    public async Task Breakdown_ListsEachValue_AndOpensItsSales(int width, string facet, string names, int row, string heading)
    {
        await Page.SetViewportSizeAsync(width, 800);
        await GoToCafeAsync($"/dashboard/breakdown?{SecondWeek}");
        await Link(facet).ClickAsync();
        await Page.ReloadAsync();

        await Expect(Page.GetByRole(AriaRole.Rowheader)).ToHaveTextAsync([.. names.Split('|'), "Total"]);
        await Expect(Page.Locator("td a").Nth(row)).ToBeInViewportAsync();
        await Page.Locator("td a").Nth(row).PressAsync("Enter");
        await Expect(Heading(heading)).ToBeVisibleAsync();
    }

    [Test]
    public async Task Breakdown_Filtered_KeepsWhatItIsBy()
    {
        await GoToCafeAsync($"/dashboard/breakdown?by=payment&{SecondWeek}");

        await Page.GetByRole(AriaRole.Textbox, new() { Name = "Staff" }).FillAsync("Ana");
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Card("Takings by payment").GetByRole(AriaRole.Rowheader)).ToHaveTextAsync(["Card", "Total"]);
    }

    [Test]
    public async Task Hours_ShadeTheBestHourDarkest_AndOpenItsSalesByKeyboard()
    {
        await GoToCafeAsync($"/dashboard/hours?{SecondWeek}");

        await Expect(Page.Locator(".level-5")).ToHaveTextAsync("$8");
        await Link("Monday 09:00: $6.00").PressAsync("Enter");

        await Expect(Heading("2 sales, $6.00")).ToBeVisibleAsync();
    }

    [TestCase("breakdown?by=payment&")]
    [TestCase("hours?")]
    [TestCase("sales?")]
    public async Task View_DownloadsAsAWorkbook(string page)
    {
        await GoToCafeAsync($"/dashboard/{page}{SecondWeek}");

        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download workbook").ClickAsync());

        await using FileStream saved = File.OpenRead((await download.PathAsync())!);
        using var workbook = new ClosedXML.Excel.XLWorkbook(saved);
        ClosedXML.Excel.IXLColumn amounts = workbook.Worksheet(1).ColumnsUsed()
            .Single(column => column.FirstCell().GetText() is "revenue" or "sold-for");
        amounts.CellsUsed().Skip(1).Sum(cell => cell.GetValue<decimal>()).Should().Be(12);
    }

    [Test]
    public async Task Sales_OnAPhone_ShowAmountsLocalTimesReceiptsAndRefunds()
    {
        await Page.SetViewportSizeAsync(360, 900);
        await GoToCafeAsync($"/dashboard/sales?{SecondWeek}");

        await Expect(Page.GetByRole(AriaRole.Cell, new() { Name = "$8.00" })).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(Page.Locator("tbody tr").Nth(2)).ToContainTextAsync("10 Mar 2025 19:45 r3");
        await Link("Refunds").ClickAsync();

        await Expect(Page.GetByRole(AriaRole.Rowheader)).ToHaveTextAsync(["Scone Refund"]);
    }

    [Test]
    public async Task MistypedProduct_OffersTheNearest()
    {
        await GoToCafeAsync($"/dashboard?{SecondWeek}&product=Late");

        await Expect(Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("No product matches ‘Late’. Did you mean Latte?");
        await Link("Latte").ClickAsync();

        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("$12.00");
    }

    [TestCase("from=2025-03-13&to=2025-03-16", 1)]
    [TestCase("from=2025-03-15&to=2025-03-16", 0)]
    public async Task Findings_AreShownWhereTheyAffectThePage(string dates, int findings)
    {
        await GoAsync($"/dashboard/hours?{dates}");

        await Expect(Page.Locator(".finding", new() { HasText = "1 rejected line" })).ToHaveCountAsync(findings);
    }

    private Task<IResponse?> GoToCafeAsync(string path) => Page.GotoAsync(_cafeSite.Url + path);
}
