using ClosedXML.Excel;
using DuckDB.NET.Data;
using Sales.Data.Output;
using Sales.Export;
using Sales.Tests.Querying;

namespace Sales.Tests.Export;

/// <summary>Each file is read back by a library other than the one that wrote it: ClosedXML or DuckDB.</summary>
public sealed class SheetFilesTests : IDisposable
{
    private const string Formula = "=1+1";

    private readonly TestDatabase _database = new();
    private readonly TempFolder _folder = new();

    [OneTimeSetUp]
    public async Task FillDatabase()
    {
        using SalesDbContext db = _database.Open();
        await new Ledger(
        [
            new(12.3456m) { Sku = "00420", Quantity = 1.5m, ListValue = 15, Receipt = Formula },
            new(-2.5m) { Sku = "<Café & \u0001tea>", Quantity = -1, Hour = null },
            new(99_999_999_999.9999m) { Date = new(2024, 7, 1) },
        ]).SaveAsync(db);
    }

    public void Dispose()
    {
        _database.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task AWorkbook_KeepsControlCharactersAndTextThatLooksLikeTheirCodes()
    {
        using SalesDbContext db = _database.Open();
        await db.Products.ExecuteUpdateAsync(set => set.SetProperty(product => product.Name, "a_x000D_b\u0001"));

        using var book = new XLWorkbook(await SaveAsync("names.xlsx", "--by", "product"));

        // ClosedXML leaves the codes in an inline string as they are. They are the same as those in XML's names.
        System.Xml.XmlConvert.DecodeName(book.Worksheets.Single().Cell("A2").GetText()).Should().Be("a_x000D_b\u0001");
    }

    [Test]
    [SetCulture("de-DE")]
    public async Task AWorkbook_HoldsNumbersDatesAndTextAsSuch()
    {
        using var book = new XLWorkbook(await SaveAsync("list.xlsx", "--list"));

        IXLWorksheet sheet = book.Worksheets.Single();
        Dictionary<string, IXLCell> first = sheet.Row(1).CellsUsed().ToDictionary(heading => heading.GetText(), cell => cell.CellBelow());
        first["day"].Value.GetDateTime().Should().Be(new(2024, 3, 5));
        first["timestamp"].Value.GetDateTime().Should().Be(new(2024, 3, 5, 12, 0, 0));
        first["timestamp"].CellBelow().IsEmpty().Should().BeTrue();
        first["sku"].Value.GetText().Should().Be("00420");
        first["receipt"].Value.GetText().Should().Be(Formula);
        first["sold-for"].WorksheetColumn().CellsUsed().Skip(1).Sum(cell => (decimal)cell.Value.GetNumber())
            .Should().Be(100_000_000_009.8455m);
        sheet.CellsUsed().Should().NotContain(cell => cell.HasFormula);
    }

    [Test]
    public async Task AWorkbook_KeepsTheWordOnARowOfTotals()
    {
        using var book = new XLWorkbook(await SaveAsync("days.XLSX", "--by", "day", "--to", "2024-03-31", "--total"));

        book.Worksheet(1).CellsUsed().Select(cell => cell.Value)
            .Should().Equal("day", "revenue", new DateTime(2024, 3, 5), 9.85, "Total", 9.85);
    }

    [Test]
    public async Task AWorkbook_PastTheLimitOfRows_CarriesOnInFurtherWorksheets()
    {
        var sheet = new Sheet([new("n", MeasureKind.Number)], Enumerable.Range(1, 6).Select(number => new object?[] { (decimal)number }));
        using var file = new MemoryStream();

        await WorkbookWriter.WriteAsync(sheet, file, rowsInWorksheet: 3, CancellationToken.None);

        using var book = new XLWorkbook(file);
        book.Worksheets.Select(page => $"{page.Name}: {string.Join(' ', page.CellsUsed().Select(cell => cell.GetString()))}")
            .Should().Equal("Sales: n 1 2", "Sales 2: n 3 4", "Sales 3: n 5 6");
    }

    [Test]
    public async Task AParquetList_HoldsExactMoneyAndRealDates()
    {
        string path = await SaveAsync("list.parquet", "--list");

        Ask(path, "sum(\"sold-for\"), sum(quantity), max(day), epoch(max(timestamp))::BIGINT, count(timestamp), min(sku), max(receipt)")
            .Should().Be($"100000000009.8455|1.5000|2024-07-01|1719835200|2|00420|{Formula}");
        Ask(path, "typeof(min(id)), typeof(min(day)), typeof(min(timestamp)), typeof(min(\"local-time\")), typeof(min(tax))")
            .Should().Be("BIGINT|DATE|TIMESTAMP WITH TIME ZONE|TIME|DECIMAL(28,4)");
    }

    [Test]
    public async Task AParquetAnswer_HasRatesToTenPlacesAndNoValueAsNull()
    {
        string path = await SaveAsync("rates.parquet", "--sku", "00420", "--measures", "average-sold-for,discount-rate,margin");

        Ask(path, "\"average-sold-for\", \"discount-rate\", margin IS NULL").Should().Be("8.2304000000|0.1769600000|true");
    }

    [Test]
    public async Task AnEmptyList_StillHasItsColumns() =>
        Ask(await SaveAsync("none.parquet", "--list", "--from", "2030-01-01"), "count(sku)").Should().Be("0");

    [Test]
    public async Task AnEmptyPivot_HasItsTotal() =>
        Ask(await SaveAsync("pivot.parquet", "--pivot", "store", "--from", "2030-01-01"), "Total").Should().Be("0.0000");

    [Test]
    public async Task ATimeOfDay_IsARealOne()
    {
        var sheet = new Sheet([new("time") { Time = SheetTime.TimeOfDay }], [["13:45:07"]]);

        await sheet.SaveAsync(_folder["time.parquet"]);
        await sheet.SaveAsync(_folder["time.xlsx"]);

        Ask(_folder["time.parquet"], "time").Should().Be("13:45:07");
        using var book = new XLWorkbook(_folder["time.xlsx"]);
        book.Worksheet(1).Cell(2, 1).Value.GetTimeSpan().Should().Be(new(13, 45, 7));
    }

    [Test]
    public async Task CsvAndJson_AreWhatTheToolPrints([Values("csv", "json")] string format)
    {
        ToolResult printed = await Tool.RunAsync("query", _database.Location, "--by", "sku", "--format", format);

        File.ReadAllText(await SaveAsync($"skus.{format}", "--by", "sku")).TrimEnd().Should().Be(printed.Output.TrimEnd());
    }

    [Test]
    public async Task SaveAsync_ThatFails_LeavesTheOldFileAndNoOther()
    {
        using var folder = new TempFolder();
        string path = folder.Write("long.xlsx", "last week's");
        var sheet = new Sheet([new("note")], [["short"], [new string('x', 40_000)]]);

        await sheet.Awaiting(one => one.SaveAsync(path)).Should().ThrowAsync<SalesException>().WithMessage("*note*32,767*");

        Directory.GetFiles(folder.Path).Select(File.ReadAllText).Should().Equal("last week's");
    }

    [TestCase("out.ods", 2, "*.xlsx or .parquet*")]
    [TestCase("missing/out.csv", 1, "*no folder*")]
    public async Task Output_ToABadPath_SaysWhatToDo(string name, int status, string message)
    {
        ToolResult result = await Tool.RunAsync("query", _database.Location, "--output", _folder[name]);

        result.Status.Should().Be(status);
        result.Errors.Should().Match(message);
    }

    private static string? Ask(string parquet, string columns)
    {
        using var duck = new DuckDBConnection("Data Source=:memory:");
        duck.Open();
        using DuckDBCommand command = duck.CreateCommand();
        command.CommandText = $"SELECT concat_ws('|', {columns}) FROM read_parquet($path)";
        command.Parameters.Add(new("path", parquet));
        return (string?)command.ExecuteScalar();
    }

    private async Task<string> SaveAsync(string name, params string[] options)
    {
        ToolResult result = await Tool.RunAsync(["query", _database.Location, "--output", _folder[name], .. options]);
        (result.Status, result.Output).Should().Be((0, ""), result.Errors);
        return _folder[name];
    }
}
