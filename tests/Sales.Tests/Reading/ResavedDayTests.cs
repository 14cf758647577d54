using System.Globalization;
using System.Text.Json;
using Sales.Import;

namespace Sales.Tests.Reading;

/// <summary>An import that finds nothing to change has read the very sales, prices and stores that the clean files gave.</summary>
public sealed class ResavedDayTests : IDisposable
{
    private static readonly DateOnly Date = new(2020, 5, 14);
    private static readonly string[] Files = ["product_data.json", "store_data.json", "sales_one_data.json", "sales_two_data.csv"];

    private readonly TestDatabase _database = new();
    private SalesDbContext _db = null!;

    private static IEnumerable<TestCaseData> Forms => new Dictionary<string, Dialect>
    {
        ["utf-8 with a mark"] = new() { HasByteOrderMark = true, NewLine = "\r\n", QuotesAll = true },
        ["unicode text"] = new() { Encoding = "utf-16", HasByteOrderMark = true, Separator = '\t', Booleans = ("TRUE", "FALSE") },
        ["british"] = new() { Encoding = "windows-1252", Money = "£{0}", Grouping = ",", Dates = "dd/MM/yyyy HH:mm" },
        ["german"] = new() { Separator = ';', DecimalMark = ',', Grouping = " ", Dates = "d.M.yyyy H:mm", Booleans = ("WAHR", "FALSCH") },
        ["american"] = new() { Dates = "M/d/yyyy h:mm tt", Booleans = ("yes", "no") },
        ["short years"] = new() { Dates = "d/M/yy H:mm", NewLine = "\r" },
        ["named months"] = new() { Dates = "d MMMM yyyy HH:mm 'GMT'", Separator = '|', HasSepLine = true, Booleans = ("1", "0") },
        ["serial dates"] = new() { Dates = Dialect.SerialDates, QuotesHeaderWhole = true },
        ["report"] = new() { IsReport = true },
        ["rearranged"] = new() { IsRearranged = true, IsGzipped = true },
        ["json"] = new() { Container = Container.Json, IsRearranged = true, Encoding = "utf-16" },
        ["json lines of text"] = new() { Container = Container.JsonLines, IsAllText = true, IsGzipped = true },
        ["xlsx"] = new() { Container = Container.Xlsx, IsReport = true },
        ["xls"] = new() { Container = Container.Xls },
    }.Select(form => new TestCaseData(form.Value).SetArgDisplayNames(form.Key));

    [OneTimeSetUp]
    public async Task ImportTheCleanDay()
    {
        string folder = Repository.Shared("reference-day");
        _db = _database.Open();
        await new DailyImporter(_db).ImportAsync(Date, DailyFiles.InFolder(folder));
    }

    public void Dispose()
    {
        _db?.Dispose();
        _database.Dispose();
    }

    [TestCaseSource(nameof(Forms))]
    public async Task ImportAsync_AllFourFilesResaved_GivesTheSameDay(Dialect dialect)
    {
        FeedFile[] files = [.. Files.Select(name => Feed.File(Read(name).Save(dialect), name))];

        ImportReport report = await new DailyImporter(_db).ImportAsync(Date, new(files[0], files[1], files[2], files[3]));

        (report.IsUnchanged, report.Duplicates, report.TakingsByStore.Values.Sum()).Should().Be((true, 104, 5494.158m));
    }

    [Test]
    public async Task ImportAsync_PricesWithPointsForThousands_AskForTheDecimalMark()
    {
        FeedFile prices = Feed.File(Read(Files[0]).Save(new() { Separator = ';', DecimalMark = ',', Grouping = "." }));
        var importer = new ProductImporter(_db);

        await importer.Awaiting(it => it.ImportAsync(Date, prices)).Should().ThrowAsync<SalesImportException>()
            .WithMessage("*'1.099'*ImportOptions.DecimalMark*");
        (await importer.ImportAsync(Date, prices, new() { DecimalMark = ',' })).IsUnchanged.Should().BeTrue();
    }

    [TestCase("\"Bury St Edmunds\"", "\" bury  st\\u00a0EDMUNDS \"")]
    [TestCase("\"DiscountPercent\": 10,", "\"discountPercent\": \"10%\",")]
    [TestCase("\"Sku\": 4325,", "\"Sku\": 4325.0,")]
    [TestCase("T12:24:00Z", "T13:24:00+01:00")]
    [TestCase("\"Id\": null", "\"Id\": \"NULL\"")]
    public async Task ImportAsync_ValuesRetyped_GivesTheSameDay(string clean, string retyped) =>
        (await ImportSourceOneAsync(clean, retyped)).IsUnchanged.Should().BeTrue();

    [TestCase("\"StaffId\": 33,", "\"StaffId\": \"1.23457E+11\",", "*StaffId*digits a spreadsheet has dropped*")]
    [TestCase("\"DiscountPercent\": 10,", "\"DiscountPercent\": \"£10\",", "*DiscountPercent*is an amount of money*")]
    [TestCase("\"DiscountPercent\": 10,", "", "*DiscountPercent is missing*")]
    public async Task ImportAsync_ValuesThatLostTheirMeaning_AreRefusedByName(string clean, string retyped, string message) =>
        await FluentActions.Awaiting(() => ImportSourceOneAsync(clean, retyped))
            .Should().ThrowAsync<SalesImportException>().WithMessage(message);

    private static string TextOf(string name) => File.ReadAllText(Repository.Shared($"reference-day/{name}"));

    private static Table Read(string name)
    {
        if (name.EndsWith(".csv", StringComparison.Ordinal))
        {
            string[][] lines = [.. TextOf(name).ReplaceLineEndings("\n").Trim().Split('\n').Select(line => line.Split(','))];
            return new(lines[0], [.. lines.Skip(1).Select(line => lines[0].Zip(line, Typed).ToArray())]);
        }

        var records = JsonSerializer.Deserialize<Dictionary<string, object?>[]>(TextOf(name))!;
        return new(
            [.. records[0].Keys],
            [.. records.Select(record => record.Select(pair => Typed(pair.Key, pair.Value?.ToString())).ToArray())]);
    }

    private static object? Typed(string column, string? text) => (column, text) switch
    {
        (_, null) => null,
        ("SoldFor", _) => new Pounds(decimal.Parse(text, CultureInfo.InvariantCulture)),
        ("Price" or "DiscountPercent", _) => decimal.Parse(text, CultureInfo.InvariantCulture),
        ("SoldAtUtc", _) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).UtcDateTime,
        ("Timestamp", _) => DateTime.ParseExact(text, "dd/MM/yyyy HH:mm:ss", CultureInfo.InvariantCulture),
        ("Discounted", _) => bool.Parse(text),
        _ => long.TryParse(text, out long number) ? number : text,
    };

    private Task<ImportReport> ImportSourceOneAsync(string clean, string retyped)
    {
        string text = TextOf(Files[2]).Should().Contain(clean).And.Subject;
        return new SalesOneImporter(_db).ImportAsync(Date, Feed.File(text.Replace(clean, retyped), Files[2]));
    }
}
