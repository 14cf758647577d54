using System.Data.Common;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Sales.Data.Providers;
using static Npgsql.PostgresErrorCodes;

namespace Sales.Data.Postgres;

/// <summary>Words the faults of the server and the network for a user.</summary>
internal static class Faults
{
    // The server may have committed just before it went, so "nothing was changed" could be untrue.
    private const string Lost =
        "The connection to the PostgreSQL server was lost. Try again once it is up: an import is stored whole or not at all.";

    public static string Explain(DbException fault) => fault is PostgresException refusal ? ExplainRefusal(refusal) : Lost;

    public static DbException? RewordForQuery(DbException fault) => fault switch
    {
        SalesConnectionException => null,
        PostgresException { SqlState: AdminShutdown or CrashShutdown or CannotConnectNow or ['0', '8', ..] } lost =>
            new SalesConnectionException(lost),
        PostgresException { SqlState: UndefinedTable or UndefinedColumn } old =>
            new PostgresException($"{SalesProvider.NotMigrated} ({old.MessageText})", old.Severity, old.InvariantSeverity, old.SqlState),
        NpgsqlException lost and not PostgresException => new SalesConnectionException(lost),
        _ => null,
    };

    /// <summary>Whether opening a connection can fail so. Npgsql passes on the faults of reading a certificate as they are.</summary>
    public static bool IsOfConnecting(Exception fault) => fault is NpgsqlException or SocketException || IsOfCertificateFile(fault);

    /// <summary>What a server said in refusing. Of several hosts, one that answered says more than one that is down.</summary>
    public static PostgresException? RefusalIn(Exception fault) => fault as PostgresException
        ?? (fault.InnerException as AggregateException)?.InnerExceptions.OfType<PostgresException>().FirstOrDefault();

    public static string ExplainConnecting(NpgsqlConnection connection, Exception fault)
    {
        string place = connection.Place();
        Exception root = fault.GetBaseException();
        string cause = $"Cannot connect to {place}: {root.Message.TrimEnd('.')}.";
        return RefusalIn(fault) switch
        {
            { SqlState: InvalidCatalogName } =>
                $"There is no database at {place}. Correct its name, or import into it first.",
            { SqlState: InvalidPassword } =>
                $"The user or password for {place} is wrong. Correct the user, and give the password in PGPASSWORD.",
            { } refusal =>
                $"The server refused a connection to {place}: {refusal.MessageText}. Check its settings, then try again.",
            _ when root is AuthenticationException =>
                $"The certificate of {place} is not trusted. Check sslrootcert, and that the host's name is the one in the certificate.",
            _ when IsOfCertificateFile(root) => $"{cause} Check sslrootcert, sslcert and sslkey.",

            // Npgsql gives these refusals no code and no type of their own.
            _ when root.Message.Contains("SSL", StringComparison.Ordinal) => $"{cause} Turn on TLS on the server, or change sslmode.",
            _ when root.Message.Contains("is not allowed", StringComparison.Ordinal) || root.Message.Contains("ChannelBinding") =>
                $"{cause} The server does not meet channel_binding or require_auth.",
            _ when root.Message.Contains("No suitable host", StringComparison.Ordinal) =>
                $"{cause} Check that a server is of the kind that target_session_attrs asks for.",
            _ => $"{cause} Check the host and port, that the server is up, and that any password it needs is in PGPASSWORD.",
        };
    }

    /// <summary>Names the database without the user or password.</summary>
    public static string Place(this NpgsqlConnection connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection.ConnectionString);
        IEnumerable<string> servers = (settings.Host ?? "").Split(',').Distinct()
            .Select(host => HasPort(host) ? host : FormattableString.Invariant($"{host}:{settings.Port}"));
        return $"{string.Join(',', servers)}/{settings.Database}";
    }

    private static string ExplainRefusal(PostgresException refusal) => refusal.SqlState switch
    {
        AdminShutdown or CrashShutdown or CannotConnectNow => Lost,
        _ when IsOfLostNode(refusal) => $"The server lost a connection: {refusal.MessageText.Split('\n')[0]}. " +
            "Check that every node is up, then try again: an import is stored whole or not at all.",
        UndefinedTable or UndefinedColumn => SalesProvider.NotMigrated,
        DiskFull => "The PostgreSQL server's disk is full. Nothing was changed. Free some space and try again.",
        InsufficientPrivilege => $"PostgreSQL refused: {refusal.MessageText}. Grant the user that right, or connect as the tables' owner.",
        ReadOnlySqlTransaction => "The database is read-only. Connect to the primary server, as a user who may write.",
        DeadlockDetected or LockNotAvailable => "Another program is writing to the database. Try again when it has finished.",
        CharacterNotInRepertoire or UntranslatableCharacter =>
            $"PostgreSQL cannot hold some of the text: {refusal.MessageText}. Remove any NUL character, and use a database in UTF8.",
        _ => $"The database failed: {refusal.MessageText}.",
    };

    // The class 08 is of failed connections.
    // Citus reports a worker that goes during a COPY as a fault of input and output, or as one with no code.
    private static bool IsOfLostNode(PostgresException refusal) => refusal switch
    {
        { SqlState: ['0', '8', ..] } or { SqlState: IoError, File: "multi_copy.c" } => true,
        { SqlState: InternalError } => refusal.MessageText.Contains("connection", StringComparison.OrdinalIgnoreCase),
        _ => false,
    };

    private static bool HasPort(string host) => host.Count(c => c == ':') == 1 || host.Contains("]:", StringComparison.Ordinal);

    private static bool IsOfCertificateFile(Exception fault) =>
        fault is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException or CryptographicException;
}
