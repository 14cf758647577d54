using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks.Scenarios;

/// <summary>The day of a million sales into a new PostgreSQL database, against a bare COPY of the same rows into the same table.</summary>
internal static class Postgres
{
    private const string Variable = "SALES_TEST_POSTGRES";

    public static async Task RunAsync(Workshop workshop)
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } server)
        {
            Console.WriteLine($"\nPostgreSQL was not measured. Name a server in {Variable}.");
            return;
        }

        DayFiles day = workshop.MillionDay;
        workshop.ImportWithTool(day);
        List<Sale> sales = LargeDay.Read(workshop["tool.db"], day.Sales);
        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 0, rounds: 3, () => InNewDatabaseAsync(CopyAsync), () => InNewDatabaseAsync(day.ImportAsync));

        Results.Table($"PostgreSQL: a day of {day.Sales:N0} sales", "", "time", "ratio");
        Results.Row("a bare binary COPY", times[0], 1.0);
        Results.Row("**Sales**, with every check and the summaries", times[1], times[1] / times[0]);

        async Task<TimeSpan> CopyAsync(SalesDbContext db)
        {
            await LargeDay.ImportListsAsync(db, day);
            ImportRecord import = db.Imports.Add(new()).Entity;
            await db.SaveChangesAsync();
            return await Race.TimeAsync(() => Bare.Copy(db, sales, import.Id));
        }

        async Task<TimeSpan> InNewDatabaseAsync(Func<SalesDbContext, Task<TimeSpan>> store)
        {
            var url = new UriBuilder(server) { Path = $"sales_benchmark_{Guid.NewGuid():N}" };
            await using SalesDbContext db = SalesPostgres.Open(url.Uri.AbsoluteUri);
            try
            {
                TimeSpan time = await store(db);
                day.Check("PostgreSQL", db);
                return time;
            }
            finally
            {
                await db.Database.CloseConnectionAsync();
                await db.Database.EnsureDeletedAsync();
            }
        }
    }
}
