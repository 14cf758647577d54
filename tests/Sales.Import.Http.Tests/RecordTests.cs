namespace Sales.Import.Http.Tests;

public sealed class RecordTests : PullFixture
{
    private const string Nested = $"{ByDate}, lines: items, returns: refunds.items";

    [Test]
    public async Task PullAsync_GivesLinesTheirOrdersFieldsAndKeepsIdsThatRepeatAcrossOrders()
    {
        Api.Answer = call => call.Text("""
            [{"id": "A", "at": 1709632800, "shop": {"name": "Ely"}, "off": 9,
              "items": [{"id": 1, "sku": "tea", "n": "2", "each": 1.25, "off": 0.5}, {"id": 2, "sku": "bun", "n": 1, "each": "3.10"}]},
             {"id": "B", "at": "2024-03-05T11:00:00+01:00", "shop": {"name": "Hove"},
              "items": [{"id": 1, "sku": "tea", "n": 1, "each": 1.25}],
              "refunds": [{"items": [{"id": 1, "sku": "bun", "n": "0.5", "each": 3.1}]}]},
             {"id": "C", "items": []}]
            """);

        PullReport report = await PullAsync(Feed(Nested, """
            columns: {sku: sku, quantity: n, unit_price: each, discount: "off", id: id,
              date: order.at, store: order.shop.name, receipt: order.id}
            """));

        Db.Sales.OrderBy(sale => sale.Line).Select(sale => new { sale.Receipt, sale.Store.Name, sale.Quantity, sale.SoldFor })
            .AsEnumerable().Select(sale => (sale.Receipt, sale.Name, sale.Quantity, sale.SoldFor))
            .Should().Equal(("A", "Ely", 2, 2m), ("A", "Ely", 1, 3.1m), ("B", "Hove", 1, 1.25m), ("B", "Hove", -0.5m, -1.55m));
        report.Days[0].OrdersWithoutLines.Should().Be(1);
    }

    [Test]
    public async Task PullAsync_RefusesOrdersThatLackTheirLines()
    {
        Api.Answer = call => call.Text("""[{"id": "A", "line_items": []}]""");

        await FailsAsync("*nothing at 'items': it has the keys [id, line_items]*", Feed(Nested, "columns: {sku: sku, total: total}"));
    }

    [TestCase("1099", "GBP", "", 10.99)]
    [TestCase("1099.0", "GBP", "", 10.99)]
    [TestCase("\"1099\"", "GBP", "", 10.99)]
    [TestCase("-1", "GBP", "", -0.01)]
    [TestCase("12.25", "GBP", "", 0.1225)]
    [TestCase("1.099e3", "GBP", "", 10.99)]
    [TestCase("9999999999999", "GBP", "", 99_999_999_999.99)]
    [TestCase("1099", "JPY", "", 1099)]
    [TestCase("1099", "KWD", "", 1.099)]
    [TestCase("10990000", "GBP", ", minor_digits: 6", 10.99)]
    public async Task PullAsync_TurnsMinorUnitsIntoAmountsExactly(string amount, string currency, string digits, decimal expected)
    {
        Api.Answer = call => call.Text($$$"""[{"sku": "tea", "paid": {"amount": {{{amount}}}, "in": "{{{currency}}}"}}]""");

        await PullAsync(Feed($"{ByDate}, minor_units: true{digits}", "columns: {sku: sku, total: paid.amount, currency: paid.in}"));

        Takings.Should().Be(expected);
    }

    [TestCase("\"paid\": \"1,099\", \"tax\": 0", "*'given as 1,099' is not a number*")]
    [TestCase("\"paid\": \"£10\", \"tax\": 0", "*is not a number*")]
    [TestCase("\"paid\": 1e99, \"tax\": 0", "*is not a number*")]
    [TestCase("\"paid\": 1099", "*'missing tax' is not a number*")]
    [TestCase("\"paid\": {\"amount\": 1099}", "*is a list or an object*")]
    public async Task PullAsync_RejectsAnAmountThatItCannotWorkOut(string fields, string message)
    {
        Api.Answer = call => call.Text($$"""[{"sku": "tea", {{fields}}}, {"sku": "bun", "paid": 1, "tax": 0}]""");

        await FailsAsync(
            $"*shop 2024-03-05, line 1:{message}Line 1 is {{\"sku\":\"tea\"*",
            Feed($"{ByDate}, minor_units: true", "columns: {sku: sku, total: paid - tax}"));
    }

    [Test]
    public async Task PullAsync_RefusesAPathThatNoLineHasUnlessItIsOptional()
    {
        const string Mapping = "columns: {sku: sku, total: total, staff: clerk.id}";
        Api.Answer = call => call.Json(TwoAfter(0));

        await FailsAsync("*no key is named 'clerk.id'*", Feed(mapping: Mapping));
        await PullAsync(Feed(mapping: $"{Mapping}\noptional_columns: clerk.id"));

        Takings.Should().Be(3, "two lines that look alike are two sales");
    }

