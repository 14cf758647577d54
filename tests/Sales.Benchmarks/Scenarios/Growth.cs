namespace Sales.Benchmarks.Scenarios;

/// <summary>The tool on a day ten times as large.</summary>
internal static class Growth
{
    public static async Task RunAsync(Workshop workshop)
    {
        DayFiles[] days = [workshop.MillionDay, workshop.Day("ten-million", 10_000_000)];
        long[] peaks = new long[days.Length];
        TimeSpan[] times = await Race.MediansAsync(warmUps: 0, rounds: 3, () => ImportAsync(0), () => ImportAsync(1));

        Results.Table("A larger day, with `sales import`", "sales", "time", "ratio", "peak memory");
        for (int index = 0; index < days.Length; index++)
        {
            Results.Row($"{days[index].Sales:N0}", times[index], times[index] / times[0], Results.Megabytes(peaks[index]));
        }

        Directory.Delete(days[1].Folder, recursive: true);

        Task<TimeSpan> ImportAsync(int index)
        {
            ProcessRun run = workshop.ImportWithTool(days[index]);
            peaks[index] = Math.Max(peaks[index], run.PeakBytes);
            return Task.FromResult(run.Time);
        }
    }
}
