using Sales.Benchmarks.Rivals;
using Sales.Import;

namespace Sales.Benchmarks.Scenarios;

/// <summary>A day of a million sales into a new file.</summary>
internal static class LargeDay
{
    // The change tracker is too slow to be given them all.
    private const int PartForEfCore = 10;

    public static async Task RunAsync(Workshop workshop)
    {
        DayFiles day = workshop.MillionDay;
        long peak = 0;
        TimeSpan[] times = await Race.MediansAsync(warmUps: 1, rounds: 7, DuckDbAsync, LibraryAsync, ToolAsync, FloorAsync);
        TimeSpan[] slow = await Race.MediansAsync(warmUps: 0, rounds: 3, EfCoreAsync);

        Results.Table($"A day of {day.Sales:N0} sales", "", "time", "× DuckDB");
        string[] names =
        [
            "DuckDB, with the repairs but not the checks",
            "**Sales**, with every check and the summaries",
            $"`sales import` as a whole process (peak {Results.Megabytes(peak)})",
            "bare prepared inserts into SQLite",
            "`AddRange` and `SaveChanges`, scaled from a tenth",
        ];
        foreach ((string name, TimeSpan time) in names.Zip([.. times, slow[0] * PartForEfCore]))
        {
            Results.Row(name, time, time / times[0]);
        }

        async Task<TimeSpan> DuckDbAsync()
        {
            using var duck = new DuckDb(workshop.Fresh("day.duckdb"));
            TimeSpan time = await Race.TimeAsync(() => duck.Import(day));
            object[] totals = duck.Query("SELECT count(*), sum(sold_for) FROM sales")[0];
            day.Check("DuckDB", (long)totals[0], (decimal)totals[1]);
            return time;
        }

        async Task<TimeSpan> LibraryAsync()
        {
            await using SalesDbContext db = SalesDatabase.OpenSqlite(workshop.Fresh("day.db"));
            TimeSpan time = await day.ImportAsync(db);
            day.Check("the library", db);
            return time;
        }

        Task<TimeSpan> ToolAsync()
        {
            ProcessRun run = workshop.ImportWithTool(day);
            peak = Math.Max(peak, run.PeakBytes);
            return Task.FromResult(run.Time);
        }

        async Task<TimeSpan> FloorAsync()
        {
            TimeSpan time = await Bare.InsertAsync(workshop.Fresh("floor.db"), Read(workshop["day.db"], day.Sales));
            GC.Collect();
            return time;
        }

        async Task<TimeSpan> EfCoreAsync()
        {
            List<Sale> sales = Read(workshop["day.db"], day.Sales / PartForEfCore);
            await using SalesDbContext db = SalesDatabase.OpenSqlite(workshop.Fresh("ef.db"));
            await ImportListsAsync(db, day);
            sales.ForEach(sale => (sale.Id, sale.ImportId) = (0, null));
            return await Race.TimeAsync(() =>
            {
                db.Sales.AddRange(sales);
                db.SaveChanges();
            });
        }
    }

    public static List<Sale> Read(string path, long count)
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(path);
        return [.. db.Sales.AsNoTracking().OrderBy(sale => sale.Id).Take((int)count)];
    }

    public static async Task ImportListsAsync(SalesDbContext db, DayFiles day)
    {
        await new ProductImporter(db).ImportAsync(day.Date, day["product_data.json"]);
        await new StoreImporter(db).ImportAsync(day.Date, day["store_data.json"]);
    }
}
