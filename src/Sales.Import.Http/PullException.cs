namespace Sales.Import.Http;

/// <summary>A pull that stopped at a day. The days before it are stored; that day and the rest are as they were.</summary>
public sealed class PullException : SalesException
{
    internal PullException(SalesException cause, PullReport report, IReadOnlyList<DateOnly> remaining)
        : base($"{cause.Phrase}\n", Resume(report, remaining), cause)
    {
        Report = report;
        Remaining = remaining;
    }

    /// <summary>What was done before the failure.</summary>
    public PullReport Report { get; }

    /// <summary>The days still to pull, starting with the one that failed.</summary>
    public IReadOnlyList<DateOnly> Remaining { get; }

    private static Phrase Resume(PullReport report, IReadOnlyList<DateOnly> remaining) =>
        $"The pull stopped at {remaining[0]:O}, with {Wording.Count(report.Days.Count, "day")} finished. " +
        $"For the {Wording.Count(remaining.Count, "day")} left, give {Setting.From.Of(remaining[0])} {Setting.To.Of(remaining[^1])}.";
}
