using System.Diagnostics;

namespace Sales.Benchmarks;

/// <summary>Runs contenders in turn, so that a slow minute of the machine falls on all of them alike.</summary>
internal static class Race
{
    /// <summary>Whether each contender runs just once, as in a small run, which shows only that the answers agree.</summary>
    public static bool IsTrial { get; set; }

    /// <summary>Each contender's median. A contender times only its own work, and not its setting up or checking.</summary>
    public static async Task<TimeSpan[]> MediansAsync(int warmUps, int rounds, params Func<Task<TimeSpan>>[] contenders)
    {
        if (IsTrial)
        {
            warmUps = 0;
            rounds = 1;
        }

        List<TimeSpan>[] times = [.. contenders.Select(_ => new List<TimeSpan>())];
        for (int round = 0; round < warmUps + rounds; round++)
        {
            foreach ((Func<Task<TimeSpan>> run, List<TimeSpan> taken) in contenders.Zip(times))
            {
                taken.Add(await run());
            }
        }

        return [.. times.Select(taken => taken.Skip(warmUps).Order().ElementAt(rounds / 2))];
    }

    public static async Task<TimeSpan> TimeAsync(Func<Task> work)
    {
        long start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start);
    }

    public static Task<TimeSpan> TimeAsync(Action work) => TimeAsync(() =>
    {
        work();
        return Task.CompletedTask;
    });

    public static void RequireSame<T>(string what, IEnumerable<T> ours, IEnumerable<T> theirs)
    {
        if (!ours.Any() || !ours.Order().SequenceEqual(theirs.Order()))
        {
            throw new InvalidOperationException($"The answers differ: {what}.");
        }
    }
}
