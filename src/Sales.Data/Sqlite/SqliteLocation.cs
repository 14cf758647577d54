using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace Sales.Data.Sqlite;

/// <summary>Reads what a caller gives as a SQLite database: a path, <c>:memory:</c> or a connection string.</summary>
internal static partial class SqliteLocation
{
    public const string Memory = ":memory:";

    /// <exception cref="SalesException">It is a connection string that cannot be read, or one for a server.</exception>
    public static SqliteConnectionStringBuilder Parse(string location, bool create)
    {
        // A file of that very name, as an earlier release would have made, goes on being the database.
        if (File.Exists(location))
        {
            return OfFile(location, create);
        }

        if (location == Memory)
        {
            return new() { DataSource = Memory };
        }

        if (ServerSetting().IsMatch(location))
        {
            // The text is not repeated, as it may hold a password.
            throw new SalesException(
                "The database is given as a server's connection string, where a SQLite file was expected.",
                "For PostgreSQL, call SalesPostgres.Open or UseSalesPostgres.");
        }

        return DataSourceSetting().IsMatch(location) ? OfConnectionString(location, create) : OfFile(location, create);
    }

    private static SqliteConnectionStringBuilder OfFile(string path, bool create) => new()
    {
        DataSource = Path.GetFullPath(path),
        Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,

        // A pooled connection would keep the file locked, and its log unmerged, after the context is disposed.
        Pooling = false,
    };

    private static SqliteConnectionStringBuilder OfConnectionString(string text, bool create)
    {
        SqliteConnectionStringBuilder settings;
        try
        {
            settings = new($"Pooling=False;{text}");
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException)
        {
            throw new SalesException($"The connection string cannot be read: {fault.Message}", "Correct it, or give a path.", fault);
        }

        if (settings.DataSource.Length == 0)
        {
            // SQLite would take the sales into a temporary file, and delete it on closing.
            throw new SalesException("The connection string's Data Source is empty.", "Give a file's path there, or :memory:.");
        }

        if (!create && settings.Mode == SqliteOpenMode.ReadWriteCreate)
        {
            settings.Mode = SqliteOpenMode.ReadWrite;
        }

        return settings;
    }

    [GeneratedRegex(@"(^|;)\s*(data ?source|filename)\s*=", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataSourceSetting();

    [GeneratedRegex(
        @"^\s*(host|server)\s*=.*;|;\s*(host|server)\s*=|^postgres(ql)?://", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ServerSetting();
}
