using Npgsql;
using Sales.Data.Postgres;

namespace Sales.Tests.Support;

/// <summary>The URLs of the servers that the environment names. Asking for one that is absent skips the test.</summary>
internal static class Servers
{
    public static string Postgres
    {
        get
        {
            string? url = Environment.GetEnvironmentVariable("SALES_TEST_POSTGRES");
            Needs.That(!string.IsNullOrEmpty(url), "SALES_TEST_POSTGRES names no server. Source .ci/postgres.sh to start one.");
            return url!;
        }
    }

    public static string Citus
    {
        get
        {
            string? url = Environment.GetEnvironmentVariable("SALES_TEST_CITUS");
            if (string.IsNullOrEmpty(url))
            {
                // Debian has no Citus package, so even CI may skip these.
                Assert.Ignore("SALES_TEST_CITUS names no Citus coordinator.");
            }

            return url!;
        }
    }

    public static NpgsqlConnection Connect(string url)
    {
        var connection = new NpgsqlConnection(ConnectionSettings.Parse(url).ConnectionString);
        connection.Open();
        return connection;
    }

    /// <summary>Runs SQL on a connection of its own, and returns the first value of its result.</summary>
    public static object? Run(string url, string sql)
    {
        using NpgsqlConnection connection = Connect(url);
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Adds a parameter to a URL. It overrides the same part of the rest.</summary>
    public static string With(string url, string parameter, string value) =>
        $"{url}{(url.Contains('?') ? '&' : '?')}{parameter}={Uri.EscapeDataString(value)}";

    public static void ClearPool(string url)
    {
        using var connection = new NpgsqlConnection(ConnectionSettings.Parse(url).ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }
}
