using System.Data;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using static Npgsql.PostgresErrorCodes;

namespace Sales.Data.Postgres;

/// <summary>Works out whose database this is and applies the migrations that it lacks, in one transaction.</summary>
internal static class PostgresMigrator
{
    private const string History = HistoryRepository.DefaultTableName;

    // The key spells "Sales" in ASCII.
    private const string Lock = "SELECT pg_advisory_xact_lock(x'53616c6573'::bigint)";

    // An extension's tables, such as PostGIS's, do not make the database another program's.
    private const string Tables = """
        SELECT relname::text FROM pg_class
        WHERE relkind IN ('r', 'p') AND relnamespace IN (SELECT oid FROM pg_namespace WHERE nspname = ANY (current_schemas(false)))
            AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')
        """;

    public static async Task<MigrationResult> MigrateAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        bool canCreate = db.GetService<IDbContextOptions>().FindExtension<PostgresOptions>()!.CanCreate;
        await OpenAsync(db, canCreate, cancellationToken).ConfigureAwait(false);
        try
        {
            return new((await InspectAsync(db, canCreate, cancellationToken)
                .ConfigureAwait(false)).Pending is [] ? [] : await ApplyAsync(db, cancellationToken).ConfigureAwait(false));
        }
        finally
        {
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
        }
    }

    public static async Task OpenAsync(SalesDbContext db, bool canCreate, CancellationToken cancellationToken)
    {
        try
        {
            await db.Database.OpenConnectionAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (PostgresException missing) when (missing.SqlState == InvalidCatalogName && canCreate)
        {
            await CreateDatabaseAsync(db, cancellationToken).ConfigureAwait(false);
            await OpenAsync(db, canCreate: false, cancellationToken).ConfigureAwait(false);
        }
        catch (NpgsqlException fault)
        {
            throw new SalesException(Faults.ExplainConnecting(db.Npgsql(), fault), fault);
        }
    }

    private static async Task CreateDatabaseAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        var settings = new NpgsqlConnectionStringBuilder(db.Npgsql().ConnectionString) { Database = "postgres", Pooling = false };
        NpgsqlConnection server = await db.Npgsql().CloneWithAsync(settings.ConnectionString, cancellationToken).ConfigureAwait(false);
        await using var _ = server.ConfigureAwait(false);
        using var create = new NpgsqlCommand($"CREATE DATABASE {PostgresCommands.Quoted(db.Npgsql().Database)}", server);
        try
        {
            await server.OpenAsync(cancellationToken).ConfigureAwait(false);
            await create.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (PostgresException fault) when (fault.SqlState is DuplicateDatabase or UniqueViolation)
        {
            // Another process got there first.
        }
        catch (PostgresException fault)
        {
            throw new SalesException(
                $"There is no database at {db.Npgsql().Place()}, and it cannot be created: {fault.MessageText}. " +
                "Correct its name, or have it created with this user as its owner.",
                fault);
        }
    }

    private static async Task<State> InspectAsync(SalesDbContext db, bool canCreate, CancellationToken cancellationToken)
    {
        string[] known = [.. db.Database.GetMigrations()];
        List<string> tables = await db.ColumnAsync<string>(Tables, cancellationToken).ConfigureAwait(false);
        List<string> applied = tables.Remove(History)
            ? await db.ColumnAsync<string>($"""SELECT "MigrationId" FROM "{History}" ORDER BY 1""", cancellationToken).ConfigureAwait(false)
            : [];

        if (applied.Contains(known[0]))
        {
            return applied.Except(known).FirstOrDefault() is { } newer
                ? throw new SalesException(
                    $"{db.Npgsql().Place()} was written by a newer release of Sales (it has the migration {newer}). " +
                    "Update Sales to open it. The database was not changed.")
                : new([.. known.Except(applied)], applied[^1]);
        }

        return applied is not [] || tables is not [] ? throw NotOurs(db, "its tables are another program's")
            : canCreate ? new(known, null)
            : throw NotOurs(db, "it is empty");
    }

    private static async Task<string[]> ApplyAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        PostgresScope scope = await PostgresScope.BeginAsync(db, IsolationLevel.ReadCommitted, cancellationToken).ConfigureAwait(false);
        await using var _ = scope.ConfigureAwait(false);
        await db.ExecuteAsync(Lock, cancellationToken).ConfigureAwait(false);

        // Another process may have done the work while this one waited for the lock.
        (string[] pending, string? from) = await InspectAsync(db, canCreate: true, cancellationToken).ConfigureAwait(false);
        if (pending is [.., var last])
        {
            string script = db.GetService<IMigrator>().GenerateScript(from, last, MigrationsSqlGenerationOptions.NoTransactions);
            await Citus.BeforeMigratingAsync(db, cancellationToken).ConfigureAwait(false);
            await db.ExecuteAsync(script, cancellationToken).ConfigureAwait(false);
            await Citus.AfterMigratingAsync(db, cancellationToken).ConfigureAwait(false);
        }

        await scope.CommitAsync(cancellationToken).ConfigureAwait(false);
        return pending;
    }

    private static SalesException NotOurs(SalesDbContext db, string reason) =>
        new($"{db.Npgsql().Place()} is not a sales database: {reason}. Name another database. This one was not changed.");

    private sealed record State(string[] Pending, string? LastApplied);
}
