using System.Text.Json;

namespace Sales.Import.Http.Tests;

/// <summary>Whatever goes wrong, a day ends up as exactly the server's sales, or is refused and left as it was.</summary>
public sealed class RandomFaultTests : PullFixture
{
    private const int Trials = 30;
    private const int PageSize = 4;
    private const string Throttled = """{"errors": [{"message": "Slow down", "extensions": {"code": "THROTTLED"}}]}""";

    private static readonly string[] Encodings = ["gzip", "deflate", "br"];

    private readonly Issuer _issuer;
    private Random _random = null!;
    private Order[] _orders = [];

    public RandomFaultTests()
    {
        _issuer = new(Clock);
        Variables["CLIENT_SECRET"] = Issuer.ClientSecret;
        Variables["REFRESH"] = _issuer.RefreshToken;
        Api.Answer = Serve;
    }

    private decimal[] Stored => [.. Db.Sales.Select(sale => sale.SoldFor).AsEnumerable().Order()];

    [TestCase(1, "")]
    [TestCase(2, ", filters_on_change: true, record_id: id")]
    public async Task PullAsync_StoresExactlyTheServersSalesOrChangesNothing(int seed, string keys)
    {
        // With no line's id mapped, nothing would hide a sale that was stored twice.
        HttpFeed feed = Feed(
            "query: {from: '{start}'}, records: orders, lines: items, minor_units: true, limits: {retries: 3}, " +
            "paging: {style: cursor, next: cursor, parameter: cursor}, " +
            $"oauth: {{token_url: /token, client_id: USER, client_secret: CLIENT_SECRET, refresh_token: REFRESH}}{keys}",
            "columns: {sku: sku, total: pence, date: order.at, receipt: order.id}");
        _random = new(seed);
        int refusals = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            _orders = [.. Enumerable.Range(0, _random.Next(1, 25)).Select(id => new Order(id, "2024-03-05T10:00:00Z", RandomItems()))];
            decimal[] before = Stored;
            int importsBefore = Db.Imports.Count();
            try
            {
                await PullAsync(feed);
                Stored.Should().Equal(_orders.SelectMany(order => order.Items, (_, item) => item.Pence / 100m).Order(), "trial {0}", trial);
            }
            catch (PullException)
            {
                refusals++;
                Stored.Should().Equal(before, "trial {0} was refused", trial);
                Db.Imports.Count().Should().Be(importsBefore);
            }
        }

        refusals.Should().BeInRange(3, Trials / 2, "both ends must be met often");
        Log.Should().NotContain(line => line.Contains("s3cr3t"));
    }

    private Item[] RandomItems() => [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => new Item("tea", _random.Next(1, 100_000)))];

    private string PageAfter(int passed, int next)
    {
        string? cursor = next < _orders.Length ? $"{next}" : null;
        return JsonSerializer.Serialize(new { orders = _orders.Skip(passed).Take(PageSize), cursor }, JsonSerializerOptions.Web);
    }

    private Task Serve(Call call)
    {
        if (call.Path == "/token")
        {
            return _random.Next(8) == 0 ? call.Status(503) : _issuer.Answer(call);
        }

        if (_random.Next(8) == 0)
        {
            _issuer.Revoke();
        }

        if (!_issuer.Admits(call))
        {
            return call.Status(401);
        }

        int passed = call.Whole("cursor");
        string page = PageAfter(passed, passed + PageSize);
        string encoding = Encodings[_random.Next(Encodings.Length)];
        byte[] packed = Packing.Pack(encoding, page);
        return _random.Next(24) switch
        {
            0 => call.With("Retry-After", "290").Status(429),
            1 => call.Text(Throttled),
            2 => call.Status(502),
            3 => call.Half(page),
            4 => call.Text(page[.._random.Next(page.Length)]),
            5 or 6 => call.With("Content-Encoding", encoding).Bytes(packed[.._random.Next(packed.Length)]),
            7 when passed > 0 => call.Text(PageAfter(passed - PageSize, passed)),
            8 when passed > 0 => call.Text(PageAfter(passed - PageSize, passed + PageSize)),
            _ => call.With("Content-Encoding", encoding).Bytes(packed),
        };
    }

    private sealed record Order(int Id, string At, Item[] Items);

    private sealed record Item(string Sku, int Pence);
}
