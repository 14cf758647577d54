using System.Text;
using System.Text.Json.Nodes;

namespace Sales.Import.Http.Tests;

/// <summary>
/// The built-in mapping against a stand-in for the REST API. Its shapes are those of WooCommerce's controllers for orders and refunds,
/// and the statuses left out are those that its Analytics leaves out by default.
/// </summary>
public sealed class WooCommerceTests : PullFixture
{
    private const string Orders = """
        [{"id": 1, "status": "completed", "currency": "GBP", "date_created": "2024-02-01T09:00:00", "date_paid": "2024-03-05T00:00:00",
          "date_modified": "2024-03-05T00:00:00", "total": "32.80", "shipping_lines": [{"total": "4.0000", "total_tax": "0.8000"}],
          "line_items": [
            {"id": 11, "name": "Coat - L", "sku": "COAT", "quantity": 2, "subtotal": "20.0000", "total": "15.0000", "total_tax": "3.0000"},
            {"id": 12, "name": "Hat", "sku": "", "quantity": 1, "subtotal": "8.3333", "total": "8.3333", "total_tax": "1.6667"}]},
         {"id": 2, "status": "on-hold", "currency": "GBP", "date_created": "2024-03-05T10:00:00", "date_paid": null,
          "date_modified": "2024-03-05T10:00:00",
          "line_items": [{"id": 21, "name": "Hat", "sku": "", "quantity": 1, "subtotal": "9", "total": "9", "total_tax": "0"}]},
         {"id": 3, "status": "cancelled", "currency": "GBP", "date_created": "2024-03-05T11:00:00", "date_paid": "2024-03-05T11:00:00",
          "date_modified": "2024-03-06T10:00:00",
          "line_items": [{"id": 31, "name": "Hat", "sku": "", "quantity": 1, "subtotal": "9", "total": "9", "total_tax": "0"}]}]
        """;

    private const string Refunds = """
        [{"id": 4, "parent_id": 1, "date_created": "2024-03-06T10:00:00", "amount": "9.0000", "shipping_lines": [], "fee_lines": [],
          "line_items": [
            {"id": 41, "name": "Coat - L", "sku": "COAT", "quantity": -1, "subtotal": "-7.5", "total": "-7.5", "total_tax": "-1.5"}]},
         {"id": 5, "parent_id": 1, "date_created": "2024-03-07T10:00:00", "amount": "6.8000", "line_items": [], "fee_lines": [],
          "shipping_lines": [{"total": "-4.0000", "total_tax": "-0.8000"}]}]
        """;

    [Test]
    public async Task WooCommerce_CountsGoodsWhenTheyArePaidForAndRefundsWhenTheyAreMade()
    {
        Variables["WOOCOMMERCE_URL"] = $"{Api.Url}/shop";
        Variables["WOOCOMMERCE_KEY"] = "ck_key";
        Variables["WOOCOMMERCE_SECRET"] = Secret;
        Api.Answer = Serve;

        PullReport report = await PullAsync(HttpFeed.WooCommerce, new() { From = Day, To = Day.AddDays(2) });

        Db.Sales.OrderBy(sale => sale.BusinessDate).ThenBy(sale => sale.Line).AsEnumerable()
            .Select(sale => (sale.BusinessDate.Day, $"{sale.Sku}", sale.Quantity, sale.SoldFor, sale.ListValue, sale.Tax))
            .Should().Equal(
                (5, "COAT", 2, 15, 20, 3),
                (5, "Hat", 1, 8.3333m, 8.3333m, 1.6667m),
                (6, "COAT", -1, -7.5m, -7.5m, -1.5m),
                (7, "Refund", 0, -2, -2, null));
        (report.Days[0].OrdersLeftOut, report.Days[0].Import.Skipped).Should().Be((1, 1));
    }

    private Task Serve(Call call)
    {
        if (call.Headers["Authorization"] != $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"ck_key:{Secret}"))}")
        {
            return call.Status(401);
        }

        // The filter leaves out its own instant. Every page is short.
        string all = call.Path switch
        {
            "/shop/wp-json/wc/v3/orders" => Orders,
            "/shop/wp-json/wc/v3/refunds" => Refunds,
            _ => throw new InvalidOperationException(call.Path),
        };
        JsonNode?[] changed = [.. JsonNode.Parse(all)!.AsArray().Where(record =>
            string.CompareOrdinal((string?)(record!["date_modified"] ?? record["date_created"]), call["modified_after"]) > 0)];
        int page = Math.Max(1, call.Whole("page"));
        if (page < changed.Length)
        {
            call.With("Link", $"<{Api.Url}{call.Target.Split("&page=")[0]}&page={page + 1}>; rel=\"next\"");
        }

        return call.With("X-WP-Total", $"{changed.Length}").Json(changed.Skip(page - 1).Take(1));
    }
}
