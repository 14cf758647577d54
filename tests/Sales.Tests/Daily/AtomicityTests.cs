using System.Diagnostics;
using Sales.Import;

namespace Sales.Tests.Daily;

/// <summary>An import is all or nothing, whatever stops it and whoever else is using the database.</summary>
public sealed class AtomicityTests(Engine engine) : DatabaseFixture(engine)
{
    private static readonly Day Large = Day.Fifth.One().Many(30_000);

    [Test]
    public async Task ImportAsync_Cancelled_LeavesNothingAndCanBeRunAgain()
    {
        using var stop = new CancellationTokenSource();

        Func<Task> import = () => Large.ImportAsync(Db, progress: new MidImport(stop.Cancel), stop: stop.Token);

        await import.Should().ThrowAsync<OperationCanceledException>();
        Db.ShouldBeEmpty();
        (await Large.ImportAsync(Db)).Stored.Should().Be(30_001);
    }

    [Test]
    public async Task ImportAsync_ARuleThatThrows_LeavesNothing()
    {
        int seen = 0;

        Func<Task> import = () => Large.ImportAsync(Db, new() { Rules = [_ => ++seen < 20_000 ? null : throw new FormatException()] });

        await import.Should().ThrowAsync<FormatException>();
        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task Run_DuringAReplacement_SeesTheOldDayAndThenTheNew()
    {
        await Day.Fifth.One(sku: "2").ImportAsync(Db);
        using SalesDbContext reader = Database.Open();
        (long, decimal) during = default;

        await Large.ImportAsync(Db, new() { Replace = true }, new MidImport(() => during = reader.Totals()));

        during.Should().Be((1, 59.29m));
        reader.Totals().Should().Be((30_001, 300_010));
    }

    [Test]
    public async Task ImportAsync_WhileAnotherHasTheDay_IsRefusedOnceItsPatienceEnds()
    {
        using SalesDbContext other = Database.Open();
        string? refusal = null;

        await Large.ImportAsync(Db, progress: new MidImport(() =>
            refusal = Task.Run(() => Large.RefusalAsync(other, new() { LockTimeout = TimeSpan.FromMilliseconds(50) })).Result));

        refusal.Should().Match("Another import*Try again when it has finished*");
        Db.Totals().Should().Be((30_001, 300_010));
    }

    [Test]
    public async Task ImportAsync_TwiceAtOnce_StoresTheDayOnce()
    {
        using SalesDbContext first = Database.Open(), second = Database.Open();

        ImportReport[] reports = await Task.WhenAll(Task.Run(() => Large.ImportAsync(first)), Task.Run(() => Large.ImportAsync(second)));

        reports.Select(report => report.Stored).Should().BeEquivalentTo([30_001, 0]);
        Db.Totals().Should().Be((30_001, 300_010));
    }
}

public sealed class SqliteAtomicityTests
{
    [Test]
    public async Task ImportAsync_OnAFullDisk_SaysSoAndKeepsTheOldDay()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        await Day.Fifth.One().ImportAsync(db);

        // SQLite gives the same error for this limit as for a full disk.
        await db.Database.ExecuteSqlRawAsync("PRAGMA max_page_count = 100");
        string refusal = await Day.Fifth.Many(30_000).RefusalAsync(db, new() { Replace = true });

        refusal.Should().Contain("The disk that holds the database is full");
        db.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task Import_KilledPartWay_LeavesTheOldDayAndCanBeRunAgain()
    {
        const int Sales = 600_000;
        using var folder = new TempFolder();
        using (SalesDbContext before = SalesDatabase.OpenSqlite(folder["sales.db"]))
        {
            await Day.Fifth.One().ImportAsync(before);
        }

        Day.Fifth.Many(Sales).WriteTo(folder);
        string[] arguments = ["import", "2024-03-05", folder["sales.db"], "--folder", folder.Path, "--replace"];
        using (Process import = Process.Start(Tool.Command("Sales.Cli", arguments))!)
        {
            // Once the log has grown, uncommitted sales are on disk.
            while (!import.HasExited && new FileInfo(folder["sales.db-wal"]) is not { Exists: true, Length: > 1 << 20 })
            {
                await Task.Delay(2);
            }

            import.Kill();
            await import.WaitForExitAsync();
            import.ExitCode.Should().NotBe(0, "it was killed before it could finish");
        }

        using SalesDbContext db = SalesDatabase.OpenSqlite(folder["sales.db"]);
        db.Totals().Should().Be((1, 10));
        (await Tool.RunAsync(arguments)).Status.Should().Be(0);
        db.Totals().Should().Be((Sales, Sales * 10));
    }
}
