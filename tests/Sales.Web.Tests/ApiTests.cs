using System.Text;
using Sales.Data.Output;

namespace Sales.Web.Tests;

public sealed class ApiTests : FortnightFixture
{
    [Test]
    public async Task Query_WritesTheJsonOfTheTool()
    {
        using SalesDbContext db = Shop.Open();
        using var expected = new MemoryStream();
        SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store, Dimension.Week).WithTotal().Run(db).ToSheet().WriteJson(expected);

        string json = await Site.Client.GetStringAsync("/api/query?by=store,week&measures=count,revenue&total");

        json.Should().Be(Encoding.UTF8.GetString(expected.ToArray()).TrimEnd()).And.NotContain(Shop.Markup);
    }

    [TestCase("", 4655.14)]
    [TestCase("unrounded", 4655.1395)]
    [TestCase("postcode=cb%25", 2600)]
    [TestCase("store=Mill+Road&store=Headingley&from=2025-03-16", 300)]
    [TestCase("store=%3Cscript%3E&to=2025-03-03", 4.24)]
    [TestCase("store='%20OR%201=1--", 0)]
    public async Task Query_TakesTheOptionsOfTheTool(string options, decimal revenue) =>
        ((decimal)(await Site.JsonAsync($"/api/query?{options}"))[0]!["revenue"]!).Should().Be(revenue);

    [Test]
    public async Task Query_AsCsv_KeepsAFormulaAsText()
    {
        using HttpResponseMessage response = await Site.Client.GetAsync("/api/query?by=product&sku=2&format=csv");

        response.Content.Headers.ContentType!.MediaType.Should().Be("text/csv");
        (await response.Content.ReadAsStringAsync()).Should().Be("product,revenue\n\"'=Mug \"\"><img src=x>\",55.14\n");
    }

    [Test]
    public async Task Query_PivotsARelativePeriod()
    {
        JsonNode rows = await Site.JsonAsync("/api/query?pivot=store&where=store~L&period=yesterday&as-of=2025-03-17");

        rows.ToJsonString().Should().Be("""[{"Headingley":100.00,"Mill Road":200.00}]""");
    }

    [Test]
    public async Task Notices_ComeInAHeaderThatUsersTextCannotLeave([Values("query", "sales", "outliers")] string resource)
    {
        using HttpResponseMessage response = await Site.Client.GetAsync($"/api/{resource}?store=M%C3%ADll+Road%0D%0AX&format=csv");

        JsonNode notice = JsonNode.Parse(response.Headers.GetValues("Sales-Notices").Single())![0]!;
        ((string?)notice["kind"], (string?)notice["value"], (string?)notice["nearest"])
            .Should().Be(("unmatched-value", "Míll Road\r\nX", Shop.MillRoad));
    }

    [TestCase("xlsx", "PK")]
    [TestCase("parquet", "PAR1")]
    public async Task Sales_DownloadAsAFile(string format, string signature)
    {
        using HttpResponseMessage response = await Site.Client.GetAsync($"/api/sales?details&format={format}");

        response.Content.Headers.ContentDisposition!.FileName.Should().Be($"sales.{format}");
        (await response.Content.ReadAsStringAsync()).Should().StartWith(signature);
    }

    [TestCase("query?by=shop", "by", "'shop'*store*")]
    [TestCase("query?measures=profit", "measures", "'profit'*margin*")]
    [TestCase("query?from=14/03/2025", "from", "*2020-05-14*")]
    [TestCase("query?from=2025-03-09&to=2025-03-03", "to", "*Swap*")]
    [TestCase("query?compare=previous", "compare", "*from and to*")]
    [TestCase("query?stor=Headingley", "stor", "*no such parameter*store*")]
    [TestCase("query?store=a%00", "store", "*NUL*")]
    [TestCase("query?format=xml", "format", "*json or csv*")]
    [TestCase("query?format=csv&format=json", "format", "*more than once*")]
    [TestCase("sales?limit=0", "limit", "*1 to 10000*")]
    [TestCase("sales?limit=10001", "limit", "*1 to 10000*")]
    [TestCase("sales?after=x", "after", "*whole number*")]
    [TestCase("outliers?by=day", "by", "*staff, store or sku*")]
    [TestCase("outliers?all=maybe", "all", "*true or false*")]
    [TestCase("imports?from=2025-03-03", "from", "*no such parameter*")]
    public async Task AnyEndpoint_BadInput_NamesTheParameter(string path, string parameter, string detail)
    {
        JsonNode problem = await Site.ProblemAsync($"/api/{path}", HttpStatusCode.BadRequest);

        ((string?)problem["parameter"]).Should().Be(parameter);
        ((string?)problem["detail"]).Should().Match(detail);
    }

    [Test]
    public async Task Sales_FollowingNext_ListsEverySaleOnce()
    {
        List<JsonNode> pages = [await Site.JsonAsync("/api/sales?store=Mill+Road&limit=50")];
        while (pages[^1]["next"] is { } next)
        {
            pages.Add(await Site.JsonAsync($"/api/sales?store=Mill+Road&limit=50&after={next}"));
        }

        JsonNode[] sales = [.. pages.SelectMany(page => page["sales"]!.AsArray())!];
        pages.Select(page => page["sales"]!.AsArray().Count).Should().Equal(50, 50, 30);
        sales.Select(sale => (long)sale["id"]!).Should().OnlyHaveUniqueItems().And.BeInAscendingOrder();
        sales.Sum(sale => (decimal)sale["sold-for"]!).Should().Be(2600);
    }

    [TestCase("/api/sales?store=%3Cscript%3E&store=%C3%A9%0D%0A&format=csv&limit=10", new[] { 10, 3 })]
    [TestCase("/api/imports?format=csv&limit=13", new[] { 13, 13 })]
    public async Task PagedEndpoint_AsCsv_PointsToTheNextPageInAHeader(string? path, int[] expected)
    {
        List<int> rows = [];
        while (path is not null)
        {
            using HttpResponseMessage response = await Site.Client.GetAsync(path);
            rows.Add((await response.Content.ReadAsStringAsync()).Count('\n') - 1);
            path = response.Headers.TryGetValues("Link", out IEnumerable<string>? link) ? link.Single().Split('<', '>')[1] : null;
        }

        rows.Should().Equal(expected);
    }

    [TestCase("", new[] { "2" })]
    [TestCase("all", new[] { "2", "1" })]
    public async Task Outliers_ListsThoseFlaggedUnlessAskedForAll(string options, string[] staff) =>
        (await Site.JsonAsync($"/api/outliers?{options}")).AsArray().Select(row => (string?)row!["staff"]).Should().Equal(staff);

    [Test]
    public async Task Imports_ListsEveryFileInOrder()
    {
        JsonArray imports = (await Site.JsonAsync("/api/imports")).AsArray();

        imports.Select(import => (int)import!["id"]!).Should().HaveCount(26).And.BeInAscendingOrder();
        imports.Where(import => (int)import!["rejected"]! > 0).Select(import => (string?)import!["from"]).Should().Equal("2025-03-14");
    }

    [TestCase("POST")]
    [TestCase("PUT")]
    [TestCase("DELETE")]
    public async Task Sales_AnyWrite_IsNotAllowed(string method)
    {
        using HttpResponseMessage response = await Site.Client.SendAsync(new(new(method), "/api/sales"));

        response.StatusCode.Should().Be(HttpStatusCode.MethodNotAllowed);
    }
}
