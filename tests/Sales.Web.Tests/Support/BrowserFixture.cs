using Microsoft.Playwright;

namespace Sales.Web.Tests.Support;

/// <summary>Gives each test a page in the system's Chromium, and fails it if the page breaks its own security policy.</summary>
[Category("Browser")]
public abstract class BrowserFixture : FortnightFixture
{
    private static readonly string Chromium = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium";

    private readonly List<string> _violations = [];
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    protected IPage Page { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task Launch()
    {
        Needs.That(File.Exists(Chromium), $"There is no browser at {Chromium}. Install Chromium, or set CHROMIUM to its path.");
        Assertions.SetDefaultExpectTimeout(30_000);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Args = ["--no-proxy-server"] });
    }

    [SetUp]
    public async Task OpenPage()
    {
        _violations.Clear();
        Page = await _browser!.NewPageAsync();
        Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                _violations.Add(message.Text);
            }
        };
    }

    [TearDown]
    public async Task ClosePage()
    {
        await Page.CloseAsync();
        _violations.Should().BeEmpty();
    }

    [OneTimeTearDown]
    public async Task Quit()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    protected Task<IResponse?> GoAsync(string path) => Page.GotoAsync(Site.Url + path);

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Heading(string name) => Page.GetByRole(AriaRole.Heading, new() { Name = name, Exact = true });

    protected ILocator Card(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    protected ILocator Tile(string name) => Page.Locator($".figure:has(.name:text-is('{name}'))");
}
