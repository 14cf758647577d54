using System.Text;
using Sales.Import;

namespace Sales.Tests.Reading;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class NestedJsonTests : IDisposable
{
    private const string Columns = "receipt: order.id, date: order.at, sku: sku";
    private const string Order =
        """{"id": 1, "at": "2024-03-05", "items": [{"sku": "tea", "paid": 2.5}, {"sku": "bun", "paid": "1.00"}]}""";

    private readonly TestDatabase _database = new();
    private readonly SalesDbContext _db;

    public NestedJsonTests() => _db = _database.Open();

    private decimal[] Amounts => [.. _db.Sales.OrderBy(sale => sale.Id).Select(sale => sale.SoldFor)];

    public void Dispose()
    {
        _db.Dispose();
        _database.Dispose();
    }

    [TestCase("data.orders", """{"meta": {"orders": [7]}, "data": {"n": [[1], {"a": 2}], "orders": [ORDER]}, "after": "x"}""")]
    [TestCase("shops.1.orders", """{"shops": [{"orders": [7]}, {"orders": [ORDER]}]}""")]
    [TestCase("a.b", """{"a.b": [ORDER,]}""")]
    [TestCase("orders", """{"orders": [ORDER], "has_more": true} {"orders": [], "has_more": false}""")]
    [TestCase("", "[ORDER]")]
    [TestCase("", "ORDER\n")]
    public async Task Load_FindsTheOrdersWhereverRecordsSaysTheyAre(string records, string json)
    {
        ImportReport report = await LoadAsync(json.Replace("ORDER", Order), $"records: {records}");

        Amounts.Should().Equal(2.5m, 1m);
        report.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Load_StreamsAFileManyTimesTheLimitOnARecord()
    {
        const int Orders = 3_000;
        string padding = new('x', 1_000);
        var json = new StringBuilder("{\"customers\": [");
        json.AppendJoin(',', Enumerable.Repeat($"\"{padding}\"", Orders)).Append("], \"orders\": [");
        for (int id = 1; id <= Orders; id++)
        {
            json.Append(FormattableString.Invariant(
                $$"""{{"\n"}}{"id": {{id}}, "at": "2024-03-05", "note": "{{padding}}", "items": [{"sku": "tea", "paid": {{id}}}]},"""));
        }

        await LoadAsync(json.Append("]}").ToString());

        Amounts.Should().Equal(Enumerable.Range(1, Orders).Select(id => (decimal)id));
        _db.Sales.Max(sale => sale.Line).Should().Be(Orders + 1);
    }

    [Test]
    public async Task Load_AddsUpAnAmountWhosePathPassesThroughAList()
    {
        await LoadAsync(
            """
            {"orders": [{"id": 1, "at": "2024-03-05", "items": [
              {"sku": "tea", "each": 1000, "offers": [{"off": {"pence": 100}}, {"off": {"pence": "50"}}]},
              {"sku": "bun", "each": 300, "offers": []}]}]}
            """,
            "records: orders\nminor_units: true",
            $"{Columns}, unit_price: each, discount: offers.off.pence");

        Amounts.Should().Equal(8.5m, 3m);
    }

    [TestCase("1.234", 1234.5)]
    [TestCase("1.234,25", 1234.75)]
    [TestCase("2,25", 2.75)]
    public async Task Load_AddsUpAListByTheMappingsDecimalMark(string written, decimal expected)
    {
        await LoadAsync(
            $$"""[{"id": 1, "at": "2024-03-05", "items": [{"sku": "tea", "parts": [{"paid": "{{written}}"}, {"paid": 0.5}]}]}]""",
            "decimal_mark: ','",
            $"{Columns}, total: parts.paid");

        Amounts.Should().Equal(expected);
    }

    [Test]
    public async Task Load_ReadsAPathThroughTheOrderFromThePartThatEnclosesTheLine()
    {
        await LoadAsync(
            """
            [{"id": 1, "events": [
              {"at": "2024-03-05", "items": [{"sku": "tea", "paid": 2}]}, {"at": "2024-03-09", "items": [{"sku": "tea", "paid": -2}]}]}]
            """,
            keys: "",
            "date: order.events.at, sku: sku, total: paid",
            lines: "events.items");

        _db.Sales.OrderBy(sale => sale.Id).Select(sale => sale.BusinessDate.Day).Should().Equal(5, 9);
    }

    [Test]
    public async Task Load_NamesTheLineOfABadItemAndKeepsNothingThatIsNotMapped()
    {
        ImportReport report = await LoadAsync(
            """
            {"orders": [{"id": 1, "at": "2024-03-05", "customer": "Private Person",
              "items": [
                {"sku": "tea", "paid": 2},
                {"sku": "bun", "paid": "lots"}]}]}
            """,
            maxRejects: 1);

        report.Problems.Should().ContainSingle().Which.Line.Should().Be(4);
        _db.RejectedLines.Single().Text.Should().Contain("\"paid\":\"lots\"").And.NotContain("Private");
    }

    [Test]
    public async Task Load_WarnsOfAnAnswerThatIsNotTheLastPage()
    {
        ImportReport report = await LoadAsync($$$"""{"orders": [{{{Order}}}], "meta": {"next_cursor": "b7"}}""");

        report.Warnings.Should().ContainSingle().Which.Should().Match("*'meta.next_cursor' says that more pages follow*");
    }

    [TestCase("""{"errors": [{"message": "no"}]}""", "*has no list of records at 'orders': it has the keys [errors]*")]
    [TestCase("""{"orders": [ORDER]} {"error": "expired"}""", "*has no list of records at 'orders'*")]
    [TestCase("""{"orders": [ORDER, 5]}""", "*line 1: the file has a record that is not an object*")]
    [TestCase("""{"orders": [{"id": 1, "lines": []}]}""", "*nothing at 'items': it has the keys [id, lines]*")]
    [TestCase("""{"orders": [ORDER, {"id": 2, "it""", "*the JSON cannot be read*")]
    [TestCase("""{"orders": [ORDER""", "*the JSON cannot be read*")]
    [TestCase("""{"orders": [{"id": 1, "at": "2024-03-05", "items": [{"sku": "a", "payd": 1}]}]}""", "*'paid' (the nearest is 'payd')*")]
    [TestCase("""{"orders": [{"note": "LONG"}]}""", "*over the limit of 1 MB*")]
    [TestCase("sku,paid\ntea,1", "*is not JSON, but the mapping has records*")]
    public async Task Load_RefusesWhatItCannotReadWhole(string json, string message)
    {
        json = json.Replace("ORDER", Order).Replace("LONG", new string('x', 1 << 20));

        await FluentActions.Awaiting(() => LoadAsync(json)).Should().ThrowAsync<SalesImportException>().WithMessage(message);

        Amounts.Should().BeEmpty();
    }

    private Task<ImportReport> LoadAsync(
        string json,
        string keys = "records: orders",
        string columns = $"{Columns}, total: paid",
        string lines = "items",
        int maxRejects = 0)
    {
        var mapping = Mapping.Parse($"source: shop\n{keys}\nlines: {lines}\ncolumns: {{{columns}}}");
        return new MappedImporter(_db).ImportAsync(mapping, Feed.File(json, "orders.json"), new() { MaxRejects = maxRejects });
    }
}
