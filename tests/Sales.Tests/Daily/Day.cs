using System.Text;
using Sales.Import;
using static System.FormattableString;

namespace Sales.Tests.Daily;

/// <summary>The text of a day's four files. It starts with two products, two stores and no sales.</summary>
internal sealed record Day(DateOnly Date)
{
    public const string Header = "Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted";

    public static Day Fifth { get; } = new(new DateOnly(2024, 3, 5));

    public string Products { get; init; } = """[{"Sku":1,"Price":1000.0},{"Sku":2,"Price":5929.0}]""";

    public string Stores { get; init; } = """
        [{"Id":1,"Name":"Cambridge","Postcode":"CB1 2AD","Address":""},{"Id":2,"Name":"Leeds","Postcode":"LS6 2UE","Address":""}]
        """;

    public IReadOnlyList<string> SalesOne { get; init; } = [];

    public IReadOnlyList<string> SalesTwo { get; init; } = [];

    public DailyFiles Files => new(
        File("product_data.json", Products),
        File("store_data.json", Stores),
        File("sales_one_data.json", OneText),
        File("sales_two_data.csv", TwoText));

    private string OneText => $"[\n{string.Join(",\n", SalesOne)}\n]";

    private string TwoText => string.Join('\n', SalesTwo.Prepend(Header));

    public static FeedFile File(string name, string text) =>
        new(name, _ => Task.FromResult<Stream>(new MemoryStream(Encoding.UTF8.GetBytes(text))));

    /// <summary>Adds a sale to source one. Each value is written into the JSON as it is.</summary>
    public Day One(string id = "null", string sku = "1", string percent = "0", string? at = null, string store = "Cambridge") => this with
    {
        SalesOne =
        [
            .. SalesOne,
            $$"""{"Id":{{id}},"Sku":{{sku}},"DiscountPercent":{{percent}},"StaffId":7,""" +
            $$""" "SoldAtUtc":"{{at ?? $"{Date:O}T12:00:00Z"}}","Store":"{{store}}"}""",
        ],
    };

    public Day Two(string id = "1", string sku = "1", string paid = "10.00", string? at = null, string store = "1", string off = "False") =>
        this with { SalesTwo = [.. SalesTwo, $"{id},{sku},{paid},7,{at ?? Invariant($"{Date:dd/MM/yyyy} 12:00:00")},{store},{off}"] };

    /// <summary>Adds sales of 10.00 each to source two, in both stores.</summary>
    public Day Many(int count) => this with
    {
        SalesTwo =
        [
            .. SalesTwo,
            .. Enumerable.Range(0, count).Select(n => Invariant($"{n},1,10.00,{n % 9},{Date:O} 12:00,{(n % 2) + 1},False")),
        ],
    };

    public Task<ImportReport> ImportAsync(
        SalesDbContext db, ImportOptions? options = null, IProgress<ImportProgress>? progress = null, CancellationToken stop = default) =>
        new DailyImporter(db).ImportAsync(Date, Files, options, progress, stop);

    /// <summary>The message with which the import is refused.</summary>
    public async Task<string> RefusalAsync(SalesDbContext db, ImportOptions? options = null) =>
        (await FluentActions.Awaiting(() => ImportAsync(db, options)).Should().ThrowAsync<SalesException>()).Which.Message;

    public void WriteTo(TempFolder folder)
    {
        folder.Write("product_data.json", Products);
        folder.Write("store_data.json", Stores);
        folder.Write("sales_one_data.json", OneText);
        folder.Write("sales_two_data.csv", TwoText);
    }
}
