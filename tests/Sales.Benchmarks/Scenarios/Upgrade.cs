namespace Sales.Benchmarks.Scenarios;

/// <summary>Opening a database of format 1, which fills the summaries afresh.</summary>
internal static class Upgrade
{
    private const string SaleColumns =
        "Id, SKU, BusinessDate, SoldFor, StaffId, Timestamp, StoreId, Quantity, ListValue, Cost, Receipt, LocalHour, ExternalId, Line";

    public static async Task RunAsync(Workshop workshop, string current)
    {
        string old = workshop.Fresh("format-1.db");
        await CopyToFormat1Async(current, old);
        TimeSpan time = await Race.TimeAsync(() => SalesDatabase.OpenSqlite(old).Dispose());

        await using SalesDbContext before = SalesDatabase.OpenSqlite(current), after = SalesDatabase.OpenSqlite(old);
        Race.RequireSame("the upgraded year", Answer(before), Answer(after));
        Results.Table("Upgrading that year from format 1", "", "time");
        Results.Row("the first opening", time);

        static string[] Answer(SalesDbContext db) => [.. SalesQuery.OfTotalSalesBySku().Run(db).Select(row => $"{row}")];
    }

    private static async Task CopyToFormat1Async(string current, string old)
    {
        await using var db = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(old).Options);
        await db.Database.OpenConnectionAsync();
        await db.Database.ExecuteSqlRawAsync("PRAGMA page_size = 16384");
        await db.Database.MigrateAsync(db.Database.GetMigrations().First());
        await db.Database.ExecuteSqlAsync($"ATTACH {current} AS current");

        // The trigger would make the copy several times slower.
        const string Trigger = "Sales_MarkStale_Insert";
        string restore = await db.Database.SqlQuery<string>($"SELECT sql AS Value FROM sqlite_schema WHERE name = {Trigger}").SingleAsync();
        const string Copy = $"""
            DROP TRIGGER main.{Trigger};
            INSERT INTO main.Stores SELECT * FROM current.Stores;
            INSERT INTO main.Products SELECT * FROM current.Products;
            INSERT INTO main.Sales ({SaleColumns}) SELECT {SaleColumns} FROM current.Sales;
            DETACH current;
            """;
        await db.Database.ExecuteSqlRawAsync(Copy);
        await db.Database.ExecuteSqlRawAsync(restore);
    }
}
