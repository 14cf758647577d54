using System.Data.Common;
using System.Text.RegularExpressions;

namespace Sales.Data.Postgres;

/// <summary>
/// Reads a URL as libpq writes one, or a connection string. No error repeats any of the text or wraps one that might:
/// in text that is malformed, any part could be the password.
/// </summary>
internal static partial class ConnectionSettings
{
    private static readonly Dictionary<string, string> KeywordsByParameter = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["connect_timeout"] = "Timeout",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslrootcert"] = "Root Certificate",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    [GeneratedRegex(
        """
        ^\w+://
        ((?<user>[^:@/?]*) (:(?<password>[^@/?]*))? @)?
        (\[(?<host>[0-9a-fA-F:.]+)\] | (?<host>[^:@/?,]*)) (:(?<port>[0-9]+))?
        (/(?<dbname>[^@/?]*))?
        (\?((?<name>[^=&@]+)=(?<value>[^&@]*)(&|\z))*)?\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Url { get; }

    public static NpgsqlConnectionStringBuilder Parse(string database)
    {
        // A query over years of sales may rightly take minutes, so a dead server is found by keep-alives and not by a time limit.
        var settings = new NpgsqlConnectionStringBuilder { CommandTimeout = 0, TcpKeepAlive = true };
        if (SalesPostgres.IsUrl(database))
        {
            ReadUrl(database, settings);
        }
        else
        {
            ReadConnectionString(database, settings);
        }

        if (string.IsNullOrEmpty(settings.Host))
        {
            settings.Host = Environment.GetEnvironmentVariable("PGHOST") ?? "localhost";
        }

        return string.IsNullOrEmpty(settings.Database)
            ? throw new SalesException("The PostgreSQL address names no database. Add one, as in postgresql://user@host/sales.")
            : settings;
    }

    private static void ReadUrl(string url, NpgsqlConnectionStringBuilder settings)
    {
        if (Url.Match(url) is not { Success: true, Groups: var parts })
        {
            throw new SalesException(
                "The PostgreSQL URL cannot be read. Write it as postgresql://user@host:5432/database. " +
                "Percent-encode any @, / or ? in a name or password, or give the password in PGPASSWORD.");
        }

        IEnumerable<(string, string)> parameters = KeywordsByParameter.Keys.Select(name => (name, parts[name].Value))
            .Concat(parts["name"].Captures.Zip(parts["value"].Captures, (name, value) => (name.Value, value.Value)));
        foreach ((string name, string value) in parameters)
        {
            if (!KeywordsByParameter.TryGetValue(name, out string? keyword))
            {
                throw new SalesException(
                    $"The PostgreSQL URL has an unknown parameter. Use only {string.Join(", ", KeywordsByParameter.Keys)}.");
            }

            try
            {
                if (value.Length > 0)
                {
                    settings[keyword] = name == "sslmode" ? value.Replace("-", "") : Uri.UnescapeDataString(value);
                }
            }
            catch (ArgumentException)
            {
                throw new SalesException($"The PostgreSQL URL's {name} is not valid. Correct it, or leave it out.");
            }
        }
    }

    private static void ReadConnectionString(string text, NpgsqlConnectionStringBuilder settings)
    {
        try
        {
            var given = new DbConnectionStringBuilder { ConnectionString = text };
            foreach (string keyword in given.Keys)
            {
                settings[keyword] = given[keyword];
            }
        }
        catch (ArgumentException)
        {
            throw new SalesException(
                "The PostgreSQL address is neither a URL, such as postgresql://user@host/sales, " +
                "nor a valid connection string, such as Host=host;Username=user;Database=sales. Correct it.");
        }
    }
}
