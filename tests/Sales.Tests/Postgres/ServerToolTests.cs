using System.Diagnostics;
using Npgsql;
using Sales.Data.Postgres;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

public sealed class ServerToolTests
{
    [Test]
    public async Task Copy_ToAServerAndBack_GivesTheSameDatabase([Values(Engine.Postgres, Engine.Citus)] Engine engine)
    {
        using var feeds = new Feeds();
        using TestDatabase file = new(), server = new(engine), back = new();
        await Tool.RunAsync("import", "2024-03-04", file.Location, "--folder", feeds.Write(Monday));

        ToolResult there = await Tool.RunAsync("copy", file.Location, server.Location);
        ToolResult again = await Tool.RunAsync("copy", file.Location, server.Location);
        await Tool.RunAsync("copy", server.Location, back.Location);

        there.Status.Should().Be(0);
        there.Output.Should().MatchRegex(@"\n  sales +200\n");
        (again.Status, again.Errors.Contains("is not empty")).Should().Be((1, true));
        using SalesDbContext first = file.Open(), last = back.Open();
        Dump(last, "Imports.ImportedAt").Should().Equal(Dump(first, "Imports.ImportedAt"), "only a time finer than a microsecond is lost");
    }

    [Test]
    public async Task Copy_FromNowhere_CreatesNothing()
    {
        using var folder = new TempFolder();

        (await Tool.RunAsync("copy", folder["from.db"], folder["to.db"])).Status.Should().Be(1);
        Directory.GetFiles(folder.Path).Should().BeEmpty();
    }

    [Test]
    public async Task Migrate_Distribute_SpreadsANewDatabaseOnce()
    {
        using var schema = new TestSchema(Servers.Citus);

        (await Tool.RunAsync("migrate", schema.Url, "--distribute")).Should().Be(new ToolResult(0, "Distributed the database.\n", ""));
        (await Tool.RunAsync("migrate", schema.Url, "--distribute")).Output.Should().Be("The database is up to date and distributed.\n");
    }

    [Test]
    public async Task Migrate_DistributeWithoutCitus_FailsAndCreatesNothing([Values(Engine.Sqlite, Engine.Postgres)] Engine engine)
    {
        using var database = new TestDatabase(engine);

        ToolResult result = await Tool.RunAsync("migrate", database.Location, "--distribute");

        result.Status.Should().Be(1);
        result.Errors.Should().Match("*Citus*Nothing was changed*");
        (await Tool.RunAsync("query", database.Location)).Errors.Should().MatchRegex("There is no database|it is empty");
    }

    [Test]
    public async Task Migrate_PasswordInTheEnvironment_IsUsed()
    {
        using var schema = new TestSchema(Servers.Postgres);
        NpgsqlConnectionStringBuilder server = ConnectionSettings.Parse(schema.Url);
        string url = $"postgresql://{server.Username}@{server.Host}:{server.Port}/{server.Database}";
        ProcessStartInfo migrate = Tool.Command("Sales.Cli", "migrate", Servers.With(url, "options", server.Options!));

        migrate.Environment["PGPASSWORD"] = "not-this-one";
        (await migrate.RunAsync()).Errors.Should().Match("The user or password for * is wrong*").And.NotContain("not-this-one");

        migrate.Environment["PGPASSWORD"] = server.Password ?? Environment.GetEnvironmentVariable("PGPASSWORD");
        (await migrate.RunAsync()).Should().Match<ToolResult>(result => result.Status == 0 && result.Errors == "");
    }

    [TestCase("query", "postgresql:/ann:secret@db/sales")]
    [TestCase("query", "postgress://ann:secret@db/sales")]
    [TestCase("query", "postgresql://ann:a/secret@db/sales")]
    [TestCase("query", "sales.db", "postgresql://ann:my secret@db/sales")]
    [TestCase("query", "sales.db", "postgresql://db/sales?password=secret")]
    [TestCase("import", "postgresql://ann:secret@db/sales", "2024-03-04")]
    public async Task Run_UrlMistypedOrMisplaced_NeverPrintsItsPassword(params string[] args) =>
        (await Tool.RunAsync(args)).Errors.Should().Contain("postgresql://").And.NotContain("secret");

    [Test]
    public async Task Query_ConnectionCut_SaysSo()
    {
        using var database = new TestDatabase(Engine.Postgres);
        using var relay = new Relay(database.Location);
        database.Open().Dispose();
        relay.CutAt("FROM \"Sales\"", isDelivered: false);

        ToolResult result = await Tool.RunAsync("query", relay.Url);

        result.Status.Should().Be(1);
        result.Errors.Should().StartWith("The connection to the PostgreSQL server was lost.");
    }
}
