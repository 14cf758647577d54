using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class LoadCommandTests : IDisposable
{
    private static readonly Table March = new(
        ["Date", "Item", "Total"],
        [["2024-03-05", "Tea", 1.5m], ["2024-03-05", "Café, \"large\"\nto go", "two"], ["2024-03-05", "Cake", "two"]]);

    private readonly TempFolder _folder = new();

    private string Db => _folder["sales.db"];

    public void Dispose() => _folder.Dispose();

    [Test]
    public async Task Suggest_ThenLoad_GivesAFirstAnswer()
    {
        string file = _folder.Write("march.csv", "Datum;Artikel;Menge;Preis\n25.03.2024;Tee;2;3,20 €");

        string mapping = _folder.Write("till.yaml", await RunAsync("load", "--suggest", file));

        (await RunAsync("load", Db, file, "--mapping", mapping)).Should().Contain("6.40").And.Contain("Stored 1 sale.");
    }

    [TestCase(Container.Csv)]
    [TestCase(Container.Json)]
    [TestCase(Container.Xlsx)]
    public async Task Rejects_ExportedAndMended_LoadAgainOnce(Container container)
    {
        string mapping = _folder.Write("till.yaml", "source: till\ncolumns: {date: Date, sku: Item, total: Total}");
        string file = _folder.Write("march", March.Save(new() { Container = container, Separator = ';', Encoding = "windows-1252" }));
        await RunAsync("load", Db, file, "--mapping", mapping, "--max-rejects", "2");
        (await RunAsync("rejects", Db, "--format", "csv")).Should().Contain("Total 'two' is not a number");

        string mended = _folder.Write("mended", (await RunAsync("rejects", Db, "--original")).Replace("two", "2"));
        await RunAsync("load", Db, mended, "--mapping", mapping, "--append");
        await RunAsync("load", Db, mended, "--mapping", mapping, "--append");
        await RunAsync("load", Db, file, "--mapping", mapping, "--max-rejects", "2");

        await using SalesDbContext db = SalesDatabase.OpenSqlite(Db);
        db.Sales.AsEnumerable().Select(sale => (sale.Sku.Value, sale.SoldFor))
            .Should().BeEquivalentTo([("Tea", 1.5m), ("Café, \"large\"\nto go", 2m), ("Cake", 2m)]);
    }

    [TestCase(2, "not both", "--mapping", "square", "--choose", "1")]
    [TestCase(2, "not both", "--mapping", "square", "--replace", "--append")]
    [TestCase(1, "no column is named 'Net Sales'", "--mapping", "square")]
    public async Task Load_Mistake_ExitsWithItsCause(int status, string cause, params string[] options)
    {
        ToolResult result = await Tool.RunAsync(["load", Db, _folder.Write("march.csv", March.Save(new())), .. options]);

        (result.Status, result.Output).Should().Be((status, ""));
        result.Errors.Should().Contain(cause);
    }

    private static async Task<string> RunAsync(params string[] args)
    {
        ToolResult result = await Tool.RunAsync(args);
        result.Status.Should().Be(0, result.Errors);
        return result.Output;
    }
}
