using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Settles the dates of a check, and gathers each kind of finding.</summary>
internal static class CheckRun
{
    public static async Task<CheckReport> RunAsync(SalesDbContext db, CheckOptions options, CancellationToken cancellationToken)
    {
        var asked = new DateRange(options.From ?? DateOnly.MinValue, options.To ?? DateOnly.MaxValue);

        // Summaries in doubt must not pass for missing sales, so they are compared before the calendar is read.
        List<Finding> wrongSummaries = options.IsThorough
            ? await SummaryCheck.FindAsync(db, asked, cancellationToken).ConfigureAwait(false)
            : [];
        bool useSummaries = wrongSummaries.Count == 0;
        QuerySession session = await QuerySession.BeginAsync(db, useSummaries, cancellationToken).ConfigureAwait(false);
        TradingCalendar calendar = await TradingCalendar.LoadAsync(session, session.Planner.Extent).ConfigureAwait(false);
        List<Finding> rejects = await RejectCheck.FindAsync(session, asked).ConfigureAwait(false);
        if (calendar.Extent.Length == 0)
        {
            return new(options.From, options.To, [new EmptyDatabase { Stores = [], Dates = [] }, .. rejects, .. wrongSummaries], [], []);
        }

        DateOnly yesterday = options.Clock.Yesterday();
        DateRange finished = calendar.FinishedDates(options.From, options.To, yesterday);
        var silences = new Silences(calendar);
        List<Finding> findings = [.. silences.Within(finished)];
        findings.AddRange(await ShortDayCheck.FindAsync(db, calendar, finished, cancellationToken).ConfigureAwait(false));
        findings.AddRange(rejects);
        if (options.IsThorough)
        {
            findings.AddRange(await DoubleCheck.FindAsync(session, asked.Within(calendar.Extent)).ConfigureAwait(false));
        }

        findings.AddRange(wrongSummaries);

        DateOnly from = options.From ?? calendar.Extent.First;
        DateOnly to = options.To ?? new[] { from, calendar.Extent.Last, finished.Last }.Max();
        return new(from < to ? from : to, to, findings, [.. silences.ClosuresWithin(finished)], [.. silences.UnwatchedWithin(finished)]);
    }

    public static DateOnly Yesterday(this TimeProvider clock) => DateText.Today(clock).AddDays(-1);
}
