using System.Globalization;

namespace Sales.Benchmarks.Scenarios;

/// <summary>The daily import against an earlier release's, as whole processes. SALES_BENCHMARK_RELEASE names that release's tool.</summary>
internal static class EarlierRelease
{
    public static async Task RunAsync(Workshop workshop)
    {
        if (Environment.GetEnvironmentVariable("SALES_BENCHMARK_RELEASE") is not { Length: > 0 } release)
        {
            Console.WriteLine("\nThe comparison with an earlier release is skipped, as SALES_BENCHMARK_RELEASE names no tool.");
            return;
        }

        Results.Table("`sales import` against an earlier release", "a day of", "this one", "the earlier", "ratio");
        await RaceAsync(workshop, release, workshop.MillionDay, rounds: 9);
        await RaceAsync(workshop, release, workshop.Day("usual", Year.SalesADay), rounds: 21);
    }

    private static async Task RaceAsync(Workshop workshop, string release, DayFiles day, int rounds)
    {
        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 1,
            rounds,
            () => Task.FromResult(Import(workshop, workshop.Tool, day)),
            () => Task.FromResult(Import(workshop, release, day)));
        Results.Row($"{day.Sales:N0} sales", times[0], times[1], times[0] / times[1]);
    }

    // Each tool reads its own database back, as the library would upgrade the earlier one's.
    private static TimeSpan Import(Workshop workshop, string tool, DayFiles day)
    {
        string database = workshop.Fresh("release.db");
        TimeSpan time = Workshop.Run(tool, "import", $"{day.Date:O}", database, "--folder", day.Folder).Time;
        string answer = Workshop.Run(tool, "query", database, "--measures", "count,revenue", "--unrounded", "--format", "csv").Output;
        string[] cells = answer.TrimEnd().Split('\n')[^1].Split(',');
        day.Check(tool, long.Parse(cells[0], CultureInfo.InvariantCulture), decimal.Parse(cells[1], CultureInfo.InvariantCulture));
        return time;
    }
}
