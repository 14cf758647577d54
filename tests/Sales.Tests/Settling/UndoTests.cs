using System.Diagnostics;
using Sales.Data.History;
using Sales.Import;
using Sales.Tests.Daily;
using Sales.Tests.Mapped;
using Sales.Tests.Reading;
using static Sales.Tests.Settling.SequenceTests;

namespace Sales.Tests.Settling;

/// <summary>Each amount is a power of two, so a sum tells which sales are in it.</summary>
public sealed class UndoTests(Engine engine) : LoadFixture(engine)
{
    private static readonly LoadOptions Replace = new() { Replace = true };
    private static readonly string Whole = Lines("1,A,1,05", "2,B,2,05"), Part = Lines("1,A,1,05", "3,C,4,06");

    [Test]
    public async Task Undo_AMistakenReplace_AsTheManualShows()
    {
        Mapping mapping = Feed.With("name: Item, tax: Id", "attributes: {line: Id}");
        await LoadAsync(Whole, mapping);
        List<Sale> before = await Db.Sales.AsNoTracking().OrderBy(sale => sale.Id).ToListAsync();
        SalesDbContext db = Db;
        FeedFile path = Feed.File(Lines("1,A,1,05"));

        ImportReport report = await new MappedImporter(db).ImportAsync(mapping, path, new LoadOptions { Replace = true });
        if (report.StoredSales.Replaced.Count > report.Stored)
        {
            UndoReport undone = await db.UndoAsync(report.ImportIds[0]);
            Console.WriteLine($"Brought back {undone.Restored}");
        }

        Db.Sales.AsNoTracking().OrderBy(sale => sale.Id).Should().BeEquivalentTo(before);
        Db.Imports.OrderBy(import => import.Id).Select(import => import.IsReplaced).Should().Equal(false, true);
        Stored().Should().Be((2, 3m));
    }

    [Test]
    public async Task Undo_LeavesNoTraceButTheLog_AndTheFileLoadsAgain()
    {
        await LoadAsync(Whole, Feed.Simple with { Currency = "USD" });

        await Db.UndoAsync(1);
        IReadOnlyList<DateOnly> missing = await Db.DatesWithNoImportAsync(new(2024, 3, 5), new(2024, 3, 5));
        await LoadAsync(Whole, Feed.Simple with { Currency = "EUR" });

        missing.Should().ContainSingle();
        (await Db.CurrencyAsync()).Should().Be("EUR");
        Db.Imports.OrderBy(import => import.Id).Select(import => import.UndoneAt != null).Should().Equal(true, false);
        Stored().Should().Be((2, 3m));
    }

    [Test]
    public async Task Undo_KeepsSalesThatAnotherImportHasToo()
    {
        await LoadAsync(Lines("0,Z,8,04", "1,A,1,05", "2,B,2,05"));
        await LoadAsync(Whole);

        UndoReport first = await Db.UndoAsync(1);
        UndoReport second = await Db.UndoAsync(2);

        (first.Removed, first.Kept, second.Removed).Should().Be((new SalesCount(1, 8), new SalesCount(2, 3), new SalesCount(2, 3)));
        Stored().Count.Should().Be(0);
    }

    [Test]
    public async Task Undo_OfAnImportThatALaterOneDependsOn_NamesIt()
    {
        await LoadAsync(Whole);
        await LoadAsync(Part, options: Replace);
        await LoadAsync(Lines("4,D,8,05"), options: new() { Append = true });

        await FluentActions.Awaiting(() => Db.UndoAsync(2)).Should().ThrowAsync<SalesException>().WithMessage("*Undo import 3 first*");

        Stored().Should().Be((3, 13m));
    }

    [Test]
    public async Task Undo_OfAMend_PutsTheRejectBackOnTheList()
    {
        await LoadAsync(Lines("1,A,1,05", "2,B,x,05"), options: new() { MaxRejects = 1 });
        await LoadAsync(Lines("2,B,2,05"), options: new() { Mends = 1 });

        await Db.UndoAsync(2);

        Db.RejectedLines.Single().Line.Should().Be(3);
        Stored().Should().Be((1, 1m));
    }

