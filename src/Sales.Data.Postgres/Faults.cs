using System.Data.Common;
using Sales.Data.Providers;
using static Npgsql.PostgresErrorCodes;

namespace Sales.Data.Postgres;

/// <summary>Words the faults of the server and the network for a user.</summary>
internal static class Faults
{
    // The server may have committed just before it went, so "nothing was changed" could be untrue.
    private const string Lost =
        "The connection to the PostgreSQL server was lost. Try again once it is up: an import is stored whole or not at all.";

    public static string Explain(DbException fault) => fault is not PostgresException refusal ? Lost : refusal.SqlState switch
    {
        AdminShutdown or CrashShutdown or CannotConnectNow => Lost,
        ['0', '8', ..] => $"The server lost a connection: {refusal.MessageText}. Check that every node is up, then try again.",
        UndefinedTable or UndefinedColumn => SalesProvider.NotMigrated,
        DiskFull => "The PostgreSQL server's disk is full. Nothing was changed. Free some space and try again.",
        InsufficientPrivilege => $"PostgreSQL refused: {refusal.MessageText}. Grant the user that right, or connect as the tables' owner.",
        ReadOnlySqlTransaction => "The database is read-only. Connect to the primary server, as a user who may write.",
        DeadlockDetected or LockNotAvailable => "Another program is writing to the database. Try again when it has finished.",
        CharacterNotInRepertoire or UntranslatableCharacter =>
            $"PostgreSQL cannot hold some of the text: {refusal.MessageText}. Remove any NUL character, and use a database in UTF8.",
        _ => $"The database failed: {refusal.MessageText}.",
    };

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

    public static string ExplainConnecting(NpgsqlConnection connection, NpgsqlException fault) => fault switch
    {
        PostgresException { SqlState: InvalidCatalogName } =>
            $"There is no database at {connection.Place()}. Correct its name, or import into it first.",
        PostgresException { SqlState: InvalidPassword } =>
            $"The user or password for {connection.Place()} is wrong. Correct the user, and give the password in PGPASSWORD.",
        PostgresException refusal =>
            $"The server refused a connection to {connection.Place()}: {refusal.MessageText}. Check its settings, then try again.",
        _ => $"Cannot connect to {connection.Place()}: {fault.GetBaseException().Message.TrimEnd('.')}. " +
            "Check the host and port, that the server is up, and that any password it needs is in PGPASSWORD.",
    };

    /// <summary>Names the database without the user or password.</summary>
    public static string Place(this NpgsqlConnection connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection.ConnectionString);
        return FormattableString.Invariant($"{settings.Host}:{settings.Port}/{settings.Database}");
    }
}
