using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks.Scenarios;

/// <summary>A year of ten million sales: what adding a day costs, how large the file is, and how quickly it answers.</summary>
internal static class Year
{
    public const int SalesADay = 27_400;

    private const int Days = 365, EarlyDay = 31;

    public static async Task RunAsync(Workshop workshop)
    {
        var chain = new Chain(seed: 2);
        string path = workshop.Fresh("year.db");
        using var duck = new DuckDb(workshop.Fresh("year.duckdb"));
        List<Func<Task<TimeSpan>>> replays = [];
        long sales = 0;
        for (int number = 1; number <= Days; number++)
        {
            bool isReplayed = number is EarlyDay or Days;
            DayFiles day = chain.WriteNextDay(workshop[isReplayed ? $"day-{number}" : "day"], workshop.Scaled(SalesADay));
            if (isReplayed)
            {
                string before = workshop[$"before-{number}.db"];
                File.Copy(path, before);
                replays.Add(() => ReplayAsync(workshop, before, day));
            }

            await using SalesDbContext db = SalesDatabase.OpenSqlite(path);
            await day.ImportAsync(db);
            duck.Import(day);
            sales += day.Sales;
        }

        duck.Execute("CHECKPOINT");
        TimeSpan[] times = await Race.MediansAsync(warmUps: 0, rounds: 7, [.. replays]);
        Results.Table($"A year of {sales:N0} sales", "", "");
        Results.Row($"adding day {EarlyDay}", times[0]);
        Results.Row($"adding day {Days}", times[1]);
        Results.Row("ratio", times[1] / times[0]);
        Results.Row("bytes a sale", new FileInfo(path).Length / sales);
        Results.Row("bytes a sale in DuckDB", new FileInfo(workshop["year.duckdb"]).Length / sales);

        await YearQueries.RunAsync(path, duck);
        await Upgrade.RunAsync(workshop, path);
    }

    private static async Task<TimeSpan> ReplayAsync(Workshop workshop, string before, DayFiles day)
    {
        string copy = workshop.Fresh("replay.db");
        File.Copy(before, copy);

        // Otherwise the import's commit would wait for the whole copy to reach the disk.
        await using (FileStream file = File.Open(copy, FileMode.Open))
        {
            file.Flush(flushToDisk: true);
        }

        await using SalesDbContext db = SalesDatabase.OpenSqlite(copy);
        TimeSpan time = await day.ImportAsync(db);
        day.Check("a replayed day", db);
        return time;
    }
}
