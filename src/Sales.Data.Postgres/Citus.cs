using System.Data;
using Sales.Data.Providers;

namespace Sales.Data.Postgres;

/// <summary>Spreads the tables over a Citus cluster, and readies a transaction to write to them there.</summary>
internal static class Citus
{
    /// <summary>
    /// Foreign keys to reference tables can be checked only if each worker is written through one connection.
    /// Later settings must reach the workers, since the triggers run there.
    /// </summary>
    public const string PrepareToWrite =
        "SET LOCAL citus.multi_shard_modify_mode = 'sequential'; SET LOCAL citus.propagate_set_commands = 'local'";

    private const string IsInstalled = "SELECT EXISTS (SELECT FROM pg_extension WHERE extname = 'citus')";

    private const string AreSalesDistributed =
        """SELECT EXISTS (SELECT FROM pg_dist_partition WHERE logicalrelid = to_regclass('"Sales"') AND partmethod = 'h')""";

    private const string PlacedTables =
        "SELECT relname::text FROM pg_dist_partition JOIN pg_class ON oid = logicalrelid WHERE pg_table_is_visible(oid)";

    private const string ForeignKeys = """
        FROM pg_constraint WHERE contype = 'f' AND conrelid IN ('"Sales"'::regclass, '"RejectedLines"'::regclass)
        """;

    private const string DropForeignKeys =
        $"SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) {ForeignKeys}";

    private const string AddForeignKeys =
        $"SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) {ForeignKeys}";

    private static readonly string[] ReferenceTables =
        ["Products", "Stores", "Imports", "RejectedLines", "Labels", "Catalogue", "SharedSales", "ClosedRejects"];

    // A summary with no store is spread by a key of its own, so that no large table is left on the coordinator.
    private static readonly (string Table, string Column)[] DistributedTables =
    [
        ("Sales", "StoreId"),
        ("StaleDays", "StoreId"),
        ("DisplacedSales", "StoreId"),
        .. SummaryTable.All.Select(table => (table.Name, SpreadingColumnOf(table))),
    ];

    public static async Task<bool> IsDistributedAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        await db.ScalarAsync<bool>(IsInstalled, cancellationToken).ConfigureAwait(false)
        && await db.ScalarAsync<bool>(AreSalesDistributed, cancellationToken).ConfigureAwait(false);

    public static async Task<bool> DistributeAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        if (!db.Database.IsNpgsql())
        {
            throw new SalesException(
                "Only a PostgreSQL database with Citus can be distributed. Copy this one to a cluster instead. Nothing was changed.");
        }

        await PostgresMigrator.OpenAsync(db, canCreate: false, cancellationToken).ConfigureAwait(false);
        try
        {
            if (!await db.ScalarAsync<bool>(IsInstalled, cancellationToken).ConfigureAwait(false))
            {
                throw new SalesException(
                    $"{db.Npgsql().Place()} does not have Citus. Install it, run CREATE EXTENSION citus in this database " +
                    "on every node, and add the workers. Nothing was changed.");
            }

            await db.UpgradeAsync(cancellationToken).ConfigureAwait(false);
            PostgresScope scope = await PostgresScope.BeginAsync(db, IsolationLevel.ReadCommitted, cancellationToken).ConfigureAwait(false);
            await using var _ = scope.ConfigureAwait(false);
            await new ImportLocks(db, TimeSpan.MaxValue).TakeDatesAsync(onlyDate: null, cancellationToken).ConfigureAwait(false);
            if (await IsDistributedAsync(db, cancellationToken).ConfigureAwait(false))
            {
                return false;
            }

            foreach (string statement in await PlanAsync(db, cancellationToken).ConfigureAwait(false))
            {
                await db.ExecuteAsync(statement, cancellationToken).ConfigureAwait(false);
            }

            await scope.CommitAsync(cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (NpgsqlException fault)
        {
            throw db.Explain(fault);
        }
        finally
        {
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
        }
    }

    /// <summary>Readies the open transaction to migrate a distributed database. Any other database is left as it is.</summary>
    public static async Task BeforeMigratingAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        if (await IsDistributedAsync(db, cancellationToken).ConfigureAwait(false))
        {
            await db.ExecuteAsync(PrepareToWrite, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Spreads the tables that a migration has just added to a distributed database.</summary>
    public static async Task AfterMigratingAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        if (!await IsDistributedAsync(db, cancellationToken).ConfigureAwait(false))
        {
            return;
        }

        List<string> placed = await db.ColumnAsync<string>(PlacedTables, cancellationToken).ConfigureAwait(false);
        string[] statements =
        [
            .. ReferenceTables.Except(placed).Select(Replicate),
            .. DistributedTables.Where(spread => !placed.Contains(spread.Table)).Select(Distribute),
        ];
        foreach (string statement in statements)
        {
            await db.ExecuteAsync(statement, cancellationToken).ConfigureAwait(false);
        }
    }

    private static async Task<string[]> PlanAsync(SalesDbContext db, CancellationToken cancellationToken) =>
    [
        PrepareToWrite,
        StaleTriggers.Suspend,

        // Citus calls every trigger unsafe, as one might reach another node. Ours write only to the shard beside their own.
        "SET LOCAL citus.enable_unsafe_triggers = on",

        // A foreign key cannot join a table that has moved to one that has not, so the keys are made again afterwards.
        .. await db.ColumnAsync<string>(DropForeignKeys, cancellationToken).ConfigureAwait(false),
        """ALTER TABLE "Sales" DROP CONSTRAINT "PK_Sales", ADD CONSTRAINT "PK_Sales" PRIMARY KEY ("Id", "StoreId")""",
        .. ReferenceTables.Select(Replicate),
        .. DistributedTables.Select(Distribute),

        // The coordinator would otherwise keep its own copy of every row, unseen.
        .. ReferenceTables.Concat(DistributedTables.Select(spread => spread.Table))
            .Select(table => $"""SELECT truncate_local_data_after_distributing_table('"{table}"')"""),
        .. await db.ColumnAsync<string>(AddForeignKeys, cancellationToken).ConfigureAwait(false),
    ];

    private static string SpreadingColumnOf(SummaryTable table)
    {
        if (table.HasStore)
        {
            return "StoreId";
        }

        return table.HasSku ? "SKU" : table.Keys[0].Name;
    }

    private static string Replicate(string table) => $"""SELECT create_reference_table('"{table}"')""";

    private static string Distribute((string Table, string Column) spread)
    {
        // A store's rows of every table lie on the worker that has its sales.
        string beside = spread is { Table: not "Sales", Column: "StoreId" } ? "\"Sales\"" : "none";
        return $"""SELECT create_distributed_table('"{spread.Table}"', '{spread.Column}', colocate_with => '{beside}')""";
    }
}
