using System.Globalization;
using System.Text.Json.Nodes;

namespace Sales.Import.Http.Tests;

/// <summary>
/// The built-in mapping against a stand-in for SearchOrders. Its rules and shapes are those that Square's .NET SDK documents for
/// SearchOrdersRequest, SearchOrdersDateTimeFilter, Order, OrderLineItem, OrderReturnLineItem and OrderMoneyAmounts.
/// </summary>
public sealed class SquareTests : PullFixture
{
    private readonly List<JsonObject> _orders = [];
    private readonly Dictionary<string, (string Query, string Last)> _cursors = [];

    public SquareTests()
    {
        Variables["SQUARE_ACCESS_TOKEN"] = Secret;
        Variables["SQUARE_LOCATION_IDS"] = string.Join(", ", Enumerable.Range(1, 12).Select(id => $"L{id}"));
        Api.Answer = Search;
    }

    private HttpFeed Square => HttpFeed.Square with { Url = $"{Api.Url}/v2/orders/search" };

    private IEnumerable<(string Sku, decimal Quantity, decimal SoldFor, decimal? ListValue)> Stored =>
        Db.Sales.OrderBy(sale => sale.Line).AsEnumerable().Select(sale => ($"{sale.Sku}", sale.Quantity, sale.SoldFor, sale.ListValue));

    [Test]
    public async Task Square_StoresSalesAndReturnsNetOfTax()
    {
        Add("A", "05T09:00:00.123", Item("1", "TEA", "2", total: 540, tax: 90, discount: 50, gross: 500), Item("2", "HAM", "0.35000", 420));
        Add("B", "05T10:00:00", Item("1", null, "1", 1100, service: 100), Item("2", null, "1", 2500, type: "GIFT_CARD"));
        JsonObject exchange = Add("C", "05T11:00:00", Item("1", "HAM", "1", 1200));
        exchange["location_id"] = "L12";
        exchange["returns"] = Returned(Item("1", "TEA", "1", 270, tax: 45, discount: 25));
        Add("D", "05T12:00:00");

        await PullAsync(Square);

        Stored.Should().Equal(
            ("TEA", 2, 4.5m, 5m), ("HAM", 0.35m, 4.2m, 4.2m), ("CUSTOM_AMOUNT", 1, 10, 10), ("HAM", 1, 12, 12), ("TEA", -1, -2.25m, -2.5m));
        Db.Imports.Single().Currency.Should().Be("GBP");
    }

    [Test]
    public async Task Square_GivesTheFiguresOfTheSameDaysExport()
    {
        // Prices include VAT at 20%, and so do gross_sales_money and total_discount_money.
        Add("A", "05T09:00:00", Item("1", "TEA", "2", total: 1080, tax: 180, discount: 120, gross: 1200));
        StillOpen(Add("B", "05T10:00:00", Item("1", "CAKE", "1", total: 2400, tax: 400, gross: 2400)), due: 0);
        StillOpen(Add("C", "05T10:30:00", Item("1", "CAKE", "1", total: 2400, tax: 400, gross: 2400)), due: 1400);
        Add("D", "05T11:00:00")["returns"] = Returned(Item("1", "TEA", "1", total: 540, tax: 90, discount: 60, gross: 600));
        Add("E", "05T12:00:00")["return_amounts"] =
            new JsonObject { ["total_money"] = Money(700), ["tax_money"] = Money(100), ["tip_money"] = Money(100) };
        Add("F", "05T13:00:00", Item("1", null, "1", 2500, type: "GIFT_CARD"));
        await using SalesDbContext exported = SalesDatabase.OpenSqlite(Folder["export.db"]);
        await new MappedImporter(exported).ImportAsync(Mapping.Square with { Currency = "GBP" }, Folder.Write("items.csv", """
            Date,Time,Time Zone,Category,Item,Qty,SKU,Gross Sales,Discounts,Net Sales,Tax,Transaction ID,Location,Itemization Type
            2024-03-05,09:00:00,London,,tea,2,,£10.00,-£1.00,£9.00,£1.80,A,Ely,Physical Good
            2024-03-05,10:00:00,London,,cake,1,,£20.00,£0.00,£20.00,£4.00,B,Ely,Physical Good
            2024-03-05,11:00:00,London,,tea,-1,,-£5.00,£0.50,-£4.50,-£0.90,D,Ely,Physical Good
            2024-03-05,12:00:00,London,,Custom Amount,-1,,-£5.00,£0.00,-£5.00,-£1.00,E,Ely,
            2024-03-05,13:00:00,London,,Gift Card,1,,£25.00,£0.00,£25.00,£0.00,F,Ely,
            """));

        PullReport report = await PullAsync(Square);

        SalesRow export = SalesQuery.Of(Measure.Revenue, Measure.Tax, Measure.ListValue).Run(exported).Single();
        SalesRow pull = Totals();
        (pull.Revenue, pull.Tax, pull.ListValue).Should().Be((19.5m, 3.9m, 20m)).And.Be((export.Revenue, export.Tax, export.ListValue));
        report.Days.Single().OrdersLeftOut.Should().Be(1, "one order is only partly paid");
    }

