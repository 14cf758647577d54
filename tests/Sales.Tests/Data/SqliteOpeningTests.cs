using Microsoft.Data.Sqlite;
using Sales.Import;
using Sales.Tests.Daily;

namespace Sales.Tests.Data;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SqliteOpeningTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string DbPath => _folder["sales.db"];

    public void Dispose() => _folder.Dispose();

    [Test]
    public async Task Migrate_CreatesASchemaThatImportsAndQueries()
    {
        await using var db = new SalesDbContext(
            new DbContextOptionsBuilder<SalesDbContext>().UseSqlite($"Data Source={DbPath};Pooling=false").Options);

        await db.Database.MigrateAsync();
        await Day.Fifth.One().ImportAsync(db);

        db.Totals().Should().Be((1, 10));
        (await db.UpgradeAsync()).Applied.Should().BeEmpty();
    }

    [Test]
    public void CompiledModel_IsTheModel()
    {
        using SalesDbContext compiled = SalesDatabase.OpenSqlite(DbPath);
        using var built = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSqlite().Options);

        compiled.Model.Should().NotBeSameAs(built.Model);
        Describe(compiled).Should().Be(Describe(built), "otherwise CompiledModel/regenerate.sh must be run");

        static string Describe(SalesDbContext db) => db.Model.ToDebugString() + db.Model.GetRelationalModel().ToDebugString();
    }

    [Test]
    public void OpenSqlite_APathThatLooksLikeSettings_IsOnlyAPath()
    {
        SalesDatabase.OpenSqlite(_folder["a;Mode=Memory 'x'.db"]).Dispose();

        Directory.GetFiles(_folder.Path).Select(Path.GetFileName).Should().Equal("a;Mode=Memory 'x'.db");
    }

    [Test]
    public void OpenSqlite_AFileThatIsNoDatabase_IsRefusedUntouched()
    {
        File.WriteAllText(DbPath, Day.Header);

        ShouldBeRefusedUntouched("*is not a sales database: it is not a SQLite database*");
    }

    [Test]
    public void OpenSqlite_AnotherProgramsDatabase_IsRefusedUntouched()
    {
        Execute("CREATE TABLE Sales (Id INTEGER PRIMARY KEY, Note TEXT)");

        ShouldBeRefusedUntouched("*its tables are another program's*");
    }

    [Test]
    public void OpenSqlite_ANewerReleasesDatabase_IsRefusedUntouched()
    {
        SalesDatabase.OpenSqlite(DbPath).Dispose();
        Execute("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')");

        ShouldBeRefusedUntouched("*newer release*29990101000000_Later*");
    }

    [Test]
    public async Task OpenSqlite_ThePythonToolsDatabase_IsBackedUpAndKeptWhole()
    {
        CopyPythonDatabase();
        const string Rows = "SELECT group_concat(Id || ' ' || SKU || ' ' || round(SoldFor, 4) || ' ' || StaffId || ' ' " +
            "|| datetime(Timestamp) || ' ' || BusinessDate || ' ' || StoreId) FROM (SELECT * FROM Sales ORDER BY Id)";
        object? before = Execute(Rows);

        using SalesDbContext db = SalesDatabase.OpenSqlite(DbPath);

        Execute(Rows, $"{DbPath}.bak").Should().Be(before);
        Execute("SELECT count(*) FROM sqlite_schema WHERE type = 'table'", $"{DbPath}.bak").Should().Be(3L);
        Execute(Rows).Should().Be(before);
        ReferenceDay.ShouldBeIn(db);
        db.Sales.Count(sale => !sale.IsTimeKnown).Should().Be(4);
        (await ReferenceDay.ImportAsync(db)).IsUnchanged.Should().BeTrue();
        ReferenceDay.ShouldBeIn(db);
    }

    [Test]
    public async Task ImportAsync_ADayThatThePythonToolLeftHalfLoaded_IsRefusedUntilReplaced()
    {
        CopyPythonDatabase();
        Execute("DELETE FROM Sales WHERE Id > 60");
        using SalesDbContext db = SalesDatabase.OpenSqlite(DbPath);

        await db.Awaiting(day => ReferenceDay.ImportAsync(day))
            .Should().ThrowAsync<SalesImportException>().WithMessage("*ImportOptions.Replace*");
        await new SalesOneImporter(db)
            .Awaiting(one => one.ImportAsync(ReferenceDay.Date, Day.Fifth.Files.SalesOne, new() { Replace = true }))
            .Should().ThrowAsync<SalesImportException>().WithMessage("*four files together*");
        (await ReferenceDay.ImportAsync(db, new() { Replace = true })).Replaced.Should().Be(60);

        ReferenceDay.ShouldBeIn(db);
        (await ReferenceDay.ImportAsync(db)).IsUnchanged.Should().BeTrue();
    }

    [Test]
    public void OpenSqlite_APythonDatabaseWithTheUsersOwnObjectsAndOrphans_KeepsThem()
    {
        CopyPythonDatabase();
        Execute("CREATE VIEW Takings AS SELECT count(*) FROM Sales; CREATE INDEX Mine ON Sales (StaffId); DELETE FROM Stores WHERE Id = 1");

        using SalesDbContext db = SalesDatabase.OpenSqlite(DbPath);

        Execute("SELECT * FROM Takings").Should().Be(100L);
        Execute("SELECT count(*) FROM sqlite_schema WHERE name = 'Mine'").Should().Be(1L);
        SalesQuery.OfTotalSalesByStoreName().Run(db)["Store 1"].Should().Be(971.78m);
    }

    [Test]
    public void OpenSqlite_APythonDatabaseWithAnUnreadableDate_NamesTheSale()
    {
        CopyPythonDatabase();
        Execute("UPDATE Sales SET Timestamp = 'noon' WHERE Id = 7");

        ShouldBeRefusedUntouched("*could not be upgraded*The sale whose Id is 7*");
    }

    [TestCase("BusinessDate = '2024-03-05 00:00:00'")]
    [TestCase("BusinessDate = '2024-02-30'")]
    [TestCase("Timestamp = '05/03/2024'")]
    [TestCase("Timestamp = 2460375")]
    public async Task Sql_ThatWritesADateInAnotherForm_IsRefused(string change)
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(DbPath);
        await Day.Fifth.One().ImportAsync(db);

        this.Invoking(_ => Execute($"UPDATE Sales SET {change}")).Should().Throw<SqliteException>().WithMessage("*Write BusinessDate as*");
        db.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task ImportAsync_KeepsTheCallersTemporaryTables()
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(DbPath);
        await db.Database.ExecuteSqlRawAsync("CREATE TEMP TABLE Mine AS SELECT 42 AS Value");

        await Day.Fifth.One().ImportAsync(db);

        db.Database.SqlQueryRaw<int>("SELECT Value FROM Mine").Should().Equal(42);
    }

    [Test]
    public async Task Import_ADryRunOnAPythonDatabase_LeavesItAsItWas()
    {
        CopyPythonDatabase();
        byte[] before = File.ReadAllBytes(DbPath);

        ToolResult result = await Tool.RunAsync("import", "2020-05-14", DbPath, "--folder", ReferenceDay.Folder, "--dry-run");

        result.Output.Should().Contain("holds all of this already");
        File.ReadAllBytes(DbPath).Should().Equal(before);
        Directory.GetFiles(_folder.Path).Should().Equal(DbPath);
    }

    private void CopyPythonDatabase() => File.WriteAllBytes(DbPath, File.ReadAllBytes(Repository.Shared("reference-day/original.db")));

    private object? Execute(string sql, string? path = null)
    {
        using var connection = new SqliteConnection($"Data Source={path ?? DbPath};Pooling=false;Foreign Keys=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private void ShouldBeRefusedUntouched(string message)
    {
        byte[] before = File.ReadAllBytes(DbPath);

        FluentActions.Invoking(() => SalesDatabase.OpenSqlite(DbPath)).Should().Throw<SalesException>().WithMessage(message);

        File.ReadAllBytes(DbPath).Should().Equal(before);
        Directory.GetFiles(_folder.Path).Should().Equal(DbPath);
    }
}
