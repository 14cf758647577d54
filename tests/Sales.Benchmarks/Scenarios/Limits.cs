using System.Diagnostics;

namespace Sales.Benchmarks.Scenarios;

/// <summary>Gives the tool a file past each limit, and shows how soon and in how much memory it is refused.</summary>
internal static class Limits
{
    private const long MostBytes = 250_000_000;

    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(60);

    public static async Task RunAsync(Workshop workshop)
    {
        string tool = workshop.Tool;
        await File.WriteAllTextAsync(workshop["limits.yaml"], OversizedFiles.Mapping);
        Results.Table("Limits", "input", "size", "time", "processor time", "peak memory", "within 5 s and 250 MB");
        foreach (OversizedFile input in OversizedFiles.All.Where(input => workshop.Scaled(1) == 1 || input.IsSmall))
        {
            string path = workshop["oversized"];
            await using (FileStream file = File.Create(path))
            {
                input.Write(file);
            }

            string mapping = input.IsMapping ? path : workshop["limits.yaml"];
            Refusal refusal = Refuse(tool, input, ["load", workshop.Fresh("limits.db"), path, "--mapping", mapping]);
            bool isWithin = refusal.Time <= MostTime && refusal.PeakBytes <= MostBytes;
            Results.Row(
                input.Name,
                $"{new FileInfo(path).Length / 1e6:0.0} MB",
                refusal.Time,
                refusal.ProcessorTime,
                Results.Megabytes(refusal.PeakBytes),
                isWithin ? "yes" : "NO");
        }
    }

    private static Refusal Refuse(string tool, OversizedFile input, string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardError = true })!;
        Task<string> said = process.StandardError.ReadToEndAsync();
        var refusal = new Refusal(default, default, 0);
        while (!process.WaitForExit(10))
        {
            refusal = Sample(process) ?? refusal;
            if (Stopwatch.GetElapsedTime(start) > GiveUpAfter)
            {
                process.Kill();
            }
        }

        if (process.ExitCode != 1 || !said.Result.Contains(input.Cause, StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{input.Name} was not refused with '{input.Cause}': {said.Result}");
        }

        return refusal with { Time = Stopwatch.GetElapsedTime(start) };
    }

    // The system forgets what a process used when it ends.
    private static Refusal? Sample(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 > 0 ? new(default, process.TotalProcessorTime, process.PeakWorkingSet64) : null;
        }
        catch (Exception fault) when (fault is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private sealed record Refusal(TimeSpan Time, TimeSpan ProcessorTime, long PeakBytes);
}
