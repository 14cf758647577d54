using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Sales.Tests.Postgres;

/// <summary>A Citus cluster as the first release left it, in format 1.</summary>
public sealed class ReleasedClusterTests
{
    private const string Rows = """
        INSERT INTO "Stores" ("Id", "Name", "Postcode", "Address") SELECT id, 'Store ' || id, 'CB1', '' FROM generate_series(1, 6) id;
        INSERT INTO "Products" ("Date", "SKU", "Price") VALUES ('2024-03-01', '1', 3);
        INSERT INTO "Imports" ("Source", "FileName", "ImportedAt", "FirstDate", "LastDate",
            "Read", "Stored", "Duplicates", "Skipped", "Rejected", "Repaired", "IsReplaced")
        VALUES ('tills', 'day.csv', now(), '2024-03-01', '2024-03-01', 60, 60, 0, 0, 0, 0, false);
        INSERT INTO "Sales" ("SKU", "BusinessDate", "SoldFor", "StaffId", "Timestamp", "StoreId", "ImportId")
        SELECT '1', '2024-03-01', n * 0.25, '', '2024-03-01T12:00Z', n % 6 + 1, 1 FROM generate_series(1, 60) n;

        -- The release's importer kept its summaries in step, and left no day stale.
        INSERT INTO "SummaryByStore"
        SELECT grain, start::date, "StoreId", count(*), count(*) * 10000, sum("SoldFor") * 10000, count(*) * 30000, 0, 0, 0, 0
        FROM "Sales", (VALUES (0, '2024-03-01'), (1, '2024-03-01'), (2, '2024-01-01')) periods (grain, start) GROUP BY 1, 2, 3;
        DELETE FROM "StaleDays"
        """;

    private const string Distribute = """
        BEGIN;
        SET LOCAL citus.multi_shard_modify_mode = 'sequential'; SET LOCAL citus.propagate_set_commands = 'local';
        SET LOCAL sales.importing = on; SET LOCAL citus.enable_unsafe_triggers = on;
        ALTER TABLE "RejectedLines" DROP CONSTRAINT "FK_RejectedLines_Imports_ImportId";
        ALTER TABLE "Sales" DROP CONSTRAINT "FK_Sales_Imports_ImportId", DROP CONSTRAINT "FK_Sales_Products_BusinessDate_SKU",
            DROP CONSTRAINT "FK_Sales_Stores_StoreId", DROP CONSTRAINT "PK_Sales", ADD CONSTRAINT "PK_Sales" PRIMARY KEY ("Id", "StoreId");
        SELECT create_reference_table(quote_ident(name)) FROM unnest('{Products,Stores,Imports,RejectedLines}'::text[]) name;
        SELECT create_distributed_table('"Sales"', 'StoreId', colocate_with => 'none');
        SELECT create_distributed_table(quote_ident(name), 'StoreId', colocate_with => '"Sales"')
        FROM unnest('{StaleDays,SummaryByStore,SummaryByStoreSku}'::text[]) name;
        SELECT create_distributed_table('"SummaryBySku"', 'SKU', colocate_with => 'none');
        SELECT create_distributed_table('"SummaryByStaff"', 'StaffId', colocate_with => 'none');
        SELECT create_distributed_table('"SummaryByStaffSku"', 'SKU', colocate_with => 'none');
        SELECT truncate_local_data_after_distributing_table(logicalrelid) FROM pg_dist_partition WHERE pg_table_is_visible(logicalrelid);
        ALTER TABLE "RejectedLines" ADD CONSTRAINT "FK_RejectedLines_Imports_ImportId"
            FOREIGN KEY ("ImportId") REFERENCES "Imports" ("Id") ON DELETE CASCADE;
        ALTER TABLE "Sales" ADD CONSTRAINT "FK_Sales_Imports_ImportId" FOREIGN KEY ("ImportId") REFERENCES "Imports" ON DELETE RESTRICT;
        ALTER TABLE "Sales" ADD CONSTRAINT "FK_Sales_Products_BusinessDate_SKU"
            FOREIGN KEY ("BusinessDate", "SKU") REFERENCES "Products" ON DELETE RESTRICT;
        ALTER TABLE "Sales" ADD CONSTRAINT "FK_Sales_Stores_StoreId" FOREIGN KEY ("StoreId") REFERENCES "Stores" ON DELETE RESTRICT;
        COMMIT
        """;

    private const string Placements = """
        SELECT string_agg(
            concat_ws(' ', relname, citus_table_type, distribution_column, colocation_id = (
                SELECT colocation_id FROM public.citus_tables WHERE table_name = '"Sales"'::regclass)),
            ', ' ORDER BY relname)
        FROM pg_class LEFT JOIN public.citus_tables ON oid = table_name
        WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
        """;

    [Test]
    public async Task Open_MigratesItToWhatANewClusterIsAndKeepsEverySale()
    {
        using var schema = new TestSchema(Servers.Citus);
        Servers.Run(schema.Url, InitialMigration(schema.Url));
        Servers.Run(schema.Url, Rows);
        Servers.Run(schema.Url, Distribute);
        using var feeds = new Feeds();
        using var fresh = new TestDatabase(Engine.Citus);

        await using SalesDbContext db = SalesPostgres.Open(schema.Url);

        Servers.Run(schema.Url, Placements).Should().Be(Servers.Run(fresh.Location, Placements));
        Shop.Revenue.Run(db).Single().Revenue.Should().Be(457.5m);
        await feeds.ImportAsync(db, Shop.Monday);
        SalesQuery byDay = SalesQuery.Of(Measure.Count).By(Dimension.Day);
        byDay.Run(db).Select(row => row.Count).Should().Equal(60, 200);
        byDay.WithoutSummaries().Run(db).Select(row => row.Count).Should().Equal(60, 200);

        Servers.Run(schema.Url, """DELETE FROM "Sales" WHERE "SoldFor" = 15 AND "BusinessDate" = '2024-03-01'""");
        byDay.Run(db).Select(row => row.Count).Should().Equal([59, 200], "the triggers on the workers still notice a change");
    }

    private static string InitialMigration(string url)
    {
        using var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesPostgres(url).Options);
        return db.GetService<IMigrator>().GenerateScript(toMigration: db.Database.GetMigrations().First());
    }
}
