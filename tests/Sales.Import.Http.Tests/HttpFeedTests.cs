namespace Sales.Import.Http.Tests;

/// <summary>Nothing here sends a request.</summary>
public sealed class HttpFeedTests
{
    private const string Url = "url: 'https://shop.invalid/sales'";
    private const string Columns = "sku: sku, total: total, date: at";

    [TestCase("", "shop.yaml: no url is given*")]
    [TestCase($"{Url}, recods: data", "shop.yaml, line 3: the key 'recods' is not known (the nearest is records)*")]
    [TestCase($"{Url}, paging: {{style: pages}}", "*line 3: style cannot be 'pages'*next_url*")]
    [TestCase($"{Url}, paging: {{next: cursor}}", "*paging has no style*")]
    [TestCase($"{Url}, paging: {{style: cursor, parameter: c}}", "*paging needs next*")]
    [TestCase($"{Url}, paging: {{style: offset}}", "*paging needs parameter*")]
    [TestCase($"{Url}, method: DELETE", "*Give GET or POST*")]
    [TestCase($"{Url}, method: get, body: '{{}}'", "*a GET cannot have a body*")]
    [TestCase($"{Url}, body: '{{\"from\": {{start}}}}'", "*not a JSON object*placeholder in quotes*")]
    [TestCase($"{Url}, query: {{d: '{{day}}'}}", "*{day} is not a placeholder*{date}*")]
    [TestCase($"{Url}, query: {{d: '{{date:HH}}'}}", "*format cannot be used*")]
    [TestCase($"{Url}, query: {{s: '{{each}}'}}", "*for_each and {each} go together*")]
    [TestCase($"{Url}, for_each: {{values: [a, b]}}", "*for_each and {each} go together*")]
    [TestCase($"{Url}, headers: {{X-Shop: \"a\\r\\nb\"}}", "*header 'X-Shop' cannot be sent*")]
    [TestCase($"{Url}, limits: {{timeout_seconds: 0}}", "*timeout_seconds is out of range*")]
    [TestCase($"{Url}, margin_hours: 2000000000", "*margin_hours is out of range*")]
    [TestCase($"{Url}, final_after_days: 3", "*must be above look_back_days*")]
    [TestCase($"{Url}, minor_digits: 2", "*goes with minor_units*")]
    [TestCase("url: sales.json", "*url cannot be read*")]
    public void Parse_NamesTheFaultAndItsMend(string http, string message) => Refusal(Columns, http).Should().Match(message);

    [TestCase($"{Url}, auth: 'bearer:s3cr3t'", "*auth cannot be read*")]
    [TestCase($"{Url}, headers: {{authorization: Bearer s3cr3t}}", "*Use auth*")]
    [TestCase("url: 'https://me:s3cr3t@shop.invalid/'", "*holds a user or a password*")]
    [TestCase("url: 'http://shop.invalid/?s3cr3t', auth: 'bearer:KEY'", "*would travel unencrypted*")]
    public void Parse_RefusesAnUnsafeSecretWithoutRepeatingIt(string http, string message) =>
        Refusal(Columns, http).Should().Match(message).And.NotContain("s3cr3t");

    [TestCase($"{Columns}, id: uid", "lines: items", "*unique only within its order*")]
    [TestCase($"{Columns}, id: order.id, receipt: order.id", "lines: items", "*all but one of its lines would be dropped*")]
    [TestCase("sku: sku, total: total", "query: {from: '{start}', to: '{end}'}", "*nothing says which day a sale is of*")]
    public void Parse_RefusesColumnsThatCouldLoseOrDoubleASale(string columns, string http, string message) =>
        Refusal(columns, $"{Url}, {http}").Should().Match(message);

    [Test]
    public void Load_OffersOnlyMappingsThatCanBePulled() =>
        FluentActions.Invoking(() => HttpFeed.Load("toast")).Should().Throw<SalesImportException>()
            .WithMessage("*one of: shopify, square, woocommerce.");

    private static string Refusal(string columns, string http) => FluentActions
        .Invoking(() => HttpFeed.Parse($"source: shop\ncolumns: {{{columns}}}\nhttp: {{{http}}}", "shop.yaml"))
        .Should().Throw<SalesImportException>().Which.Message;
}
