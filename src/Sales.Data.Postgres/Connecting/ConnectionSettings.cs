using System.Data.Common;
using System.Text.RegularExpressions;

namespace Sales.Data.Postgres;

/// <summary>
/// Turns what a user gives as the database, and libpq's environment variables, into Npgsql's settings. No error repeats any of
/// the text or wraps one that might: in text that is malformed, any part could be the password.
/// </summary>
internal static partial class ConnectionSettings
{
    // With the nine probes that Linux sends, a server that has gone is noticed after 75 seconds.
    private const int SecondsBeforeProbing = 30;
    private const int SecondsBetweenProbes = 5;

    public static bool IsConnectionString(string text) => ConnectionString().IsMatch(text);

    public static NpgsqlConnectionStringBuilder Parse(string database) => Parse(database, Environment.GetEnvironmentVariable);

    public static NpgsqlConnectionStringBuilder Parse(string database, Func<string, string?> variables)
    {
        // A query over years of sales may rightly take minutes, so a dead server is found by keep-alives and not by a time limit.
        var settings = new NpgsqlConnectionStringBuilder
        {
            CommandTimeout = 0,
            TcpKeepAlive = true,
            TcpKeepAliveTime = SecondsBeforeProbing,
            TcpKeepAliveInterval = SecondsBetweenProbes,
        };

        Dictionary<string, string>? parameters = LibpqAddress.Read(database);
        NpgsqlConnectionStringBuilder own = parameters is null ? ReadConnectionString(database) : [];
        new LibpqParameters(parameters ?? [], variables, own).ApplyTo(settings);
        foreach (string keyword in own.Keys.Where(own.ShouldSerialize))
        {
            settings[keyword] = own[keyword];
        }

        if (string.IsNullOrEmpty(settings.Database))
        {
            throw new SalesException("The PostgreSQL address names no database.", "Add one, as in postgresql://user@host/sales.");
        }

        MakeSafe(settings);
        return settings;
    }

    /// <summary>Refuses an open connection of an app's own making on which text would be garbled.</summary>
    public static void RequireUtf8(NpgsqlConnection connection)
    {
        if (connection.PostgresParameters.TryGetValue("client_encoding", out string? encoding) && encoding != "UTF8")
        {
            throw new SalesException(
                $"The connection's client encoding is {encoding}, so text would be stored wrongly.",
                "Unset PGCLIENTENCODING, or add Client Encoding=UTF8 to the connection string.");
        }
    }

    private static NpgsqlConnectionStringBuilder ReadConnectionString(string text)
    {
        try
        {
            NpgsqlConnectionStringBuilder settings = [];
            var given = new DbConnectionStringBuilder { ConnectionString = text };
            foreach (string keyword in given.Keys)
            {
                settings[keyword] = given[keyword];
            }

            return settings;
        }
        catch (ArgumentException)
        {
            throw new SalesException(
                "The PostgreSQL address is neither a URL, such as postgresql://user@host/sales, " +
                "nor a valid connection string, such as Host=host;Username=user;Database=sales.",
                "Correct it.");
        }
    }

    /// <summary>Makes up for the places where Npgsql does less than a setting says.</summary>
    private static void MakeSafe(NpgsqlConnectionStringBuilder settings)
    {
        // Npgsql tells the server whatever PGCLIENTENCODING says, and goes on writing UTF-8.
        settings.ClientEncoding = "UTF8";
        settings.Encoding = "UTF8";

        // Npgsql insists on channel binding only within SCRAM, so an impostor could simply ask for the password instead.
        if (settings.ChannelBinding == ChannelBinding.Require)
        {
            settings.RequireAuth = "ScramSHA256";
        }

        // Npgsql checks what kind of server it has reached only when it has a list of them.
        if (settings.TargetSessionAttributes is not (null or "any") && !settings.Host!.Contains(','))
        {
            settings.Host = $"{settings.Host},{settings.Host}";
        }

        if (!settings.TcpKeepAlive)
        {
            settings.TcpKeepAliveTime = 0;
        }

        if (settings.TcpKeepAliveTime == 0)
        {
            settings.TcpKeepAliveInterval = 0;
        }
    }

    // A file's name may hold an equals sign too, so the text must start with a setting, and have one that only a server would need.
    [GeneratedRegex(@"^(?=\s*[a-z_][a-z_ ]*=)(.*[; ])?(host|server|password|pwd|dbname|username|user id)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex ConnectionString();
}
