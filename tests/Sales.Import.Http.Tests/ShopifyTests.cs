using System.Text.RegularExpressions;

namespace Sales.Import.Http.Tests;

/// <summary>
/// The built-in mapping against a stand-in for the GraphQL Admin API. Its shapes are from Shopify's reference for SalesAgreement,
/// Sale and SaleLineType, its throttling from "GraphQL Admin API rate limits", and its tokens from "Client credentials grant".
/// </summary>
public sealed partial class ShopifyTests : PullFixture
{
    private const string Throttled = """
        {"errors": [{"message": "Throttled", "extensions": {"code": "THROTTLED"}}], "extensions": {"cost": {
          "requestedQueryCost": 920, "actualQueryCost": null,
          "throttleStatus": {"maximumAvailable": 2000.0, "currentlyAvailable": 220, "restoreRate": 100.0}}}}
        """;

    private readonly List<(string UpdatedAt, object Order)> _orders = [];
    private int _sales;

    public ShopifyTests()
    {
        Variables["SHOPIFY_URL"] = $"{Api.Url}/";
        Variables["SHOPIFY_ACCESS_TOKEN"] = Secret;
        Api.Answer = Serve;
    }

    [Test]
    public async Task Shopify_GivesNetSalesWithEachRefundOnItsOwnDay()
    {
        object[] order =
        [
            Sale("PRODUCT", 2, "108.00", tax: "18.00", discount: "10.00", sku: "COAT"), Sale("PRODUCT", 1, "6.00", tax: "1.00"),
            Sale("SHIPPING", null, "4.80", tax: "0.80"), Sale("TIP", 1, "3.00"), Sale("GIFT_CARD", 1, "25.00"),
        ];
        object[] refund = [Sale("PRODUCT", -1, "-54.00", tax: "-9.00", discount: "-5.00", sku: "COAT"), Sale("ADJUSTMENT", null, "-2.00")];
        Add("#1", ("02-20", [Sale("PRODUCT", 1, "30.00", sku: "HAT")]), ("03-05", [Sale("PRODUCT", -1, "-30.00", sku: "HAT")]));
        Add("#2", ("03-05", order), ("03-07", refund));
        Add("#test", ("03-05", [Sale("PRODUCT", 1, "99.00")]));
        for (int number = 3; number <= 9; number++)
        {
            Add($"#{number}", ("03-06", [Sale("PRODUCT", 1, "1.00", sku: "PIN")]));
        }

        await PullAsync(HttpFeed.Shopify, new() { From = Day, To = Day.AddDays(2) });

        SalesQuery.Of(Measure.Revenue, Measure.Tax, Measure.ListValue).By(Dimension.Day).Run(Db)
            .Select(day => (day.Revenue, day.Tax, day.ListValue))
            .Should().Equal((65m, 19m, 75m), (7m, 0m, 7m), (-47m, -9m, -52m));
        Api.Calls.Should().HaveCount(3, "ten orders take three pages, however many days they are for");
    }

    [Test]
    public async Task Shopify_WaitsUntilAThrottledQueryCanBeAfforded()
    {
        Add("#1", ("03-05", [Sale("PRODUCT", 1, "5.00")]));
        Api.Answer = call => call.Number == 1 ? call.Text(Throttled) : Serve(call);

        PullReport report = await PullAsync(HttpFeed.Shopify);

        (Takings, report.Traffic.Throttles, report.Traffic.Waited).Should().Be((5, 1, TimeSpan.FromSeconds(7)));
    }

    [Test]
    public async Task Shopify_GivesUpOnEndlessThrottling()
    {
        Api.Answer = call => call.Text(Throttled);

        await FailsAsync("*was throttled, on the last of 9 tries*Try again later*", HttpFeed.Shopify);
    }

    [Test]
    public async Task Shopify_TakesAnyOtherErrorForAFailure()
    {
        Api.Answer = call => call.Text("""
            {"data": {"orders": {"nodes": []}}, "errors": [{"message": "Access denied", "extensions": {"code": "ACCESS_DENIED"}}]}
            """);

        await FailsAsync("*reports an error*Access denied*", HttpFeed.Shopify);
        Api.Calls.Should().ContainSingle();
    }

