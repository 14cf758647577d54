using System.Text.Json.Nodes;
using static Sales.Tests.Upkeep.Shops;

namespace Sales.Tests.Upkeep;

/// <summary>The commands of the nightly job, with the output that the manual shows.</summary>
public sealed class UpkeepCommandTests : IDisposable
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs/nightly.md"));

    private readonly TempFolder _folder = new();

    private string Db => _folder["sales.db"];

    [OneTimeSetUp]
    public async Task LoadAsync()
    {
        IEnumerable<string> ely = Days("2024-10-01", "2024-10-28").Select(date => $"Ely,{date:O},Tea,100,20\n");
        IEnumerable<string> diss = Days("2024-10-01", "2024-10-25").Select(date => $"Diss,{date:O},Tea,50,10\n");
        string sales = _folder.Write("sales.csv", $"Shop,Date,Item,Paid,Tax\n{string.Concat(ely.Concat(diss))}");
        string mapping = _folder.Write(
            "till.yaml", "source: till\ncurrency: GBP\ncolumns: {store: Shop, date: Date, sku: Item, total: Paid, tax: Tax}");
        (await Tool.RunAsync("load", Db, sales, "--mapping", mapping)).Status.Should().Be(0);
    }

    public void Dispose() => _folder.Dispose();

    [Test]
    public async Task Check_ExitsWithOneOnlyIfItFindsSomething()
    {
        ToolResult found = await Tool.RunAsync("check", Db, "--period", "last-7-days", "--as-of", "2024-10-29");
        ToolResult json = await Tool.RunAsync("check", Db, "--format", "json");

        (found.Status, json.Status).Should().Be((1, 1));
        Manual.Should().Contain($"last-7-days\n{found.Output}```");
        JsonNode finding = JsonNode.Parse(json.Output)!["findings"]![0]!;
        $"{finding["kind"]} {finding["stores"]![0]} {finding["dates"]![0]}".Should().Be("silent-store Diss 2024-10-26");
        (await Tool.RunAsync("check", Db, "--to", "2024-10-25")).Status.Should().Be(0);
        (await Tool.RunAsync("check", Db, "--from", "2024-10-26", "--to", "2024-10-25")).Status.Should().Be(2);
    }

    [Test]
    public async Task Query_ThatASilenceLeavesShort_SaysSoOnlyOnStandardError()
    {
        ToolResult result = await Tool.RunAsync("query", Db, "--from", "2024-10-22", "--measures", "revenue", "--format", "csv");

        (result.Status, result.Output).Should().Be((0, "revenue\n900.00\n"));
        Manual.Should().Contain($"```\n{result.Errors.ReplaceLineEndings("\n")}```");
    }

    [Test]
    public async Task Reconcile_ExitsWithOneOnlyIfADayDiffers()
    {
        string summary = _folder.Write("summary.csv", "Date,Net sales,Gross sales\n02/10/2024,150,180\n01/10/2024,150,180\n");

        ToolResult net = await Tool.RunAsync("reconcile", Db, summary, "--amount", "Net sales");
        ToolResult gross = await Tool.RunAsync("reconcile", Db, summary, "--amount", "Gross sales");
        ToolResult json = await Tool.RunAsync("reconcile", Db, summary, "--amount", "Gross sales", "--format", "json");

        (net.Status, gross.Status).Should().Be((0, 1));
        Manual.Should().Contain($"\"Net sales\"\n{net.Output}$").And.Contain($"\"Gross sales\"\n{gross.Output}```");
        $"{JsonNode.Parse(json.Output)!["days"]![0]!["causes"]![0]}".Should().Be("tax");
        (await Tool.RunAsync("reconcile", Db, summary)).Status.Should().Be(2);
    }

    [Test]
    public async Task Info_PrintsWhatTheManualShows()
    {
        ToolResult text = await Tool.RunAsync("info", Db);
        ToolResult json = await Tool.RunAsync("info", Db, "--format", "json");

        // The size and the time of the import vary.
        IEnumerable<string> steady = text.Output.Split('\n').Where(line => line.Split(' ')[0] is not ("Size" or "till"));
        steady.Should().HaveCountGreaterThan(10).And.BeSubsetOf(Manual.Split('\n'));
        ((decimal)JsonNode.Parse(json.Output)!["revenue"]!).Should().Be(4050);
    }
}
