using Microsoft.Data.Sqlite;
using Sales.Import;
using Sales.Tests.Daily;
using Sales.Tests.Reading;

namespace Sales.Tests.Settling;

/// <summary>A format 1 database in which March and April overlap by a day and have a reject each, and 1 April has been replaced.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ReleasedDatabaseTests : IDisposable
{
    private const string Header = "Item,Name,Total,Date\n";

    private const string March = Header +
        "A,Tea,1,2024-03-29 10:00\nB,Bun,2,2024-03-30 10:00\nC,Cake,x,2024-03-30 11:00\nA,Tea,8,2024-03-31 10:00\n";

    private const string April = Header +
        "A,Tea,8,2024-03-31 10:00\nB,Bun,16,2024-04-01 10:00\nA,Tea,32,2024-04-02 10:00\nC,Cake,y,2024-04-02 12:00\n";

    private static readonly string[] Tables = ["Sales", "Imports", "RejectedLines", "Products", "Stores"];
    private static readonly Mapping Till = Feed.With("name: Name", "store: Ely");
    private static readonly LoadOptions Replace = new() { Replace = true, MaxRejects = 1 };

    private readonly TempFolder _folder = new();
    private Dictionary<string, List<string>> _rowsByQuery = null!;
    private SalesDbContext _db = null!;

    [SetUp]
    public void Upgrade()
    {
        using (var released = new SqliteConnection($"Data Source={_folder["sales.db"]};Pooling=false"))
        {
            released.Open();
            Rows(released, File.ReadAllText(Repository.PathOf("tests/Sales.Tests/Settling/Format1.sql")));
            _rowsByQuery = Tables.Select(table => QueryOfEveryColumn(released, table)).ToDictionary(sql => sql, sql => Rows(released, sql));
        }

        _db = SalesDatabase.OpenSqlite(_folder["sales.db"]);
    }

    public void Dispose()
    {
        _db.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task DryRun_BeforeTheUpgrade_SeesWhatIsStillInTheWriteAheadLog()
    {
        using var released = new SqliteConnection($"Data Source={_folder["busy.db"]};Pooling=false");
        released.Open();
        Rows(released, "PRAGMA journal_mode = WAL");
        Rows(released, File.ReadAllText(Repository.PathOf("tests/Sales.Tests/Settling/Format1.sql")));
        string mapping = _folder.Write("till.yaml", "source: till\nstore: Ely\ncolumns: {date: Date, sku: Item, total: Total}");
        string export = _folder.Write("other.csv", Header + "Z,Jam,99,2024-03-29 10:00\n");

        ToolResult dry = await Tool.RunAsync("load", _folder["busy.db"], export, "--mapping", mapping, "--dry-run");

        dry.Errors.Should().StartWith("Nothing was imported, because other sales are stored already");
    }

    [Test]
    public async Task Open_KeepsEveryRowAndAnswer_AndADayCanThenBeReplaced()
    {
        _rowsByQuery.Should().AllSatisfy(table =>
            Rows((SqliteConnection)_db.Database.GetDbConnection(), table.Key).Should().NotBeEmpty().And.Equal(table.Value));
        SalesQuery.Of(Measure.Revenue).By(Dimension.Product).Run(_db).Select(row => (row.Product, row.Revenue))
            .Should().Equal(("Bun", 130), ("Tea", 41));

        ImportReport report = await LoadAsync(Header + "B,Bun,2,2024-03-30 10:00\nC,Cake,4,2024-03-30 11:00\n", Till, Replace);

        report.StoredSales.Replaced.Should().Be(new SalesCount(1, 2));
        _db.Totals().Should().Be((6, 175));
        _db.RejectedLines.Should().ContainSingle().Which.ImportId.Should().Be(2);
    }

    [Test]
    public async Task Load_AFileThatTheReleaseLoaded_ChangesNothing() =>
        (await LoadAsync(March, Till, new() { MaxRejects = 1 })).IsUnchanged.Should().BeTrue();

    [Test]
    public async Task Load_ADayThatAnOldBuiltInStoredWithTheSameTakings_IsPassedOverUntilItIsReplaced()
    {
        Mapping builtIn = await MakeTheSourceABuiltInAsync();
        const string Overlap = Header + "A,Tea,30,2024-04-02 10:00\nB,Bun,2,2024-04-02 10:00\nA,Tea,256,2024-04-03 10:00\n";

        ImportReport report = await LoadAsync(Overlap, builtIn, new());

        report.Warnings.Should().ContainSingle().Which.Should().Match("Release 1.0 stored the same takings*2024-04-02*");
        _db.Totals().Should().Be((6, 427));

        await LoadAsync(Overlap, builtIn, Replace);

        _db.Totals().Should().Be((7, 427));
    }

    [Test]
    public async Task Load_ADayThatAnOldBuiltInStoredWithOtherTakings_IsRefused()
    {
        Mapping builtIn = await MakeTheSourceABuiltInAsync();

        Func<Task> load = () => LoadAsync(Header + "A,Tea,30,2024-04-02 10:00\n", builtIn, new());

        await load.Should().ThrowAsync<SalesImportException>().WithMessage("*other sales are stored already*");
    }

    [Test]
    public async Task CorrectingTheStore_OfTheLaterOfTwoOverlappingFiles_AsksForTheEarlierFirst()
    {
        Func<Task> correct = () => LoadAsync(April, Till with { Store = "Diss" }, Replace);

        await correct.Should().ThrowAsync<SalesImportException>().WithMessage("*Correct the file of import 1 first*");
        await LoadAsync(March, Till with { Store = "Diss" }, Replace);

        SalesQuery.OfTotalSalesByStoreName().Run(_db).Should().Equal(new Dictionary<string, decimal> { ["Diss"] = 11, ["Ely"] = 160 });
    }

    [Test]
    public async Task Undo_OfAReplace_SaysWhatCannotBeBroughtBack()
    {
        UndoReport report = await _db.UndoAsync(3);

        report.Warnings.Should().ContainSingle().Which.Should().Match("1 of the sales of import 2 (april.csv)*cannot be brought back*");
        _db.Totals().Should().Be((4, 43));
    }

    [Test]
    public async Task Undo_OfAnImportThatALaterOneOverlaps_NamesThatOne() =>
        await FluentActions.Awaiting(() => _db.UndoAsync(1)).Should().ThrowAsync<SalesException>().WithMessage("*because import 2*");

    private static string QueryOfEveryColumn(SqliteConnection connection, string table) =>
        $"SELECT {string.Join(", ", Rows(connection, $"SELECT name FROM pragma_table_info('{table}')"))} FROM {table} ORDER BY 1, 2";

    private static List<string> Rows(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using SqliteDataReader reader = command.ExecuteReader();
        List<string> rows = [];
        while (reader.Read())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)));
        }

        return rows;
    }

    private async Task<Mapping> MakeTheSourceABuiltInAsync()
    {
        await _db.Imports.ExecuteUpdateAsync(set => set.SetProperty(import => import.Source, "square"));
        await _db.Stores.ExecuteUpdateAsync(set => set.SetProperty(store => store.Source, "square"));
        return Till with { Source = "square" };
    }

    private Task<ImportReport> LoadAsync(string text, Mapping mapping, LoadOptions options) =>
        new MappedImporter(_db).ImportAsync(mapping, Feed.File(text), options);
}
