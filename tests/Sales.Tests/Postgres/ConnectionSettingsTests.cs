using Npgsql;
using Sales.Data.Postgres;

namespace Sales.Tests.Postgres;

public sealed class ConnectionSettingsTests
{
    [Test]
    public void Parse_Url_ReadsEveryPart() =>
        ConnectionSettings.Parse("postgresql://ann:p%40ss%2Fw:rd@db.example:6432/my%20sales?sslmode=verify-full&connect_timeout=3")
            .Should().Match<NpgsqlConnectionStringBuilder>(settings =>
                settings.Username == "ann" && settings.Password == "p@ss/w:rd" && settings.Host == "db.example" && settings.Port == 6432
                && settings.Database == "my sales" && settings.SslMode == SslMode.VerifyFull && settings.Timeout == 3);

    [TestCase("postgres://[::1]:5433/sales", "::1")]
    [TestCase("POSTGRESQL://Db/sales", "Db")]
    [TestCase("postgresql://%2Frun%2Fpostgresql/sales", "/run/postgresql")]
    [TestCase("postgresql:///sales?host=/run/postgresql", "/run/postgresql")]
    [TestCase("Server=db;Database=sales", "db")]
    public void Parse_FindsTheHost(string database, string host) => ConnectionSettings.Parse(database).Host.Should().Be(host);

    [Test]
    public void Parse_TextThatLooksLikeASetting_StaysText()
    {
        var settings = new NpgsqlConnectionStringBuilder(ConnectionSettings.Parse("postgresql://db/sales;Port=1").ConnectionString);

        (settings.Database, settings.Port).Should().Be(("sales;Port=1", 5432));
    }

    [TestCase("Host=db;Database=sales", 0)]
    [TestCase("Host=db;Database=sales;Command Timeout=30", 30)]
    public void Parse_SetsNoTimeLimitUnlessAsked(string database, int seconds) =>
        ConnectionSettings.Parse(database).CommandTimeout.Should().Be(seconds);

    [TestCase("postgresql://ann:12/secret@db/sales", "cannot be read")]
    [TestCase("postgresql://ann:12?secret=@db/sales", "cannot be read")]
    [TestCase("postgresql://ann:a@secret@db/sales", "cannot be read")]
    [TestCase("postgresql://ann:secret/sales", "cannot be read")]
    [TestCase("postgresql://db/sales?password=a&secret=b", "unknown parameter")]
    [TestCase("postgresql://db/sales?sslmode=secret", "sslmode is not valid")]
    [TestCase("postgresql://ann:secret@db:99999999999/sales", "port is not valid")]
    [TestCase("postgresql://ann:secret@db", "names no database")]
    [TestCase("Host=db;Password=a;secret=b", "valid connection string")]
    [TestCase("Host=db;Port=secret", "valid connection string")]
    [TestCase("secret.db", "neither a URL")]
    public void Parse_Malformed_IsRefusedWithoutRepeatingIt(string database, string cause) =>
        FluentActions.Invoking(() => ConnectionSettings.Parse(database)).Should().Throw<SalesException>().WithMessage($"*{cause}*")
            .Which.ToString().Should().NotContain("secret");
}