    [Test]
    public async Task Square_CountsAnOrderOnceOnTheDayItWasPaidWheneverItIsMadeOrClosed()
    {
        JsonObject order = StillOpen(Add("A", "05T10:00:00", Item("1", "CAKE", "1", 2400)), due: 0);
        order["created_at"] = "2024-02-01T10:00:00Z";
        await PullAsync(Square);
        order["state"] = "COMPLETED";
        order["closed_at"] = "2024-03-09T10:00:00Z";
        order["updated_at"] = "2024-03-09T10:00:00Z";

        await PullAsync(Square, new() { From = Day.AddDays(2) });
        await PullAsync(Square, new() { From = Day });

        Db.Sales.Select(sale => sale.BusinessDate).Should().Equal(Day);
    }

    [Test]
    public async Task Square_TakesTheLatestCopyOfAnOrderThatChangesWhileThePagesAreRead()
    {
        JsonObject first = Add("A", "05T09:00:00");
        first["return_amounts"] = new JsonObject { ["total_money"] = Money(100) };
        JsonObject second = Add("B", "05T10:00:00", Item("1", "TEA", "1", 500));
        Add("C", "05T11:00:00", Item("1", "TEA", "1", 700));
        Api.Answer = call =>
        {
            if (call.Number == 2)
            {
                first["updated_at"] = "2024-03-10T12:00:01Z";
                second["updated_at"] = "2024-03-10T12:00:02Z";
            }

            return Search(call);
        };

        await PullAsync(Square);

        Stored.Select(sale => sale.SoldFor).Should().Equal(7, -1, 5);
    }

    [Test]
    public async Task Square_TakesFineQuantitiesLongNamesAndVariations()
    {
        JsonObject custom = Item("2", null, "1", 300);
        custom["name"] = new string('n', 400);
        JsonObject large = Item("1", "HAM", "0.12345", 148);
        large["variation_name"] = "Smoked";
        Add("A", "05T09:00:00", large, custom);

        await PullAsync(Square);

        Stored.Should().Equal(("HAM", 0.1235m, 1.48m, 1.48m), (new string('n', 200), 1, 3, 3));
        SalesQuery.Of(Measure.Revenue).Where("variation").Is("Smoked").Run(Db).Single().Revenue.Should().Be(1.48m);
    }

