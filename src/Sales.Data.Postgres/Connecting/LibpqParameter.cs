using System.Globalization;
using static System.FormattableString;

namespace Sales.Data.Postgres;

/// <summary>One of libpq's connection parameters.</summary>
/// <param name="Name">Its name in a URL.</param>
/// <param name="Variable">The environment variable that gives its default, if it has one.</param>
/// <param name="Keyword">The Npgsql setting that it becomes, if there is one.</param>
internal sealed record LibpqParameter(string Name, string? Variable = null, string? Keyword = null)
{
    /// <summary>libpq 17's parameters, but for <c>replication</c>. An entry with only names is handled apart, or safely ignored.</summary>
    public static readonly IReadOnlyList<LibpqParameter> All =
    [
        new("host", "PGHOST"),
        new("hostaddr", "PGHOSTADDR"),
        new("port", "PGPORT"),
        new("dbname", "PGDATABASE", "Database"),
        new("user", "PGUSER", "Username"),
        new("options", "PGOPTIONS", "Options"),
        new("fallback_application_name", null, "Application Name"),
        new("application_name", "PGAPPNAME", "Application Name"),
        new("client_encoding"),

        // Npgsql reads PGPASSWORD itself, which keeps the password out of the connection string.
        new("password", null, "Password"),
        new("passfile", "PGPASSFILE", "Passfile"),
        new("require_auth", "PGREQUIREAUTH", "Require Auth") { Translate = AuthMethods },
        new("channel_binding", "PGCHANNELBINDING", "Channel Binding"),
        new("krbsrvname", "PGKRBSRVNAME", "Kerberos Service Name"),
        new("gssencmode", "PGGSSENCMODE", "GSS Encryption Mode"),
        new("gsslib"),
        new("gssdelegation"),

        new("connect_timeout", "PGCONNECT_TIMEOUT", "Timeout") { Translate = ConnectTimeout },
        new("target_session_attrs", "PGTARGETSESSIONATTRS", "Target Session Attributes"),
        new("load_balance_hosts", "PGLOADBALANCEHOSTS", "Load Balance Hosts") { Translate = Flag(on: "random", off: "disable") },
        new("keepalives", null, "TCP Keepalive") { Translate = Flag(on: "1", off: "0") },
        new("keepalives_idle", null, "TCP Keepalive Time"),
        new("keepalives_interval", null, "TCP Keepalive Interval"),
        new("keepalives_count"),
        new("tcp_user_timeout"),

        new("requiressl", "PGREQUIRESSL", "SSL Mode") { Translate = value => value == "1" ? "Require" : "Prefer" },
        new("ssl", null, "SSL Mode") { Translate = value => value == "true" ? "Require" : null },
        new("sslmode", "PGSSLMODE", "SSL Mode") { Translate = SslMode },
        new("sslnegotiation", "PGSSLNEGOTIATION", "SSL Negotiation"),
        new("sslcert", "PGSSLCERT", "SSL Certificate"),
        new("sslkey", "PGSSLKEY", "SSL Key"),
        new("sslpassword", null, "SSL Password"),
        new("sslrootcert", "PGSSLROOTCERT", "Root Certificate"),
        new("sslcompression"),
        new("ssl_max_protocol_version"),

        new("service", "PGSERVICE") { HarmlessValues = [] },
        new("sslcrl", "PGSSLCRL") { HarmlessValues = [] },
        new("sslcrldir", "PGSSLCRLDIR") { HarmlessValues = [] },
        new("requirepeer", "PGREQUIREPEER") { HarmlessValues = [] },
        new("sslcertmode", "PGSSLCERTMODE") { HarmlessValues = ["allow"] },
        new("sslsni", "PGSSLSNI") { HarmlessValues = ["1"] },
        new("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION") { HarmlessValues = ["TLSv1", "TLSv1.1", "TLSv1.2"] },
    ];

    private const int LongestTimeout = 1024;

    /// <summary>Gives Npgsql's form of a value, or null if the value is not valid.</summary>
    public Func<string, string?> Translate { get; init; } = value => value;

    /// <summary>For one that guards the connection and that Npgsql lacks: the values that ask for no more than happens anyway.</summary>
    public IReadOnlyList<string>? HarmlessValues { get; init; }

    private static string AuthMethods(string value) => value
        .Replace("scram-sha-256", "ScramSHA256")
        .Replace("password", "Password")
        .Replace("md5", "MD5")
        .Replace("gss", "GSS")
        .Replace("sspi", "SSPI")
        .Replace("none", "None");

    // Npgsql would also take a number for a mode.
    private static string? SslMode(string value) => value.Any(char.IsAsciiDigit) ? null : value.Replace("-", "");

    private static string? ConnectTimeout(string value) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out int seconds) ? Invariant($"{Math.Clamp(seconds, 0, LongestTimeout)}") : null;

    private static Func<string, string?> Flag(string on, string off) => value =>
    {
        if (value == on)
        {
            return bool.TrueString;
        }

        return value == off ? bool.FalseString : null;
    };
}
