using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sales.Tests.Postgres;

/// <summary>A real server with TLS. What each setting should do is from the chapter "SSL Support" of libpq's manual.</summary>
public sealed class TlsTests : IDisposable
{
    private const string Rules = """
        hostssl all bound 127.0.0.1/32 scram-sha-256
        hostssl all clear 127.0.0.1/32 password
        hostssl all certified 127.0.0.1/32 cert
        host all sales 127.0.0.1/32 trust
        """;

    private TempFolder _folder = null!;
    private PrivateServer _server = null!;

    [OneTimeSetUp]
    public void StartServer()
    {
        using X509Certificate2 root = Certificate("root"), stranger = Certificate("stranger");
        using X509Certificate2 host = Certificate("localhost", root), client = Certificate("certified", root);
        _server = new(files: new Dictionary<string, string>
        {
            ["postgresql.auto.conf"] = "ssl = on\nssl_ca_file = 'root.crt'",
            ["pg_hba.conf"] = Rules,
            ["root.crt"] = root.ExportCertificatePem(),
            ["server.crt"] = host.ExportCertificatePem(),
            ["server.key"] = KeyOf(host),
        });
        _folder = new();
        File.WriteAllText(_folder["root.crt"], root.ExportCertificatePem());
        File.WriteAllText(_folder["stranger.crt"], stranger.ExportCertificatePem());
        File.WriteAllText(_folder["client.crt"], client.ExportCertificatePem());
        File.WriteAllText(_folder["client.key"], KeyOf(client));
        foreach (string user in (string[])["bound", "clear", "certified"])
        {
            Servers.Run(_server.Url, $"CREATE USER {user} SUPERUSER PASSWORD 'pw'");
        }
    }

    public void Dispose()
    {
        _server?.Dispose();
        _folder?.Dispose();
    }

    [TestCase("sales@127.0.0.1", "sslmode=disable", false)]
    [TestCase("sales@127.0.0.1", "sslmode=require", true)]
    [TestCase("sales@127.0.0.1", "sslmode=verify-ca&sslrootcert=~root.crt", true)]
    [TestCase("sales@localhost", "sslmode=verify-full&sslrootcert=~root.crt", true)]
    [TestCase("bound:pw@127.0.0.1", "channel_binding=require", true)]
    [TestCase("bound:pw@127.0.0.1", "require_auth=scram-sha-256&target_session_attrs=read-write", true)]
    [TestCase("certified@127.0.0.1", "sslcert=~client.crt&sslkey=~client.key", true)]
    public void Open_SettingsThatTheServerMeets_Connects(string userAndHost, string query, bool isEncrypted)
    {
        using SalesDbContext db = SalesPostgres.Open(UrlOf(userAndHost, query));

        db.Database.SqlQueryRaw<bool>("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()").ToList().Should().Equal(isEncrypted);
    }

    [TestCase("sales@127.0.0.1", "sslmode=verify-full&sslrootcert=~root.crt", "The certificate of * is not trusted*")]
    [TestCase("sales@127.0.0.1", "sslmode=verify-ca&sslrootcert=~stranger.crt", "The certificate of * is not trusted*")]
    [TestCase("sales@127.0.0.1", "sslmode=require&sslrootcert=~stranger.crt", "The certificate of * is not trusted*")]
    [TestCase("sales@localhost", "sslrootcert=system", "The certificate of * is not trusted*")]
    [TestCase("sales@127.0.0.1", "sslmode=verify-ca&sslrootcert=~absent.crt", "*absent.crt*Check sslrootcert*")]
    [TestCase("certified@127.0.0.1", "sslmode=require&sslcert=~client.crt&sslkey=~root.crt", "*Check sslrootcert, sslcert and sslkey*")]
    [TestCase("clear:pw@127.0.0.1", "sslmode=require&channel_binding=require", "*does not meet channel_binding*")]
    [TestCase("sales@127.0.0.1", "channel_binding=require", "*does not meet channel_binding*")]
    [TestCase("sales@127.0.0.1", "target_session_attrs=standby", "*target_session_attrs*")]
    public void Open_SettingsThatTheServerDoesNotMeet_IsRefused(string userAndHost, string query, string message) =>
        FluentActions.Invoking(() => SalesPostgres.Open(UrlOf(userAndHost, query))).Should().Throw<SalesException>().WithMessage(message);

    [Test]
    public void Open_SeveralHosts_PassesOverOneThatIsDown()
    {
        using var down = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        down.Server.Bind(down.LocalEndpoint);
        string hosts = $"{down.Server.LocalEndPoint},127.0.0.1:{_server.Port}";

        using SalesDbContext db = SalesPostgres.Open($"postgresql://sales@{hosts}/made?target_session_attrs=primary");

        db.Database.SqlQueryRaw<int>("SELECT inet_server_port()").ToList().Should().Equal(_server.Port);
    }

    private static string KeyOf(X509Certificate2 certificate) => certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem();

    private static X509Certificate2 Certificate(string name, X509Certificate2? issuer = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        bool isAuthority = issuer is null;
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        DateTimeOffset now = DateTimeOffset.UtcNow;
        if (issuer is null)
        {
            return request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));
        }

        using X509Certificate2 signed = request.Create(issuer, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8));
        return signed.CopyWithPrivateKey(key);
    }

    private string UrlOf(string userAndHost, string query) =>
        $"postgresql://{userAndHost}:{_server.Port}/postgres?{query.Replace("~", Uri.EscapeDataString($"{_folder[""]}/"))}";
}