    [Test]
    public async Task Square_StoresAnOrderAtMidnightOnceAndAnOfflineOneOnItsOwnDay()
    {
        Add("A", "06T00:00:00", Item("1", "TEA", "1", 100));
        await PullAsync(Square, new() { From = Day, To = Day.AddDays(3) });
        Add("B", "05T15:00:00", Item("1", "TEA", "1", 100));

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

    private static JsonObject? Money(int amount) => amount == 0 ? null : new() { ["amount"] = amount, ["currency"] = "GBP" };

    private static JsonObject Item(
        string uid,
        string? product,
        string quantity,
        int total,
        int tax = 0,
        int discount = 0,
        int gross = 0,
        int service = 0,
        string? type = null) =>
        WithoutBlanks(
            ("uid", uid),
            ("catalog_object_id", product),
            ("name", product?.ToLowerInvariant()),
            ("quantity", quantity),
            ("item_type", type ?? (product is null ? "CUSTOM_AMOUNT" : "ITEM")),
            ("gross_sales_money", Money(gross)),
            ("total_money", Money(total)),
            ("total_tax_money", Money(tax)),
            ("total_discount_money", Money(discount)),
            ("total_service_charge_money", Money(service)));

    private static JsonArray Returned(JsonObject item)
    {
        if (item.Remove("gross_sales_money", out JsonNode? gross))
        {
            item["gross_return_money"] = gross;
        }

        return new(new JsonObject { ["return_line_items"] = new JsonArray(item) });
    }

    private static JsonObject StillOpen(JsonObject order, int due)
    {
        order["state"] = "OPEN";
        order["net_amount_due_money"] = new JsonObject { ["amount"] = due, ["currency"] = "GBP" };
        order.Remove("closed_at");
        return order;
    }

    private static JsonObject WithoutBlanks(params (string Key, JsonNode? Value)[] fields) =>
        new(fields.Where(field => field.Value is not null).Select(field => KeyValuePair.Create(field.Key, field.Value)));

    private static DateTimeOffset TimeOf(JsonNode? time) => DateTimeOffset.Parse((string)time!, CultureInfo.InvariantCulture);

    private static string SortKeyOf(JsonObject order) => Invariant($"{TimeOf(order["updated_at"]):O} {order["id"]}");

    private JsonObject Add(string id, string dayAndTime, params JsonNode[] lines)
    {
        string time = $"2024-03-{dayAndTime}Z";
        JsonObject order = WithoutBlanks(
            ("id", id),
            ("location_id", "L1"),
            ("state", "COMPLETED"),
            ("created_at", time),
            ("updated_at", time),
            ("closed_at", time),
            ("tenders", lines is [] ? null : new JsonArray(new JsonObject { ["created_at"] = time })),
            ("line_items", lines is [] ? null : new JsonArray(lines)));
        _orders.Add(order);
        return order;
    }

    private Task Search(Call call)
    {
        JsonObject body = call.Body.AsObject();
        body.Remove("cursor", out JsonNode? cursor);
        (string query, string last) = cursor is null ? (body.ToJsonString(), "") : _cursors[(string)cursor!];
        string[] locations = [.. body["location_ids"]!.AsArray().GetValues<string>()];
        JsonNode filter = body["query"]!["filter"]!;
        string[] states = [.. filter["state_filter"]!["states"]!.AsArray().GetValues<string>()];
        (string field, JsonNode? range) = filter["date_time_filter"]!.AsObject().Single();
        bool isSortedAsFiltered = field.Equals((string?)body["query"]!["sort"]!["sort_field"], StringComparison.OrdinalIgnoreCase);
        if (call.Method != "POST" || call.Headers["Authorization"] != $"Bearer {Secret}" || !call.Headers.ContainsKey("Square-Version")
            || locations.Length > 10 || query != body.ToJsonString() || !isSortedAsFiltered)
        {
            return call.Status(400);
        }

        DateTimeOffset end = range!["end_at"] is { } given ? TimeOf(given) : Clock.GetUtcNow();
        JsonObject[] left =
        [
            .. _orders
                .Where(order => locations.Contains((string)order["location_id"]!) && states.Contains((string)order["state"]!))
                .Where(order => TimeOf(order[field]) >= TimeOf(range["start_at"]) && TimeOf(order[field]) <= end)
                .Where(order => string.CompareOrdinal(SortKeyOf(order), last) > 0)
                .OrderBy(SortKeyOf, StringComparer.Ordinal),
        ];
        if (left is [])
        {
            return call.Text("{}");
        }

        // Every page is short.
        _cursors[$"c{call.Number}"] = (query, SortKeyOf(left[0]));
        string? next = left.Length > 1 ? $"c{call.Number}" : null;
        return call.Json(WithoutBlanks(("orders", new JsonArray(left[0].DeepClone())), ("cursor", next)));
    }
}
