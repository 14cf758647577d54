using System.Diagnostics;

namespace Sales.Benchmarks.Scenarios;

/// <summary>How a process answered something that is past a limit.</summary>
internal sealed record Refusal(string Words, TimeSpan Time, long PeakBytes);

/// <summary>The time and memory that a refusal should stay within, and the caps that stop a process which goes far past them.</summary>
internal static class Cap
{
    private const long MostBytes = 250_000_000;

    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(5);

    public static TimeSpan GiveUpAfter { get; } = TimeSpan.FromSeconds(60);

    /// <summary>Makes a process run out of memory if its heap alone would pass the bar.</summary>
    public static ProcessStartInfo Capped(this ProcessStartInfo command)
    {
        command.Environment["DOTNET_GCHeapHardLimit"] = $"{MostBytes:X}";
        return command;
    }

    /// <summary>Runs the tool, which must fail.</summary>
    public static Refusal Run(string tool, params string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        var command = new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(command.Capped())!;
        process.BeginOutputReadLine();
        Task<string> said = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, Workshop.PeakOf(process));
            if (Stopwatch.GetElapsedTime(start) > GiveUpAfter)
            {
                process.Kill();
            }
        }

        bool isRefusal = process.ExitCode is 1 or 2;
        string words = isRefusal ? said.Result : $"The exit code was {process.ExitCode}.";
        return new(words, Stopwatch.GetElapsedTime(start), peak);
    }

    /// <summary>Prints a refusal's row, once it is seen to give the right cause.</summary>
    public static void Report(string name, string cause, Refusal refusal)
    {
        if (!refusal.Words.Contains(cause, StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{name} was not refused with '{cause}': {refusal.Words}");
        }

        bool isWithin = refusal.Time <= MostTime && refusal.PeakBytes <= MostBytes;
        Results.Row(name, refusal.Time, Results.Megabytes(refusal.PeakBytes), isWithin ? "yes" : "NO");
    }
}