    [Test]
    public async Task PullAsync_StoresASaleWhoseNameIsCutInTheMiddleOfAnEmoji()
    {
        Api.Answer = call => call.Text("""[{"sku": "tea", "total": 2, "name": "Tea \ud83c"}]""");

        await PullAsync(Feed(mapping: "columns: {sku: sku, total: total, name: name}"));

        Db.Products.Single().Name.Should().Be(@"Tea \ud83c");
    }

    [Test]
    public async Task PullAsync_RejectsALineOfAnotherDayWhoseDateOnlyTheImporterReads()
    {
        Api.Answer = call => call.Json(new[] { Sale(1, "5 March 2024"), Sale(2, "6 March 2024") });

        await FailsAsync("*line 2*is on 2024-03-06, not 2024-03-05*");
    }

    [Test]
    public async Task PullAsync_TakesEveryKeyThatALoadDoes()
    {
        Api.Answer = call => call.Text("""
            {"orders": [{"id": "A", "at": "2024-03-06T01:00:00Z", "off": 120, "paid_by": "card", "items": [
              {"name": "Coat", "size": "L", "each": 1200, "vat": 20, "cost": 500, "kind": "goods"},
              {"name": "Hat", "each": 600, "vat": "20%", "cost": 100, "kind": "note"}]},
              {"id": "B", "at": "2024-03-05T12:00:00Z", "off": 0, "paid_by": "cash", "items": [
              {"name": "Hat", "each": 600, "vat": 20, "cost": 100, "kind": "back"}]}]}
            """);

        await PullAsync(Feed("query: {from: '{start}', to: '{end}'}", """
            records: orders
            lines: items
            minor_units: true
            day_starts: "04:00"
            prices_include_tax: true
            columns: {name: name, variant: size, unit_price: each, tax_percent: vat, cost: cost, date: order.at, receipt: order.id}
            per_receipt: {discount: order.off}
            keep_when: {kind: [goods, back]}
            return_when: {kind: back}
            attributes: {payment: order.paid_by}
            """));

        (Api.Calls.Single()["from"], Api.Calls.Single()["to"]).Should().Be(("2024-03-05T04:00:00Z", "2024-03-06T04:00:00Z"));
        Db.Sales.OrderBy(sale => sale.Line).AsEnumerable().Select(sale => ($"{sale.Sku}", sale.SoldFor, sale.Tax, sale.Cost))
            .Should().Equal(("Coat - L", 9m, 1.8m, 5m), ("Hat", -5m, -1m, -1m));
        SalesQuery.Of(Measure.Revenue).Where("payment").Is("card").Run(Db).Single().Revenue.Should().Be(9);
    }

    [Test]
    public async Task PullAsync_TakesARecordThatIsTooLongForAFile()
    {
        Api.Answer = call => call.Json(new[] { new { sku = "tea", total = 2, note = new string('x', 3 << 20) } });

        await PullAsync(Feed(mapping: "columns: {sku: sku, total: total}"));

        Takings.Should().Be(2);
    }

    [Test]
    public async Task PullAsync_AppliesTheAppsRules()
    {
        Api.Answer = call => call.Json(new[] { Sale(1), Sale(2, total: 900) });

        await PullAsync(
            options: new() { From = Day, To = Day, MaxRejects = 1, Rules = [sale => sale.SoldFor > 99 ? "is too dear" : null] });

        StoredIds.Should().Equal("1");
        Db.RejectedLines.Single().Reason.Should().Contain("is too dear");
    }

    [Test]
    public async Task PullAsync_KeepsValuesAsTextInThePathQueryAndBody()
    {
        const string Store = "a/b?c=\"d\"&{date} é";
        Api.Answer = call => call.Text("[]");
        HttpFeed feed = Feed(
            """
            for_each: {values: x}, query: {s: '{each}', 'f[]': [1 + 1, '{date:dd/MM/yyyy}', '{local_end}']},
              body: '{"in": ["{each}"], "say": "at {each}", "from": "{start:unix}", "to": "{end:unix_ms}", "n": 1.50}'
            """,
            $"time_zone: Asia/Kolkata\n{Columns}");

        await PullAsync(feed with { Url = $"{Api.Url}/{{each}}/sales?v=2", ForEach = new() { Values = [Store] } });

        Call call = Api.Calls.Single();
        call.Target.Should().StartWith("/a%2Fb%3Fc").And.Contain("/sales?v=2&");
        (call["s"], call["f[]"]).Should().Be((Store, "1 + 1,05/03/2024,2024-03-06T00:00:00+05:30"));
        ((string?)call.Body["in"]![0], (string?)call.Body["say"]).Should().Be((Store, $"at {Store}"));
        call.Body.ToJsonString().Should().EndWith("\"from\":1709577000,\"to\":1709663400000,\"n\":1.50}");
    }
}
