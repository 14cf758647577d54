using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Sales.Cli;
using Sales.Cli.Printing;
using Sales.Tests.Daily;

namespace Sales.Tests.Cli;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ToolTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Db => _folder["sales.db"];

    public void Dispose() => _folder.Dispose();

    [TestCase("UTC", "C.UTF-8")]
    [TestCase("Pacific/Kiritimati", "de_DE.UTF-8")]
    [TestCase("America/Los_Angeles", "th_TH.UTF-8")]
    public async Task ImportSales_InTheReferenceFolder_StoresTheDayUnderAnyZoneAndCulture(string zone, string culture)
    {
        ProcessStartInfo command = Tool.Command("Sales.Cli.ImportSales", "2020-05-14", Db);
        (command.WorkingDirectory, command.Environment["TZ"], command.Environment["LC_ALL"]) = (ReferenceDay.Folder, zone, culture);

        ToolResult result = await command.RunAsync();

        (result.Status, result.Errors).Should().Be((0, ""));
        result.Output.Should().MatchRegex(@"Cambridge +971\.78\n").And.Contain("Stored 100 sales.").And.NotContain("\e");
        using SalesDbContext db = SalesDatabase.OpenSqlite(Db);
        ReferenceDay.ShouldBeIn(db);
    }

    [Test]
    public async Task Import_TakesThePythonToolsFlags()
    {
        string day = Repository.PathOf("samples/day");

        ToolResult result = await Tool.RunAsync(
            "import", "2024-06-14", Db, "-p", $"{day}/product_data.json", "-s", $"{day}/store_data.json",
            "-s1", $"{day}/sales_one_data.json", "--sales-2", $"{day}/sales_two_data.csv");

        result.Output.Should().MatchRegex(@"Total +11 +10 +2 +1 +0 +0\n").And.MatchRegex(@"Total +226\.60\n");
    }

    [TestCase("", "Usage:")]
    [TestCase("frobnicate", "frobnicate")]
    [TestCase("import 14/05/2020 DB", "DATE: '14/05/2020' will not do here. Give today, yesterday or a date such as 2020-05-14.")]
    [TestCase("import 2020-05-14", "Required argument missing")]
    [TestCase("import 2020-05-14 --replac", "There is no option --replac.")]
    [TestCase("import 2020-05-14 DB --max-rejects -1", "--max-rejects: '-1'")]
    [TestCase("import 2020-05-14 DB --time-zone Mars", "--time-zone: 'Mars'")]
    [TestCase("load DB a.csv --mapping square --replace --append", "not both")]
    [TestCase("query DB --by margin", "--by: 'margin' will not do here. Give an attribute's name or one of: store,")]
    [TestCase("query DB --format xml", "--format: 'xml'")]
    [TestCase("query DB --top", "--top")]
    [TestCase("query DB --postcode A --postcode B", "more than once")]
    [TestCase("report DB --from 2020-02-01 --to 2020-01-01", "Swap them")]
    public async Task WrongUsage_ExitsWithTwoAndCreatesNothing(string line, string message)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        ToolResult result = await Tool.RunAsync([.. words.Select(word => word == "DB" ? Db : word)]);

        result.Status.Should().Be(2);
        (result.Output + result.Errors).Should().Contain(message).And.NotContain("   at ");
        Directory.GetFiles(_folder.Path).Should().BeEmpty();
    }

    [Test]
    public async Task WrongUsage_DoesNotRepeatAPassword() =>
        (await Tool.RunAsync("imports", Db, "postgresql://user:hunter2@127.0.0.1/sales")).Errors
            .Should().NotBeEmpty().And.NotContain("hunter2");

    [Test]
    public async Task Reading_ADatabaseThatIsNotThere_FailsAndCreatesNothing(
        [Values("query", "report", "outliers", "imports", "rejects")] string command)
    {
        ToolResult result = await Tool.RunAsync(command, Db);

        (result.Status, result.Output).Should().Be((1, ""));
        result.Errors.Should().StartWith($"There is no database at {Db}.");
        Directory.GetFiles(_folder.Path).Should().BeEmpty();
    }

    [Test]
    public async Task Import_DryRun_CreatesNoDatabaseAndStillNamesAMissingFile()
    {
        ToolResult missing = await Tool.RunAsync("import", "2024-06-14", Db, "--folder", _folder.Path, "--dry-run");
        ToolResult dry = await Tool.RunAsync("import", "2024-06-14", Db, "--folder", Repository.PathOf("samples/day"), "--dry-run");

        (missing.Status, dry.Status).Should().Be((1, 0));
        missing.Errors.Should().StartWith($"There is no file at {_folder["product_data.json"]}.");
        dry.Output.Should().Contain("It would store 10 sales.");
        Directory.GetFiles(_folder.Path).Should().BeEmpty();
    }

    [Test]
    public async Task Import_ADryRunIntoAFolderThatIsNotThere_FailsAsTheRealRunWould() =>
        (await Tool.RunAsync("import", "2024-06-14", _folder["no/sales.db"], "--folder", Repository.PathOf("samples/day"), "--dry-run"))
            .Errors.Should().StartWith($"The folder of {_folder["no/sales.db"]} does not exist.");

    [Test]
    public async Task Load_InDinars_PrintsTheThirdPlace()
    {
        string mapping = _folder.Write("till.yaml", "source: till\ncurrency: KWD\ncolumns: {date: Date, sku: Item, total: Total}");
        string export = _folder.Write("a.csv", "Date,Item,Total\n2024-03-05,Tea,0.235");

        string output = await OutputAsync("load", Db, export, "--mapping", mapping);

        output.Should().MatchRegex(@"Total +0\.235\n").And.MatchRegex(@"Net sales +0\.235\n");
    }

    [Test]
    public async Task Query_AStoreThatIsNotKnown_SaysSo()
    {
        await ImportAsync(Day.Fifth.One());

        (await Tool.RunAsync("query", Db, "--store", "cambridge", "--store", "Leeds")).Errors.Trim()
            .Should().Be("No store matches 'cambridge'. The nearest is 'Cambridge'.");
    }

    [Test]
    public async Task Query_PrintsEachFormat()
    {
        await ImportAsync(Day.Fifth.One(sku: "2", percent: "10").Two(store: "2"));

        (await OutputAsync("query", Db, "--by", "store", "--measures", "count,revenue", "--format", "csv"))
            .Should().Be("store,count,revenue\nCambridge,1,53.36\nLeeds,1,10.00\n");
        JsonNode.Parse(await OutputAsync("query", Db, "--unrounded", "--format", "json"))!.ToJsonString()
            .Should().Be("""[{"revenue":63.361}]""");
        (await OutputAsync("query", Db, "--by", "store", "--postcode", "cb%"))
            .Should().Be($"store      revenue\nCambridge    53.36  {new string('█', 24)}\n");
        (await OutputAsync("query", Db, "--list", "--store", "Leeds", "--format", "csv"))
            .Should().EndWith(",sales-two,sales_two_data.csv,2\n");
        (await OutputAsync("query", Db, "--by", "sku", "--explain")).Should().ContainAll("-- SummaryBySku", "GROUP BY");
    }

    [Test]
    public async Task Query_AMarginOfOnlySomeSales_SaysHowMany()
    {
        const string Products = """[{"Sku":1,"Price":1000,"Cost":400},{"Sku":2,"Price":3000}]""";
        await ImportAsync(Day.Fifth.One().One(sku: "2") with { Products = Products });

        ToolResult result = await Tool.RunAsync("query", Db, "--measures", "margin");

        result.Output.Should().Be("margin  cost-coverage\n  6.00         25.00%\n");
        result.Errors.Should().Contain("only the sales whose cost is known");
    }

    [Test]
    public async Task Output_TextFromAFeed_StaysText()
    {
        await ImportAsync(Day.Fifth.Two() with { Stores = """[{"Id":1,"Name":"=[red]\u001b[2J\nx","Postcode":""}]""" });

        (await OutputAsync("query", Db, "--by", "store")).Should().Contain(@"=[red]\u001b[2J\u000ax");
        (await OutputAsync("report", Db)).Should().NotContain("\e");
        (await OutputAsync("query", Db, "--by", "store", "--format", "csv")).Should().Contain("\"'=[red]");
    }

    [Test]
    public async Task Report_GivesThePeriodAsTextAndJson()
    {
        await ImportAsync(Day.Fifth.One().Two(paid: "1"), "--max-rejects", "1");

        (await OutputAsync("report", Db, "--from", "2024-03-01", "--to", "2024-03-06")).Should()
            .MatchRegex(@"Takings +10\.00\n").And.MatchRegex("Lines rejected +1\n")
            .And.Contain("no import: 2024-03-01 to 2024-03-04, 2024-03-06");
        JsonNode report = JsonNode.Parse(await OutputAsync("report", Db, "--to", "2024-03-06", "--format", "json"))!;
        ((decimal)report["revenue"]!, (int)report["lines-rejected"]!, (string?)report["stores"]![0]!["store"])
            .Should().Be((10, 1, "Cambridge"));
        report["dates-with-no-import"]!.ToJsonString().Should().Be("""["2024-03-06"]""");
    }

    [Test]
    public async Task ImportsRejectsAndOutliers_ListWhatIsThere()
    {
        await ImportAsync(Day.Fifth.One().Two(paid: "1"), "--max-rejects", "1");

        (await OutputAsync("imports", Db, "--format", "csv"))
            .Should().Contain(",sales-two,sales_two_data.csv,2024-03-05,2024-03-05,1,0,0,0,1,0,false");
        (await OutputAsync("rejects", Db)).Should().Contain("SoldFor '1' is not discounted");
        (await OutputAsync("outliers", Db, "--format", "json")).Should().Be("[]\n");
    }

    [Test]
    public async Task Migrate_CreatesTheSchemaOnce()
    {
        (await OutputAsync("migrate", Db)).Should().Match("Applied *_Initial*");
        (await OutputAsync("migrate", Db)).Should().Be("The database is up to date.\n");
    }

    [Test]
    public void EveryCommandAndOption_IsInTheManual()
    {
        string manual = string.Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText));
        IList<Command> commands = SalesTool.Commands(new Terminal(Stream.Null, TextWriter.Null)).Subcommands;

        commands.Select(command => $"sales {command.Name}")
            .Concat(commands.SelectMany(command => command.Options).Select(option => option.Name))
            .Distinct().Where(name => !manual.Contains(name)).Should().BeEmpty();
    }

    private static async Task<string> OutputAsync(params string[] args)
    {
        ToolResult result = await Tool.RunAsync(args);
        result.Status.Should().Be(0, result.Errors);
        return result.Output;
    }

    private Task<string> ImportAsync(Day day, params string[] options)
    {
        day.WriteTo(_folder);
        return OutputAsync(["import", $"{day.Date:O}", Db, "--folder", _folder.Path, .. options]);
    }
}
