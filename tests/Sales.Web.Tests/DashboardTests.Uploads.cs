using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Sales.Web.Tests;

public sealed partial class DashboardTests
{
    private static readonly SalesWebOptions WithUploads = new() { AllowUploads = true };

    [TestCase(1280)]
    [TestCase(320)]
    public async Task Upload_ShowsItsProofAndTotal_IsStoredOnlyOnceConfirmed_AndCanBeUndone(int width)
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads);
        await Page.SetViewportSizeAsync(width, 800);
        await Page.GotoAsync(site.Url);

        await SendAsync("<img src=x>.csv", UploadGuardTests.Export);
        await Expect(Card("How it is read")).ToContainTextAsync("Qty × Price = Total");
        await Expect(Card("Its total").Locator(".sum")).ToHaveTextAsync("Net sales 26.50");
        (await Page.EvaluateAsync<int>("document.documentElement.scrollWidth")).Should().Be(width);
        UploadGuardTests.SalesIn(shop).Should().Be(0);

        await Button("Store these sales").PressAsync("Enter");
        await Expect(Heading("Stored 4 sales from <img src=x>.csv")).ToBeVisibleAsync();
        await Link("See these days").ClickAsync();
        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("26.50");

        await Link("Imports").ClickAsync();
        await Button("Undo import 1").PressAsync("Enter");
        await Expect(Page.GetByText("Change in takings: −26.50")).ToBeVisibleAsync();
        UploadGuardTests.SalesIn(shop).Should().Be(4);
        await Button("Undo it").PressAsync("Enter");
        await Expect(Heading("Undid <img src=x>.csv")).ToBeVisibleAsync();
        UploadGuardTests.SalesIn(shop).Should().Be(0);
    }

    [Test]
    public async Task Upload_InDoubt_AsksByTheFormsOwnControls()
    {
        const string TwoAmounts = "Date,Item,Amount 1,Amount 2\n2024-03-05,Tea,2.50,1.10\n2024-03-05,Bun,3.00,4.75\n";
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads);
        await Page.GotoAsync(site.Url);

        await SendAsync("till.csv", TwoAmounts);
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("“Reading”");
        string? second = await Page.Locator("option", new() { HasText = "Amount 2" }).GetAttributeAsync("value");
        await Page.GetByLabel("Reading").SelectOptionAsync(second!);
        await Button("Read it again").ClickAsync();
        await Button("Store these sales").ClickAsync();

        await Link("Load an export").ClickAsync();
        await SendAsync("later.csv", TwoAmounts + "2024-03-05,Tea,2.50,0.40\n");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Give “Days that are stored: Replace them”");
        await Page.GetByLabel("Days that are stored").SelectOptionAsync("replace");
        await Button("Read it again").ClickAsync();
        await Button("Store these sales").ClickAsync();
        await Link("See these days").ClickAsync();

        await Expect(Tile("Takings").Locator("strong")).ToHaveTextAsync("6.25");
    }

    [Test]
    public async Task Upload_FromAnotherSitesPage_IsRefused()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads);
        await Page.SetContentAsync($"""
            <form method="post" action="{site.Url}/dashboard/upload" enctype="multipart/form-data">
              <input type="file" name="file"><button>Read it</button>
            </form>
            """);

        await SendAsync("till.csv", UploadGuardTests.Export);

        await Expect(Heading("The form came from another site.")).ToBeVisibleAsync();
    }

    [Test]
    public async Task Upload_TooLarge_SaysTheLimit()
    {
        using var shop = new Shop();
        await using Site site = await Site.StartAsync(shop.Configure, WithUploads with { MaxUploadBytes = 50 });
        await Page.GotoAsync(site.Url);

        await SendAsync("till.csv", UploadGuardTests.Export);

        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The limit is 50 bytes.");
    }

    private ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private async Task SendAsync(string name, string text)
    {
        var file = new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) };
        await Page.Locator("input[type=file]").SetInputFilesAsync(file);
        await Button("Read it").PressAsync("Enter");
    }
}
