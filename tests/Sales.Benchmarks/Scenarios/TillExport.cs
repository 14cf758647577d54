using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks.Scenarios;

/// <summary>Loading a till's export, and the questions that a dashboard asks of it.</summary>
internal static class TillExport
{
    public static async Task RunAsync(Workshop workshop)
    {
        Export export = workshop.MillionExport;
        Export sorted = Export.Write(workshop["sorted.csv"], (int)export.Lines, byProduct: true);
        long peak = 0;
        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 1,
            rounds: 3,
            () => LoadIntoDuckAsync(workshop, export),
            () => export.LoadAsync(workshop.Fresh("export.db")),
            () => sorted.LoadAsync(workshop.Fresh("sorted.db")),
            () =>
            {
                ProcessRun run = workshop.LoadWithTool(export);
                peak = Math.Max(peak, run.PeakBytes);
                return Task.FromResult(run.Time);
            });

        Results.Table($"Loading an export of {export.Lines:N0} lines", "", "time", "× DuckDB", "bytes a sale");
        Results.Row("DuckDB, reading the CSV into a table on disk", times[0], 1.0, BytesEach("export.duckdb"));
        Results.Row("Sales", times[1], times[1] / times[0], BytesEach("export.db"));
        Results.Row($"sorted by product, {times[2] / times[1]:0.00} times as long", times[2], times[2] / times[0], BytesEach("sorted.db"));
        Results.Row($"`sales load` as a whole process, in {Results.Megabytes(peak)}", times[3], times[3] / times[0], BytesEach("tool.db"));

        await ExportQueries.RunAsync(workshop["export.db"], workshop["export.duckdb"], export);
        await Dashboard.RunAsync(workshop, workshop["export.db"]);

        long BytesEach(string name) => new FileInfo(workshop[name]).Length / export.Lines;
    }

    /// <summary>The same with ten times the lines, loaded once.</summary>
    public static async Task RunTenTimesAsync(Workshop workshop)
    {
        Export large = Export.Write(workshop["large.csv"], workshop.Scaled(10_000_000));
        TimeSpan duck = await LoadIntoDuckAsync(workshop, large);
        ProcessRun small = workshop.LoadWithTool(workshop.MillionExport);
        ProcessRun run = workshop.LoadWithTool(large);
        long bytesEach = new FileInfo(workshop["tool.db"]).Length / large.Lines;

        Results.Table("A larger export, with `sales load`", "lines", "time", "ratio", "× DuckDB", "peak memory", "bytes a sale");
        Results.Row($"{workshop.MillionExport.Lines:N0}", small.Time, 1.0, "", Results.Megabytes(small.PeakBytes), "");
        Results.Row($"{large.Lines:N0}", run.Time, run.Time / small.Time, run.Time / duck, Results.Megabytes(run.PeakBytes), bytesEach);

        await ExportQueries.RunAsync(workshop["tool.db"], workshop["export.duckdb"], large);
        File.Delete(large.Path);
    }

    private static Task<TimeSpan> LoadIntoDuckAsync(Workshop workshop, Export export)
    {
        string path = workshop.Fresh("export.duckdb");
        return Race.TimeAsync(() =>
        {
            using var duck = new DuckDb(path);
            duck.Load(export);
        });
    }
}
