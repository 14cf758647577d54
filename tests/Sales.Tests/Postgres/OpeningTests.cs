using Sales.Data.Postgres;

namespace Sales.Tests.Postgres;

public sealed class OpeningTests
{
    private const string Tables = "SELECT string_agg(tablename, ',') FROM pg_tables WHERE schemaname = current_schema()";

    [Test]
    public void Open_MissingDatabase_CreatesItUnlessToldNotTo()
    {
        string name = $"sales \"test\"; {Guid.NewGuid():N}", url = Servers.With(Servers.Postgres, "dbname", name);
        try
        {
            FluentActions.Invoking(() => SalesPostgres.Open(url, create: false))
                .Should().Throw<SalesException>().WithMessage($"There is no database at *{name}*");

            using SalesDbContext db = SalesPostgres.Open(url);

            db.Database.GetPendingMigrations().Should().BeEmpty();
            Servers.Run(url, "SELECT current_database()::text").Should().Be(name);
        }
        finally
        {
            Servers.Run(Servers.Postgres, $"DROP DATABASE IF EXISTS {PostgresCommands.Quoted(name)} (FORCE)");
        }
    }

    [Test]
    public void Open_EmptyDatabaseWithoutCreate_IsRefusedAndLeftEmpty()
    {
        using var database = new TestDatabase(Engine.Postgres);

        FluentActions.Invoking(() => SalesPostgres.Open(database.Location, create: false))
            .Should().Throw<SalesException>().WithMessage("*is not a sales database: it is empty*");
        Servers.Run(database.Location, Tables).Should().Be(DBNull.Value);
    }

    [Test]
    public void Open_AnotherProgramsDatabase_IsRefusedAndUntouched()
    {
        using var database = new TestDatabase(Engine.Postgres);
        Servers.Run(database.Location, "CREATE TABLE payroll (id int)");

        database.Invoking(it => it.Open()).Should().Throw<SalesException>().WithMessage("*its tables are another program's*");
        Servers.Run(database.Location, Tables).Should().Be("payroll");
    }

    [Test]
    public void Open_NewerRelease_IsRefused()
    {
        using var database = new TestDatabase(Engine.Postgres);
        database.Open().Dispose();
        Servers.Run(database.Location, """INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')""");

        database.Invoking(it => it.Open()).Should().Throw<SalesException>().WithMessage("*newer release*29990101000000_Future*");
    }

    [Test]
    public async Task UpgradeAsync_ManyAtOnce_MigratesOnce()
    {
        using var database = new TestDatabase(Engine.Postgres);

        MigrationResult[] results = await Task.WhenAll(Enumerable.Range(0, 4).Select(async _ =>
        {
            await using SalesDbContext db = Unopened(database);
            return await db.UpgradeAsync();
        }));

        results.Should().ContainSingle(result => result.Applied.Count > 0);
    }

    [Test]
    public void Open_ConnectionString_OpensTheSameDatabaseAsTheUrl()
    {
        using var database = new TestDatabase(Engine.Postgres);
        database.Open().Dispose();

        using SalesDbContext db = SalesPostgres.Open(ConnectionSettings.Parse(database.Location).ConnectionString, create: false);

        db.Database.GetAppliedMigrations().Should().NotBeEmpty();
    }

    [Test]
    public void Open_WrongPassword_SaysSoWithoutPrintingIt()
    {
        string url = Servers.With(Servers.Postgres, "password", "not-this-one");

        FluentActions.Invoking(() => SalesPostgres.Open(url))
            .Should().Throw<SalesException>().WithMessage("The user or password for * is wrong*PGPASSWORD*")
            .Which.ToString().Should().NotContain("not-this-one");
    }

    [Test]
    public async Task DistributeAsync_WithoutCitus_SaysSoAndChangesNothing()
    {
        using var database = new TestDatabase(Engine.Postgres);
        await using SalesDbContext db = Unopened(database);

        await db.Awaiting(it => it.DistributeAsync()).Should().ThrowAsync<SalesException>().WithMessage("*does not have Citus*");
        Servers.Run(database.Location, Tables).Should().Be(DBNull.Value);
    }

    [Test]
    public async Task DistributeAsync_OnSqlite_SaysWhatItNeeds()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();

        await db.Awaiting(it => it.DistributeAsync()).Should().ThrowAsync<SalesException>().WithMessage("Only a PostgreSQL database*");
    }

    private static SalesDbContext Unopened(TestDatabase database) =>
        new(new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres(database.Location).Options);
}
