using System.Data;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Sales.Data.Providers;
using static Npgsql.PostgresErrorCodes;

namespace Sales.Data.Postgres;

/// <summary>Works out whose database this is and applies the migrations that it lacks, in one transaction.</summary>
internal static class PostgresMigrator
{
    // The key spells "Sales" in ASCII.
    private const string Lock = $"{ImportLocks.WatchClient}; SELECT pg_advisory_xact_lock(x'53616c6573'::bigint)";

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
            MigrationPlan plan = await InspectAsync(db, canCreate, cancellationToken).ConfigureAwait(false);
            if (plan.Pending.Count == 0)
            {
                return new([]);
            }

            return new(await ApplyAsync(db, cancellationToken).ConfigureAwait(false));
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
        catch (NpgsqlException fault) when (canCreate && Faults.RefusalIn(fault)?.SqlState == InvalidCatalogName)
        {
            await CreateDatabaseAsync(db, cancellationToken).ConfigureAwait(false);
            await OpenAsync(db, canCreate: false, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (Faults.IsOfConnecting(fault))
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

    private static async Task<MigrationPlan> InspectAsync(SalesDbContext db, bool canCreate, CancellationToken cancellationToken)
    {
        List<string> tables = await db.ColumnAsync<string>(Tables, cancellationToken).ConfigureAwait(false);
        Dictionary<string, List<string>> histories = [];
        foreach (string history in MigrationPlan.HistoryTables(db).Intersect(tables))
        {
            // By position, as an app's naming convention may have renamed the column in its own history.
            string sql = $"SELECT id::text FROM {PostgresCommands.Quoted(history)} AS history (id) ORDER BY 1";
            histories[history] = await db.ColumnAsync<string>(sql, cancellationToken).ConfigureAwait(false);
        }

        return MigrationPlan.For(db, db.Npgsql().Place(), tables, histories, canCreate);
    }

    private static async Task<IReadOnlyList<string>> ApplyAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        PostgresScope scope = await PostgresScope.BeginAsync(db, IsolationLevel.ReadCommitted, cancellationToken).ConfigureAwait(false);
        await using var _ = scope.ConfigureAwait(false);
        await db.ExecuteAsync(Lock, cancellationToken).ConfigureAwait(false);

        // Another process may have done the work while this one waited for the lock.
        MigrationPlan plan = await InspectAsync(db, canCreate: true, cancellationToken).ConfigureAwait(false);
        if (plan.Pending.Count > 0)
        {
            await Citus.BeforeMigratingAsync(db, cancellationToken).ConfigureAwait(false);
            await db.ExecuteAsync(plan.Script(), cancellationToken).ConfigureAwait(false);
            await Citus.AfterMigratingAsync(db, cancellationToken).ConfigureAwait(false);
        }

        await scope.CommitAsync(cancellationToken).ConfigureAwait(false);
        return plan.Pending;
    }
}
