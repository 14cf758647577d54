using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Sales.Tests.Daily;

namespace Sales.Tests.Hosting;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SqliteHostingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string DbPath => _folder["sales.db"];

    public void Dispose() => _folder.Dispose();

    [TestCase(":memory:")]
    [TestCase("Data Source=:memory:")]
    public async Task OpenSqlite_InMemory_GivesEachContextADatabaseOfItsOwn(string location)
    {
        using SalesDbContext one = SalesDatabase.OpenSqlite(location), other = SalesDatabase.OpenSqlite(location);

        await Day.Fifth.One().ImportAsync(one);

        one.Totals().Should().Be((1, 10));
        other.ShouldBeEmpty();
        File.Exists(location).Should().BeFalse();
    }

    [Test]
    public async Task AddSales_InMemory_GivesEveryScopeTheSameDatabase()
    {
        await using ServiceProvider app = new ServiceCollection().AddSales(db => db.UseSalesSqlite(":memory:")).BuildServiceProvider();
        using (IServiceScope first = app.CreateScope())
        {
            var db = first.ServiceProvider.GetRequiredService<SalesDbContext>();
            await db.UpgradeAsync();
            await Day.Fifth.One().ImportAsync(db);
        }

        GC.Collect();
        GC.WaitForPendingFinalizers();

        using IServiceScope second = app.CreateScope();
        second.ServiceProvider.GetRequiredService<SalesDbContext>().Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task APooledContext_StillWorks()
    {
        await using ServiceProvider app = new ServiceCollection()
            .AddPooledDbContextFactory<SalesDbContext>(options => options.UseSalesSqlite(DbPath)).BuildServiceProvider();
        await using SalesDbContext db = await app.GetRequiredService<IDbContextFactory<SalesDbContext>>().CreateDbContextAsync();

        await db.UpgradeAsync();
        await Day.Fifth.One().ImportAsync(db);

        db.Sales.Count(sale => sale.Sku.StartsWith("1")).Should().Be(1);
    }

    [Test]
    public void OpenSqlite_AConnectionString_OpensTheFileThatItNames()
    {
        SalesDatabase.OpenSqlite($"Cache=Private; data source={DbPath}").Dispose();

        Directory.GetFiles(_folder.Path).Should().Equal(DbPath);
    }

    [TestCase("Username=me;Password=hunter2;Host=db", "*server's connection string*")]
    [TestCase("Data Source=a.db;Colour=red", "*cannot be read*")]
    [TestCase("Data Source=", "*is empty*")]
    public void OpenSqlite_SettingsThatNameNoFile_AreRefused(string location, string message) =>
        FluentActions.Invoking(() => SalesDatabase.OpenSqlite(location))
            .Should().Throw<SalesException>().WithMessage(message).Which.Message.Should().NotContain("hunter2");

    [Test]
    public async Task EnsureCreated_GivesADatabaseThatWorks_AndSaysHowToLeaveIt()
    {
        using var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(DbPath).Options);
        await db.Database.EnsureCreatedAsync();

        await Day.Fifth.One().ImportAsync(db);
        await db.Sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.SoldFor, 7));

        db.Totals().Should().Be((1, 7));
        await db.Awaiting(made => made.UpgradeAsync()).Should().ThrowAsync<SalesException>().WithMessage("*EnsureCreated*CopyToAsync*");
        using SalesDbContext sound = SalesDatabase.OpenSqlite(":memory:");
        (await db.CopyToAsync(sound)).Revenue.Should().Be(7);
    }

    [Test]
    public async Task UseSalesSqlite_AConnectionToADatabaseThatBeganAsOurs_KeepsItsHistory()
    {
        using (var old = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(DbPath).Options))
        {
            await old.Database.MigrateAsync(old.Database.GetMigrations().First());
        }

        using SqliteConnection connection = Connect(DbPath);
        using var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(connection).Options);

        (await db.UpgradeAsync()).Applied.Should().Equal(db.Database.GetMigrations().Skip(1));
        (await db.UpgradeAsync()).Applied.Should().BeEmpty();
    }

    [Test]
    public async Task ACopyWithNoWriteAheadLog_GetsOneOnOpening_SoThatAReaderHoldsNoImportUp()
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(CopyWithNoLog());
        using SqliteConnection reader = Connect(_folder["copy.db"]);
        Execute(reader, "BEGIN; SELECT count(*) FROM Sales");

        await Day.Fifth.One().ImportAsync(db, new() { LockTimeout = TimeSpan.Zero });

        db.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task ACopyWithNoWriteAheadLog_ThatIsBeingRead_BlamesTheReaderAndGetsItsLogAfterwards()
    {
        using SqliteConnection reader = Connect(CopyWithNoLog());
        Execute(reader, "BEGIN; SELECT count(*) FROM Sales");
        using SalesDbContext db = SalesDatabase.OpenSqlite(_folder["copy.db"]);

        (await Day.Fifth.One().RefusalAsync(db, new() { LockTimeout = TimeSpan.Zero })).Should().Contain("is reading or writing");
        Execute(reader, "COMMIT");
        await Day.Fifth.One().ImportAsync(db);

        Execute(reader, "SELECT journal_mode FROM Sales, pragma_journal_mode").Should().Be("wal");
    }

    [Test]
    public async Task AReadOnlyDatabase_AnswersQueriesAndRefusesImports()
    {
        string copy = CopyWithNoLog();
        byte[] before = File.ReadAllBytes(copy);
        using (SalesDbContext db = SalesDatabase.OpenSqlite($"Data Source={copy};Mode=ReadOnly"))
        {
            db.Totals().Should().Be((0, 0));
            (await Day.Fifth.One().RefusalAsync(db)).Should().Contain("cannot be written");
        }

        File.ReadAllBytes(copy).Should().Equal(before);
    }

    [Test]
    public async Task AFirstImport_ThatIsRefusedOrOnlyTried_LeavesNoFile([Values("import", "load")] string command, [Values] bool isDryRun)
    {
        using var feeds = new TempFolder();
        Day.Fifth.Two(sku: "9").WriteTo(feeds);
        string[] what = command == "import"
            ? ["import", "2024-03-05", DbPath, "--folder", feeds.Path]
            : ["load", DbPath, feeds["sales_two_data.csv"], "--mapping", "square"];

        ToolResult result = await Tool.RunAsync(isDryRun ? [.. what, "--dry-run"] : what);

        result.Status.Should().Be(1);
        Directory.GetFileSystemEntries(_folder.Path).Should().BeEmpty();
    }

    [Test]
    public async Task DeleteSqliteIfEmpty_SparesADatabaseThatIsOpenOrHoldsAnything()
    {
        using (SalesDbContext db = SalesDatabase.OpenSqlite(DbPath))
        {
            SalesDatabase.DeleteSqliteIfEmpty(DbPath).Should().BeFalse();
            await Day.Fifth.ImportAsync(db);
        }

        SalesDatabase.DeleteSqliteIfEmpty(DbPath).Should().BeFalse();
        File.Exists(DbPath).Should().BeTrue();
    }

    private static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        return connection;
    }

    private static object? Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private string CopyWithNoLog()
    {
        SalesDatabase.OpenSqlite(DbPath).Dispose();
        using SqliteConnection connection = Connect(DbPath);
        Execute(connection, $"VACUUM INTO '{_folder["copy.db"]}'");
        return _folder["copy.db"];
    }
}
