using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;

namespace Sales.Import.Http.Tests;

/// <summary>Runs what docs/http.md shows.</summary>
public sealed partial class ManualTests : PullFixture
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/http.md"));
    private static readonly string NestedPage = File.ReadAllText(Repository.PathOf("docs/nested-json.md"));

    public ManualTests()
    {
        Variables["SHOP_TOKEN"] = Secret;
        Api.Answer = call => call.Text(call["after"] is null && call["closed_from"] == "2024-03-05T00:00:00Z"
            ? Block("json")
            : """{"data": [], "meta": {"next_cursor": null}}""");
    }

    private string MappingText => Block("yaml").Replace("https://api.shop.example", Api.Url);

    [Test]
    public async Task FirstPull_StoresTheAnswerShown()
    {
        await PullAsync(HttpFeed.Parse(MappingText));

        Takings.Should().Be(8.1m);
        Api.Calls.Select(call => call["after"]).Should().Equal(null, "b7Qx");
    }

    [Test]
    public async Task NestedJson_LoadsTheFileShown()
    {
        await new MappedImporter(Db).ImportAsync(
            Mapping.Parse(Block("yaml", NestedPage)), Folder.Write("orders.json", Block("json", NestedPage)));

        (Totals().Count, Totals().Revenue, Totals().Tax).Should().Be((2, 13, 2));
    }

    [Test]
    public async Task Library_PullsAFeed()
    {
        (SalesDbContext db, string mappingPath) = (Db, Folder.Write("shop.yaml", MappingText.Replace("auth:", "#")));

        using var client = new HttpFeedClient();
        PullReport report = await new HttpImporter(db, client).PullAsync(
            HttpFeed.Load(mappingPath), new PullOptions { From = new(2024, 3, 5), To = new(2024, 3, 6) });

        (report.Stored, report.Traffic.Requests).Should().Be((2, 3));
    }

    [Test]
    public async Task Library_RegistersTheImporter()
    {
        var services = new ServiceCollection();
        (string databasePath, string cacheFolder) = (Folder["sales.db"], Folder["cache"]);

        services.AddSales(options => options.UseSalesSqlite(databasePath));
        services.AddSalesHttp(options => options.Cache = new ResponseCache(cacheFolder));

        await using ServiceProvider provider = services.BuildServiceProvider(validateScopes: true);
        await using AsyncServiceScope scope = provider.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<HttpImporter>()
            .PullAsync(HttpFeed.Parse(MappingText) with { Auth = null }, new() { From = Day, To = Day });
        Takings.Should().Be(8.1m);
    }

    [Test]
    public void Reference_NamesEveryKey(
        [Values("x: 1", "paging: {x: 1}", "limits: {x: 1}", "for_each: {x: 1}", "oauth: {x: 1}")] string unknown)
    {
        string refusal = FluentActions.Invoking(() => Feed(unknown)).Should().Throw<SalesImportException>().Which.Message;

        refusal.Split("The keys here are ")[1].TrimEnd('.').Split(", ")
            .Should().OnlyContain(key => (Page + NestedPage).Contains($"`{key}`"));
    }

    private static string Block(string language, string? page = null) =>
        Blocks().Matches(page ?? Page).First(block => block.Groups["language"].Value == language).Groups["text"].Value;

    [GeneratedRegex(@"```(?<language>\w+)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();
}
