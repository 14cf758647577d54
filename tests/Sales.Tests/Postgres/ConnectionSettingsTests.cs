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

    [TestCase("postgresql://a:1,b,[::1]:3/sales", "", "a:1,b,[::1]:3", 5432)]
    [TestCase("postgresql://a,b/sales", "PGPORT=7", "a,b", 7)]
    [TestCase("postgresql:///sales?host=a,b&port=1,2", "", "a:1,b:2", 5432)]
    [TestCase("postgresql://", "PGHOST=a PGPORT=7 PGDATABASE=sales", "a", 7)]
    [TestCase("postgresql://a:1/sales", "PGHOST=b PGPORT=7", "a", 1)]
    [TestCase("postgresql://a/sales?hostaddr=10.0.0.1", "", "10.0.0.1", 5432)]
    [TestCase("host=a port=7 dbname='my \\'sales'", "", "a", 7)]
    [TestCase("Host=a;Port=1;Database=sales", "PGHOST=b PGPORT=7,8", "a", 1)]
    [TestCase("database=sales", "PGHOST=b", "b", 5432)]
    public void Parse_TakesHostsAndPortsAsLibpqDoes(string database, string variables, string host, int port) =>
        Parse(database, variables).Should().Match<NpgsqlConnectionStringBuilder>(found => found.Host == host && found.Port == port);

    [TestCase("postgresql://db/sales", "PGSSLMODE=require", SslMode.Require)]
    [TestCase("postgresql://db/sales", "PGREQUIRESSL=1", SslMode.Require)]
    [TestCase("postgresql://db/sales", "PGREQUIRESSL=1 PGSSLMODE=verify-full", SslMode.VerifyFull)]
    [TestCase("postgresql://db/sales?ssl=true", "PGSSLMODE=disable", SslMode.Require)]
    [TestCase("postgresql://db/sales?sslmode=verify-ca", "PGSSLMODE=disable", SslMode.VerifyCA)]
    [TestCase("postgresql://db/sales?sslrootcert=system", "", SslMode.VerifyFull)]
    [TestCase("Host=db;Database=sales", "PGSSLMODE=verify-full", SslMode.VerifyFull)]
    [TestCase("Host=db;Database=sales;SslMode=Prefer", "PGSSLMODE=require", SslMode.Prefer)]
    public void Parse_TakesTheSslModeFromTheAddressOrElseTheEnvironment(string database, string variables, SslMode mode) =>
        Parse(database, variables).SslMode.Should().Be(mode);

    [TestCase("", 30, 5)]
    [TestCase("?keepalives_idle=7&keepalives_interval=2&keepalives_count=3", 7, 2)]
    [TestCase("?keepalives=0", 0, 0)]
    [TestCase("?keepalives_idle=0", 0, 0)]
    public void Parse_ProbesASilentServerUnlessToldNotTo(string query, int idle, int interval) =>
        Parse($"postgresql://db/sales{query}", "").Should()
            .Match<NpgsqlConnectionStringBuilder>(found => found.TcpKeepAliveTime == idle && found.TcpKeepAliveInterval == interval);

    [TestCase("?sslcrl=revoked.pem", "", "address's sslcrl cannot be honoured")]
    [TestCase("?requirepeer=postgres", "", "address's requirepeer cannot be honoured")]
    [TestCase("?sslcertmode=require", "", "address's sslcertmode cannot be honoured")]
    [TestCase("?sslmode=verify-full&hostaddr=10.0.0.1", "", "address's hostaddr cannot be honoured")]
    [TestCase("?sslrootcert=system&sslmode=require", "", "needs the sslmode verify-full")]
    [TestCase("", "PGSSLMINPROTOCOLVERSION=TLSv1.3", "variable PGSSLMINPROTOCOLVERSION cannot be honoured")]
    [TestCase("", "PGSERVICE=live", "variable PGSERVICE cannot be honoured")]
    [TestCase("", "PGSSLMODE=required", "variable PGSSLMODE is not valid")]
    public void Parse_SettingThatWouldBeUnsafeToIgnore_IsRefusedByName(string query, string variables, string cause) =>
        FluentActions.Invoking(() => Parse($"postgresql://db/sales{query}", variables))
            .Should().Throw<SalesException>().WithMessage($"*{cause}*");

    [TestCase("Host=db;Database=sales", true)]
    [TestCase("Database=sales; User Id=ann; Pwd=a/b", true)]
    [TestCase("dbname=sales", true)]
    [TestCase("sales.db", false)]
    [TestCase("year=2024/sales.db", false)]
    [TestCase("./host=a/sales.db", false)]
    public void IsAddress_TellsAConnectionStringFromAPath(string text, bool expected) =>
        SalesPostgres.IsAddress(text).Should().Be(expected);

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

    private static NpgsqlConnectionStringBuilder Parse(string database, string variables)
    {
        Dictionary<string, string> values = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .ToDictionary(pair => pair.Split('=')[0], pair => pair.Split('=')[1]);
        return ConnectionSettings.Parse(database, values.GetValueOrDefault);
    }
}
