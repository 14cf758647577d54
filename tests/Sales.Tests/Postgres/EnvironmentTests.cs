using System.Diagnostics;
using Sales.Data.Postgres;
using Sales.Data.Writing;

namespace Sales.Tests.Postgres;

/// <summary>What libpq's variables do to a real process of the tool, and what an import asks of the server.</summary>
public sealed class EnvironmentTests
{
    [Test]
    public async Task Load_ConnectionStringUnderAnotherClientEncoding_StoresTheTextInPostgres()
    {
        using var database = new TestDatabase(Engine.Postgres);
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["till.yaml"], "source: till\ncolumns: {date: Date, sku: Item, total: Total}");
        await File.WriteAllTextAsync(folder["sales.csv"], "Date,Item,Total\n2024-03-05,Café,2.50\n");
        Npgsql.NpgsqlConnectionStringBuilder settings = ConnectionSettings.Parse(database.Location);
        settings.Remove("Client Encoding");
        ProcessStartInfo load = Tool.Command("Sales.Cli", "load", settings.ConnectionString, "sales.csv", "--mapping", "till.yaml");
        load.WorkingDirectory = folder[""];
        load.Environment["PGCLIENTENCODING"] = "WIN1252";

        ToolResult result = await load.RunAsync();

        result.Status.Should().Be(0, result.Errors);
        Servers.Run(database.Location, """SELECT "SKU" FROM "Sales" """).Should().Be("Café");
        Directory.GetFiles(folder[""]).Should().HaveCount(2, "no SQLite file may be made");
    }

    [Test]
    public async Task Import_OnAnAppsOwnConnectionInAnotherEncoding_IsRefused()
    {
        using var database = new TestDatabase(Engine.Postgres);
        using SalesDbContext db = database.Open();
        await db.Database.OpenConnectionAsync();
        await db.Database.ExecuteSqlRawAsync("SET client_encoding = 'WIN1252'");

        await FluentActions.Awaiting(() => Shop.ImportAsync(db, Shop.Monday))
            .Should().ThrowAsync<SalesException>().WithMessage("*client encoding is WIN1252*");
    }

    [Test]
    public async Task Query_PgSslModeRequireAndAServerWithoutTls_IsRefused()
    {
        Needs.That(Servers.Run(Servers.Postgres, "SHOW ssl") is "off", "The server in SALES_TEST_POSTGRES has TLS.");
        ProcessStartInfo query = Tool.Command("Sales.Cli", "query", Servers.Postgres);
        query.Environment["PGSSLMODE"] = "require";

        ToolResult result = await query.RunAsync();

        result.Status.Should().Be(1);
        result.Errors.Should().Match("*Cannot connect to *Turn on TLS on the server, or change sslmode*");
    }

    [Test]
    public async Task Query_ConnectionStringInTheWrongPlace_IsNotRepeated()
    {
        ToolResult result = await Tool.RunAsync("query", "sales.db", "Host=db;Password=my secret;Database=sales");

        result.Errors.Should().Contain("Host=db").And.NotContain("secret");
    }

    [Test]
    public async Task Import_HasTheServerWatchForItsClientVanishing()
    {
        using var database = new TestDatabase(Engine.Postgres);
        using SalesDbContext db = database.Open();

        await using SalesWriter writer = await SalesWriter.BeginAsync(db, null, TimeSpan.FromSeconds(5), CancellationToken.None);

        // The server reads these back from the socket itself.
        const string SecondsToNotice = """
            SELECT current_setting('tcp_keepalives_idle')::int
                + current_setting('tcp_keepalives_interval')::int * current_setting('tcp_keepalives_count')::int
            """;
        db.Database.SqlQueryRaw<int>(SecondsToNotice).ToList().Should().Equal(90);
    }
}
