namespace Sales.Import.Http.Tests;

/// <summary>Answers with status 200 that are not the whole day. Each shape is that of the service or standard named beside it.</summary>
public sealed class PartialAnswerTests : PullFixture
{
    private const string OneSale = """[{"id": 1, "sku": "tea", "total": 2, "at": "2024-03-05", "store": "Ely"}]""";
    private const string InData = $"{ByDate}, records: data";

    [TestCase("\"has_more\": true", "set more: has_more")] // Stripe
    [TestCase("\"cursor\": \"b7\"", "set next: cursor")] // Square
    [TestCase("\"pageInfo\": {\"hasNextPage\": true}", "more: pageInfo.hasNextPage, next: pageInfo.endCursor")] // Relay
    [TestCase("\"@odata.nextLink\": \"/2\"", "set next: @odata.nextLink")] // OData
    [TestCase("\"_links\": {\"next\": {\"href\": \"/2\"}}", "set next: _links.next.href")] // HAL
    [TestCase("\"linkUrls\": [\"</2>; rel=\\\"next\\\"\"]", "linkUrls*set style")] // Zettle
    [TestCase("\"meta\": {\"current_page\": 1, \"last_page\": 3}", "meta.last_page*set style to page")] // Laravel
    [TestCase("\"last\": false", "last*set style to page")] // Spring Data
    [TestCase("\"totalCount\": 2", "Set total: totalCount")]
    [TestCase("\"offset\": 0, \"total\": 2", "Set total: total")]
    public async Task PullAsync_RefusesAFirstPageThatSaysThereAreMore(string keys, string advice)
    {
        Api.Answer = call => call.Text($$"""{"data": {{OneSale}}, {{keys}} }""");

        await FailsAsync($"*points to more in *{advice}*", Feed(InData));
    }

    [TestCase("X-WP-TotalPages", "2")] // WordPress
    [TestCase("X-Total-Count", "2")]
    [TestCase("X-Next-Page", "2")] // GitLab
    public async Task PullAsync_RefusesAFirstPageWhoseHeadersSayThereAreMore(string header, string value)
    {
        Api.Answer = call => call.With(header, value).Text(OneSale);

        await FailsAsync($"*points to more in its {header} header*set style*");
    }

    [TestCase("\"has_more\": false, \"next_cursor\": \"b7\"")]
    [TestCase("\"pageInfo\": {\"hasNextPage\": false, \"endCursor\": \"b7\"}")]
    [TestCase("\"page\": 1, \"total_pages\": 1, \"total\": 1, \"next\": null")]
    [TestCase("\"total\": 250, \"status\": \"ok\", \"error_code\": 0")]
    public async Task PullAsync_TakesAnOnlyPage(string keys)
    {
        Api.Answer = call => call.With("X-WP-TotalPages", "1").Text($$"""{"data": {{OneSale}}, {{keys}} }""");

        await PullAsync(Feed(InData));

        Takings.Should().Be(2);
    }

    [TestCase("\"status\": \"error\"")] // JSend
    [TestCase("\"Success\": false")]
    [TestCase("\"errorCode\": 17")]
    [TestCase("\"Errors\": [\"busy\"]")]
    public async Task PullAsync_NeverTakesAnErrorForAnEmptyDay(string keys)
    {
        Api.Answer = call => call.Text($$"""{"data": [], {{keys}} }""");

        await FailsAsync("*reports an error*", Feed(InData));
    }

    [Test]
    public async Task PullAsync_RefusesAnOrderWhoseOwnListSaysThereIsMore()
    {
        Api.Answer = call => call.Text("""[{"items": {"data": [{"sku": "tea", "total": 2}], "has_more": true}}]""");

        await FailsAsync(
            "*cut short, as 'items.has_more' shows*",
            Feed($"{ByDate}, lines: items.data", "columns: {sku: sku, total: total}"));
    }

    [TestCase(
        """graphql: '{sales(on: "{date}", since: {start:$a}){id date nodes{date}}}'""",
        """{sales(on: "2024-03-05", since: {start:$a}){id date nodes{date}}}""")]
    [TestCase("""body: '{"query": "query {sales(on: \"{date}\"){nodes{id}}}"}'""", """query {sales(on: "2024-03-05"){nodes{id}}}""")]
    public async Task PullAsync_SendsAGraphQlQueryBracesAndAll(string http, string sent)
    {
        Api.Answer = call => call.Text(OneSale);

        await PullAsync(Feed(http));

        ((string?)Api.Calls.Single().Body["query"]).Should().Be(sent);
    }

    [Test]
    public void Parse_RefusesAGraphQlQueryThatCouldBeCutShortUnnoticed() =>
        FluentActions.Invoking(() => Feed("graphql: '{ sales(first: 50) { nodes { id } } }'"))
            .Should().Throw<SalesImportException>().WithMessage("*ask for pageInfo*");
}