    [Test]
    public async Task Undo_OfADailyReplace_BringsBackSalesOfProductsNoLongerListed()
    {
        await Day.Fifth.One(sku: "2").ImportAsync(Db);
        await (Day.Fifth.One() with { Products = """[{"Sku":1,"Price":1000}]""" }).ImportAsync(Db, Replace);

        UndoReport report = await Db.UndoAsync(3);

        report.Warnings.Should().ContainMatch("*other file of sales is import 4*");
        Db.Totals().Should().Be((1, 59.29m));
    }

    [Test]
    public async Task Prune_FreesWhatIsOldEnough_AndAnUndoThenSaysSo()
    {
        await LoadAsync(Whole);
        await LoadAsync(Part, options: Replace);

        long old = await Db.PruneAsync(DateTimeOffset.UtcNow.AddDays(-1));
        long all = await Db.PruneAsync();

        (old, all, Stored()).Should().Be((0, 2, (2, 5m)));
        (await Db.UndoAsync(2)).Warnings.Should().ContainMatch("2 of the sales*cannot be brought back*");
    }

    [Test]
    public async Task Copy_KeepsTheHistory_AndItsIdsFree()
    {
        using var original = new TestDatabase();
        using SalesDbContext source = original.Open();
        Mapping voids = Feed.With("", "skip_when: {Status: void}");
        await new MappedImporter(source).ImportAsync(voids, Feed.File(Lines("1,A,1,05", "2,B,2,06")));
        await new MappedImporter(source).ImportAsync(voids, Feed.File(Lines("2,B,2,06,void")), Replace);

        await source.CopyToAsync(Db);
        await LoadAsync(Lines("3,C,4,07"));
        await Db.UndoAsync(2);

        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task UndoCommand_ShowsTheEffect_AndADryRunChangesNothing()
    {
        await LoadAsync(Whole);
        await LoadAsync(Part, options: Replace);

        ToolResult dryRun = await Tool.RunAsync("undo", Database.Location, "2", "--dry-run");
        (long, decimal) afterDryRun = Stored();
        ToolResult json = await Tool.RunAsync("undo", Database.Location, "2", "--format", "json");
        ToolResult again = await Tool.RunAsync("undo", Database.Location, "2");

        dryRun.Output.Should().ContainAll("Taken away: 2 sales worth 5.00", "Brought back: 2 sales worth 3.00", "Change in takings: -2.00");
        json.Output.Should().MatchRegex("\"revenue-change\": ?-2");
        (afterDryRun, Stored(), again.Status).Should().Be(((2, 5m), (2, 3m), 1));
    }

    [Test]
    public void DisplacedSales_HaveEveryStoredColumnOfASale() =>
        TableSql.Columns<Sale>(Db).Except(TableSql.Columns<DisplacedSale>(Db)).Should().Equal(nameof(Sale.IsTimeKnown));
}

public sealed class SqliteUndoTests
{
    [Test]
    public async Task Undo_KilledPartWay_LeavesTheImportWhole()
    {
        const int Sales = 60_000;
        using var folder = new TempFolder();
        using (SalesDbContext before = SalesDatabase.OpenSqlite(folder["sales.db"]))
        {
            await Day.Fifth.Two().ImportAsync(before);
            await Day.Fifth.Many(Sales).ImportAsync(before, new() { Replace = true });
        }

        using (Process undo = Process.Start(Tool.Command("Sales.Cli", "undo", folder["sales.db"], "4"))!)
        {
            // Once the log has grown, uncommitted deletions are on disk.
            while (!undo.HasExited && new FileInfo(folder["sales.db-wal"]) is not { Exists: true, Length: > 0 })
            {
                await Task.Delay(1);
            }

            undo.Kill();
            await undo.WaitForExitAsync();
            undo.ExitCode.Should().NotBe(0, "it was killed before it could finish");
        }

        using SalesDbContext db = SalesDatabase.OpenSqlite(folder["sales.db"]);
        bool isUndone = db.Imports.Any(import => import.UndoneAt != null);
        db.Totals().Should().Be(isUndone ? (1, 10) : (Sales, Sales * 10));
    }
}
