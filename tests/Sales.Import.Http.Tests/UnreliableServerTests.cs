using System.Text.Json;

namespace Sales.Import.Http.Tests;

public sealed class UnreliableServerTests : PullFixture
{
    private const int Days = 5, OrdersADay = 10_000, PageSize = 250;

    [Test]
    public async Task PullAsync_StoresWhatAFileDoesThoughAThirdOfAnswersFail()
    {
        var data = new Random(1);
        Order[][] days = [.. Enumerable.Range(0, Days).Select(day => Enumerable.Range(0, OrdersADay).Select(number => new Order(
            $"{day}-{number}",
            Day.AddDays(day).ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc).AddSeconds(data.Next(86_400)),
            $"Store {data.Next(20)}",
            [.. Enumerable.Range(1, 2).Select(uid => new Item(uid, $"P{data.Next(200)}", data.Next(1, 4), data.Next(1, 100_000)))]))
            .ToArray())];
        var faults = new Random(2);
        Api.Answer = call =>
        {
            int passed = call.Whole("cursor"), next = passed + PageSize;
            Order[] orders = days[call.Whole("day") - Day.Day][passed..next];
            string page = JsonSerializer.Serialize(
                new { orders, cursor = next < OrdersADay ? $"{next}" : null }, JsonSerializerOptions.Web);
            return faults.Next(15) switch
            {
                0 => call.With("Retry-After", "2.0").Status(429),
                1 => call.Status(503),
                2 => call.Reset(),
                3 => call.Half(page),
                4 => call.Text(page[..(page.Length / 2)]),
                _ => call.Text(page),
            };
        };
        await File.WriteAllLinesAsync(Folder["sales.csv"], days.SelectMany(orders => orders)
            .SelectMany(order => order.Items, (order, item) =>
                Invariant($"{order.Id},{order.At:O},{order.Store},{item.Sku},{item.Units},{item.Pence / 100}.{item.Pence % 100:00}"))
            .Prepend("receipt,at,store,sku,units,total"));
        await using SalesDbContext fromFile = SalesDatabase.OpenSqlite(Folder["file.db"]);
        await new MappedImporter(fromFile).ImportAsync(
            Mapping.Parse("source: shop\ncolumns: {sku: sku, quantity: units, total: total, date: at, store: store, receipt: receipt}"),
            Folder["sales.csv"]);

        // With no ids mapped, nothing would hide a page that was stored twice.
        PullReport report = await PullAsync(
            Feed(
                "query: {day: '{date:dd}'}, records: orders, lines: items, minor_units: true, " +
                "paging: {style: cursor, next: cursor, parameter: cursor}",
                "columns: {sku: sku, quantity: units, total: pence, date: order.at, store: order.store, receipt: order.id}"),
            new() { From = Day, To = Day.AddDays(Days - 1) });

        report.Stored.Should().Be(100_000);
        Api.Calls.Count.Should().BeInRange(270, 330, "a third of the answers fail on the way to 200 pages");
        SalesIn(Db).Should().Equal(SalesIn(fromFile));
        SalesQuery.OfTotalSalesBySku().Run(Db).Should().Equal(SalesQuery.OfTotalSalesBySku().Run(fromFile));
    }

    private static List<object> SalesIn(SalesDbContext db) =>
    [
        .. db.Sales.OrderBy(sale => sale.BusinessDate).ThenBy(sale => sale.Line).Select(sale => new
        {
            sale.BusinessDate,
            sale.Timestamp,
            sale.LocalHour,
            sale.Store.Name,
            sale.Receipt,
            sale.Sku,
            sale.Quantity,
            sale.SoldFor,
            sale.ListValue,
            sale.Product.Price,
        }),
    ];

    private sealed record Order(string Id, DateTime At, string Store, Item[] Items);

    private sealed record Item(int Uid, string Sku, int Units, int Pence);
}
