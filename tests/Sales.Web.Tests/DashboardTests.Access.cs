using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Sales.Web.Tests;

public sealed partial class DashboardTests
{
    private static readonly string[] Pages =
        ["/dashboard", "/dashboard/breakdown", "/dashboard/hours", "/dashboard/sales", "/dashboard/discounts", "/dashboard/imports"];

    [Test]
    public async Task StoreNamedLikeAScript_StaysTextAllTheWayDown()
    {
        await GoAsync("/dashboard");

        await Card("Stores").GetByText("<script>").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Combobox)).ToHaveValueAsync("<script>");
        await Expect(Card("Top products").GetByRole(AriaRole.Rowheader)).ToHaveTextAsync($"{Shop.MugName} 2");

        await Tile("Takings").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Cell, new() { Name = "<script>" })).ToHaveCountAsync(6);
        await Expect(Page.Locator("script, main img")).ToHaveCountAsync(0);
    }

    [Test]
    public async Task Filter_WithQuotesAndMarkup_StaysInItsField()
    {
        await GoAsync($"/dashboard?staff={Uri.EscapeDataString(Shop.MugName)}");

        await Expect(Page.GetByRole(AriaRole.Textbox, new() { Name = "Staff" })).ToHaveValueAsync(Shop.MugName);
        await Expect(Page.Locator("main img")).ToHaveCountAsync(0);
    }

    [Test]
    public async Task Imports_RejectedLine_IsShownAsItWasWritten()
    {
        await GoAsync("/dashboard/imports");

        await Expect(Card("Rejected lines").Locator("pre")).ToHaveTextAsync("7,<b>9</b>,1.00,1,14/03/2025 10:00:00,1,False");
        await Expect(Card("Imported files").Locator("tbody tr")).ToHaveCountAsync(12);
    }

    [TestCaseSource(nameof(Pages))]
    public async Task AnyPage_FetchesNothingElse_UnderAPolicyThatAllowsNoScript(string path)
    {
        List<string> requests = [];
        Page.Request += (_, request) => requests.Add(request.Url);

        IResponse? response = await GoAsync(path);

        requests.Should().Equal(Site.Url + path);
        response!.Headers["content-security-policy"].Should().StartWith("default-src 'none'").And.NotContainAny("script", "unsafe");
        await Expect(Page.GetByRole(AriaRole.Banner)).ToHaveCSSAsync("display", "flex");
    }

    [TestCaseSource(nameof(Pages))]
    public async Task AnyPage_OnASmallPhone_NeedsNoSidewaysScrolling(string path)
    {
        await Page.SetViewportSizeAsync(320, 640);
        await GoAsync(path);

        await Page.GetByText("Dates and filters").ClickAsync();

        await Expect(Page.GetByLabel("Postcode")).ToBeVisibleAsync();
        (await Page.EvaluateAsync<int>("document.documentElement.scrollWidth")).Should().Be(320);
    }

    [Test]
    public async Task Overview_ByKeyboardAlone_FiltersAndGoesDown()
    {
        await GoAsync("/dashboard");
        ILocator postcode = Page.GetByLabel("Postcode");
        for (int presses = 0; presses < 40 && !await postcode.EvaluateAsync<bool>("field => field.matches(':focus')"); presses++)
        {
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.Keyboard.TypeAsync("ls%\n");
        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("£600.00");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Link("Skip to the figures")).ToBeFocusedAsync();
        foreach (string key in new[] { "Enter", "Tab", "Tab", "Enter" })
        {
            await Page.Keyboard.PressAsync(key);
        }

        await Expect(Heading("60 sales, £600.00")).ToBeVisibleAsync();
    }
}
