using System.Globalization;
using System.Text.Json.Nodes;

namespace Sales.Import.Http.Tests;

/// <summary>The ready mapping against a stand-in that keeps to what Square documents for SearchOrders.</summary>
public sealed class SquareTests : PullFixture
{
    private readonly List<JsonNode> _orders = [];
    private readonly Dictionary<string, (string Query, int Passed)> _cursors = [];

    public SquareTests()
    {
        Variables["SQUARE_ACCESS_TOKEN"] = Secret;
        Variables["SQUARE_LOCATION_IDS"] = string.Join(", ", Enumerable.Range(1, 12).Select(id => $"L{id}"));
        Api.Answer = Search;
    }

    private HttpFeed Square => HttpFeed.Square with { Url = $"{Api.Url}/v2/orders/search" };

    [Test]
    public async Task Square_StoresSalesAndReturnsNetOfTax()
    {
        Add("A", "L1", "05T09:00:00.123", [Item("1", "TEA", "2", total: 540, tax: 90, discount: 50), Item("2", "HAM", "0.35000", 420)]);
        Add("B", "L2", "05T10:00:00", lines: [Item("1", null, "1", 1100, service: 100), Item("2", null, "1", 2500, type: "GIFT_CARD")]);
        Add("C", "L12", "05T11:00:00", lines: [Item("1", "HAM", "1", 1200)], returns: [Item("1", "TEA", "1", 270, tax: 45, discount: 25)]);
        Add("D", "L1", "05T12:00:00");

        await PullAsync(Square);

        Db.Sales.OrderBy(sale => sale.Line).AsEnumerable().Select(sale => ($"{sale.Sku}", sale.Quantity, sale.SoldFor, sale.ListValue))
            .Should().Equal(
                ("TEA", 2, 4.5m, 5m), ("HAM", 0.35m, 4.2m, 4.2m),
                ("CUSTOM_AMOUNT", 1, 10, 10), ("HAM", 1, 12, 12), ("TEA", -1, -2.25m, -2.5m));
        Db.Imports.Single().Currency.Should().Be("GBP");
    }

    [Test]
    public async Task Square_StoresAnOrderAtMidnightOnceAndAnOfflineOneOnItsOwnDay()
    {
        Add("A", "L1", "06T00:00:00", lines: [Item("1", "TEA", "1", 100)]);
        await PullAsync(Square, new() { From = Day, To = Day.AddDays(3) });
        Add("B", "L1", "05T15:00:00", lines: [Item("1", "TEA", "1", 100)]);

        await PullAsync(Square, new());

        Db.Sales.OrderBy(sale => sale.Receipt).Select(sale => sale.BusinessDate.Day).Should().Equal(6, 5);
    }

    [Test]
    public async Task Square_NeedsTheLocations()
    {
        Variables.Remove("SQUARE_LOCATION_IDS");

        await FluentActions.Awaiting(() => PullAsync(Square)).Should().ThrowAsync<SalesImportException>()
            .WithMessage("*SQUARE_LOCATION_IDS is not set*");
    }

    private static JsonObject Item(
        string uid, string? product, string quantity, int total, int tax = 0, int discount = 0, int service = 0, string? type = null)
    {
        (string Key, JsonNode? Value)[] fields =
        [
            ("uid", uid), ("catalog_object_id", product), ("name", product?.ToLowerInvariant()), ("quantity", quantity),
            ("item_type", type ?? (product is null ? "CUSTOM_AMOUNT" : "ITEM")), ("total_money", Money(total)),
            ("total_tax_money", Money(tax)), ("total_discount_money", Money(discount)), ("total_service_charge_money", Money(service)),
        ];
        return WithoutBlanks(fields);

        static JsonObject? Money(int amount) => amount == 0 ? null : new() { ["amount"] = amount, ["currency"] = "GBP" };
    }

    private static JsonObject WithoutBlanks(params (string Key, JsonNode? Value)[] fields) =>
        new(fields.Where(field => field.Value is not null).Select(field => KeyValuePair.Create(field.Key, field.Value)));

    private void Add(string id, string location, string time, JsonNode[]? lines = null, JsonNode[]? returns = null) =>
        _orders.Add(WithoutBlanks(
            ("id", id),
            ("location_id", location),
            ("closed_at", $"2024-03-{time}Z"),
            ("line_items", lines is null ? null : new JsonArray(lines)),
            ("returns", returns is null ? null : new JsonArray(new JsonObject { ["return_line_items"] = new JsonArray(returns) }))));

    private Task Search(Call call)
    {
        JsonObject body = call.Body.AsObject();
        body.Remove("cursor", out JsonNode? cursor);
        (string query, int passed) = cursor is null ? (body.ToJsonString(), 0) : _cursors[(string)cursor!];
        string[] locations = [.. body["location_ids"]!.AsArray().GetValues<string>()];
        JsonNode filter = body["query"]!["filter"]!, range = filter["date_time_filter"]!["closed_at"]!;
        if (call.Method != "POST" || call.Headers["Authorization"] != $"Bearer {Secret}" || !call.Headers.ContainsKey("Square-Version")
            || locations.Length > 10 || query != body.ToJsonString() || (string?)body["query"]!["sort"]!["sort_field"] != "CLOSED_AT"
            || filter["state_filter"]!["states"]!.ToJsonString() != """["COMPLETED"]""")
        {
            return call.Status(400);
        }

        JsonNode[] left = [.. _orders.Where(order => locations.Contains((string)order["location_id"]!)
            && TimeOf(order["closed_at"]) >= TimeOf(range["start_at"]) && TimeOf(order["closed_at"]) <= TimeOf(range["end_at"]))
            .Skip(passed)];
        _cursors[$"c{call.Number}"] = (query, passed + 1);

        // Every page is short.
        return call.Json(WithoutBlanks(
            ("orders", left is [] ? null : new JsonArray(left[0].DeepClone())), ("cursor", left.Length > 1 ? $"c{call.Number}" : null)));

        static DateTimeOffset TimeOf(JsonNode? time) => DateTimeOffset.Parse((string)time!, CultureInfo.InvariantCulture);
    }
}
