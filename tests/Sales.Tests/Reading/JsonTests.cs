namespace Sales.Tests.Reading;

public sealed class JsonTests
{
    private const string Tea = """{"Date": "2024-03-05", "Item": "Tea", "Total": 1.50}""";

    [TestCase($"[{Tea},{Tea}]")]
    [TestCase($"{Tea}\r\n\r\n{Tea}")]
    [TestCase($"[{Tea}]\n[{Tea}]")]
    [TestCase($$"""{"sales": [{{Tea}}, {{Tea}}]}""")]
    [TestCase($$"""{"sales": [{{Tea}}]} {"sales": [{{Tea}}]}""")]
    [TestCase($$"""{"taxes": [{"Total": 9}], "Date": "2024-03-05", "Item": "Tea", "Total": 1.50} {{Tea}}""")]
    [TestCase($$"""{"page": 1, "count": 2, "sales": [{{Tea}}, {{Tea}}], "next": null, "tags": ["a"]}""")]
    [TestCase($$$"""{"meta": {"sales": [1]}, "data": {"total": 3.0, "sales": [{{{Tea}}}, {{{Tea}}}]}}""")]
    [TestCase($"```json\n[{Tea},{Tea}]\n```")]
    [TestCase($"// March\n[{Tea},{Tea},]")]
    [TestCase($$"""[{{Tea}}, {"total": "1.50", "extra": {"Total": [9]}, "ITEM": " T\u0065a ", "date": "2024-03-05"}]""")]
    public async Task Read_AnyLayout_GivesTheSameSales(string text) =>
        (await Feed.ReadAsync(text)).Sales.Select(sale => (sale.Sku.Value, sale.SoldFor)).Should().Equal(("Tea", 1.5m), ("Tea", 1.5m));

    [TestCase("""{"Date": "2024-03-05", "Item": "Tea"}""", "Total is missing")]
    [TestCase("""{"Date": null, "Item": "Tea", "Total": 1}""", "Date is missing")]
    [TestCase("""{"Date": "2024-03-05", "Item": "Tea", "Total": true}""", "Total 'true' is not a number")]
    [TestCase("""{"Date": "2024-03-05", "Item": "Tea", "Total": {"amount": 1}}""", "Total is a list or an object")]
    [TestCase("""{"Date": "2024-03-05", "Item": "Tea", "Total": 1, "total": 2}""", "the key Total comes twice")]
    [TestCase("""{"Date": "2024-03-05", "Item": "\ud800", "Total": 1}""", "half of a surrogate pair")]
    [TestCase("""{"Date": "2024-03-05", "Item": "a\u0000", "Total": 1}""", "\\u0000")]
    [TestCase("null", "not a JSON object")]
    public async Task Read_FaultyRecord_IsRejectedByNameWithItsText(string record, string cause)
    {
        Feed feed = await Feed.ReadAsync($"[\n{Tea},\n{record},\n{Tea}]");

        feed.Rejects.Should().ContainSingle(line => line.Line == 3 && line.Text == record).Which.Reason.Should().Contain(cause);
        feed.Sales.Should().HaveCount(2);
    }

    [TestCase($"[{Tea},\n{Tea}")]
    [TestCase($"[{Tea},\n{Tea},")]
    [TestCase($"{Tea}\n{{\"Date\": \"2024")]
    [TestCase($"{Tea}\n{{\"Total\": NaN}}")]
    public async Task Read_BrokenOrCutShort_IsRefusedAtItsLine(string text) =>
        (await Feed.RefusalAsync(text)).Should().Contain("line 2: the JSON cannot be read");

    [TestCase("420.0", "420")]
    [TestCase("\"420.0\"", "420.0")]
    public async Task Read_CodeAsANumber_LosesItsPoint(string written, string sku) =>
        (await Feed.ReadAsync(Tea.Replace("\"Tea\"", written))).Skus.Should().Equal(sku);

    [Test]
    public async Task Read_KeyThatNoRecordHas_ListsThoseFound() =>
        (await Feed.RefusalAsync(Tea.Replace("}", ", \"Discnt\": 1}"), Feed.With("discount: Discount")))
            .Should().Contain("no key is named 'Discount' (the nearest is 'Discnt')");

    [TestCase(1, "{\"sales\": [", "], \"next\": 2}", "'next' says that there is a further page")]
    [TestCase(45_000, "{\"sales\": [", "], \"paging\": {\"has_more\": true}}", "'has_more' says that there is a further page")]
    [TestCase(1, "{\"total_count\": 9, \"sales\": [", "]}", "may be one page of several")]
    [TestCase(1, "{\"refunds\": [{\"id\": 1}], \"sales\": [", "]}", "only the list 'sales' was read, and not 'refunds'")]
    public async Task Read_ListThatMayNotBeAllTheSales_GivesAWarning(int sales, string before, string after, string warning)
    {
        Feed feed = await Feed.ReadAsync(before + string.Join(',', Enumerable.Repeat(Tea, sales)) + after);

        feed.Sales.Should().HaveCount(sales);
        feed.Warnings.Should().ContainSingle().Which.Should().Contain(warning);
    }

    [TestCase("""{"errors": []}""")]
    [TestCase($$"""{"sales": [{{Tea}}], "returns": [{{Tea}}]}""")]
    [TestCase($$"""{"sales": [{{Tea}}]} {"errors": [{"code": 500}]}""")]
    public async Task Read_WrapperWithNoOneListOfSales_IsRefused(string text) =>
        (await Feed.RefusalAsync(text, rejectsAllowed: 0)).Should().ContainEquivalentOf("save that list alone");

    [TestCase("[", "]")]
    [TestCase("{\"sales\": [", "]}")]
    public async Task Read_LongerThanTheBuffer_LosesNoRecordAndCountsLines(string before, string after)
    {
        Feed feed = await Feed.ReadAsync($"{before}\n{string.Concat(Enumerable.Repeat($"{Tea},\n", 45_000))}{{}}{after}");

        feed.Sales.Should().HaveCount(45_000);
        feed.Rejects.Should().ContainSingle().Which.Line.Should().Be(45_002);
    }
}