    [Test]
    public async Task Shopify_RefusesAnOrderWhoseLinesAreCutShort()
    {
        Add("#1", ("03-05", [.. Enumerable.Range(0, 251).Select(_ => Sale("PRODUCT", 1, "1.00"))]));

        await FailsAsync("*lines are cut short, as 'agreements.nodes.sales.pageInfo.hasNextPage' shows*first:*", HttpFeed.Shopify);
    }

    [Test]
    public async Task Shopify_GetsATokenFromTheAppsCredentialsWhereNoneIsGiven()
    {
        Variables.Remove("SHOPIFY_ACCESS_TOKEN");
        Variables["SHOPIFY_CLIENT_ID"] = "app";
        Variables["SHOPIFY_CLIENT_SECRET"] = "app-secret";
        Add("#1", ("03-05", [Sale("PRODUCT", 1, "5.00")]));

        await PullAsync(HttpFeed.Shopify);

        Takings.Should().Be(5);
    }

    [Test]
    public async Task Shopify_NeedsTheShopsAddress()
    {
        Variables.Remove("SHOPIFY_URL");

        await FluentActions.Awaiting(() => PullAsync(HttpFeed.Shopify)).Should().ThrowAsync<SalesImportException>()
            .WithMessage("*SHOPIFY_URL is not set*");
    }

    private static object Money(string amount) => new { shopMoney = new { amount, currencyCode = "GBP" } };

    private static object Connection(object[] all, int first, int passed = 0) => new
    {
        pageInfo = new { hasNextPage = all.Length > passed + first, endCursor = Invariant($"{passed + first}") },
        nodes = all.Skip(passed).Take(first),
    };

    private Dictionary<string, object?> Sale(
        string lineType, int? quantity, string total, string tax = "0.0", string discount = "0.0", string? sku = null)
    {
        _sales++;
        Dictionary<string, object?> sale = new()
        {
            ["id"] = $"gid://shopify/Sale/{_sales}",
            ["lineType"] = lineType,
            ["quantity"] = quantity,
            ["totalAmount"] = Money(total),
            ["totalTaxAmount"] = Money(tax),
            ["totalDiscountAmountBeforeTaxes"] = Money(discount),
        };
        if (lineType == "PRODUCT")
        {
            sale["lineItem"] = new { sku, name = $"Product {sku}" };
        }

        return sale;
    }

    private void Add(string name, params (string Day, object[] Sales)[] agreements)
    {
        object[] nodes =
            [.. agreements.Select(one => new { happenedAt = $"2024-{one.Day}T10:00:00Z", sales = Connection(one.Sales, 250) })];
        var order = new { id = $"gid://shopify/Order/{_orders.Count}", name, test = name == "#test", agreements = Connection(nodes, 20) };
        _orders.Add(($"2024-{agreements[^1].Day}T10:00:00Z", order));
    }

    private Task Serve(Call call)
    {
        if (call.Path == "/admin/oauth/access_token")
        {
            bool isKnown = call.Form is var form && (form["grant_type"], form["client_secret"]) == ("client_credentials", "app-secret");
            return isKnown ? call.Json(new { access_token = Secret, scope = "read_orders", expires_in = 86_399 }) : call.Status(400);
        }

        if (call.Headers.GetValueOrDefault("X-Shopify-Access-Token") != Secret || call.Path != "/admin/api/2026-10/graphql.json")
        {
            return call.Status(401);
        }

        GroupCollection asked = OrdersField().Match((string)call.Body["query"]!).Groups;
        object[] changed =
            [.. _orders.Where(order => string.CompareOrdinal(order.UpdatedAt, asked["since"].Value) >= 0).Select(order => order.Order)];
        int passed = Whole((string?)call.Body["variables"]?["after"] ?? "0");
        return call.Json(new { data = new { orders = Connection(changed, Whole(asked["first"].Value), passed) } });

        static int Whole(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"orders\(first: (?<first>\d+), after: \$after,.*updated_at:>='(?<since>[\d:TZ-]+)'")]
    private static partial Regex OrdersField();
}
