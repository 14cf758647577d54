using System.Collections.Concurrent;
using Sales.Data.Providers;

namespace Sales.Tests.Support;

/// <summary>The use of an empty, distributed schema. Distributing one is slow, so each is emptied and lent again.</summary>
internal sealed class CitusLease : IDisposable
{
    // Differs once a test has changed a table, trigger, constraint or migration, after which the schema is not lent again.
    private const string Shape = """
        SELECT concat(
            (SELECT string_agg(relname || relnatts, '' ORDER BY relname) FROM pg_class WHERE relnamespace = current_schema()::regnamespace),
            (SELECT string_agg(tgname || tgenabled::text, '' ORDER BY tgname) FROM pg_trigger WHERE tgrelid = to_regclass('"Sales"')),
            (SELECT count(*) FROM "__EFMigrationsHistory"))
        """;

    private static readonly string Empty = $"""
        BEGIN;
        {Sales.Data.Postgres.Citus.PrepareToWrite};
        {Sales.Data.Postgres.StaleTriggers.Suspend};
        {string.Concat(SummaryTable.All.Select(table => $"DELETE FROM \"{table.Name}\";"))}
        DELETE FROM "StaleDays"; DELETE FROM "Sales"; DELETE FROM "RejectedLines";
        DELETE FROM "DisplacedSales"; DELETE FROM "SharedSales"; DELETE FROM "ClosedRejects";
        DELETE FROM "Imports"; DELETE FROM "Products"; DELETE FROM "Stores"; DELETE FROM "Labels"; DELETE FROM "Catalogue";
        SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S' AND relnamespace = current_schema()::regnamespace;
        COMMIT
        """;

    private static readonly ConcurrentBag<(TestSchema Schema, object? Shape)> Spare = [];

    private readonly (TestSchema Schema, object? Shape) _lent = Spare.TryTake(out var spare) ? spare : Distribute();

    public string Url => _lent.Schema.Url;

    public static void DropSpares()
    {
        while (Spare.TryTake(out var spare))
        {
            spare.Schema.Dispose();
        }
    }

    public void Dispose()
    {
        string inUse = $"SELECT count(*) FROM pg_stat_activity WHERE application_name = '{_lent.Schema.Name}' AND xact_start IS NOT NULL";
        if (Servers.Run(Servers.Citus, inUse) is 0L && Equals(Servers.Run(Url, Shape), _lent.Shape))
        {
            Servers.Run(Url, Empty);
            Spare.Add(_lent);
        }
        else
        {
            _lent.Schema.Dispose();
        }
    }

    private static (TestSchema, object?) Distribute()
    {
        var schema = new TestSchema(Servers.Citus);
        using SalesDbContext db = SalesPostgres.Open(schema.Url);
        Blocking.Wait(() => db.DistributeAsync());
        return (schema, Servers.Run(schema.Url, Shape));
    }
}
