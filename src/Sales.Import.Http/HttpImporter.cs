using Microsoft.Extensions.Logging;
using Sales.Import.Http.Feeds;
using Sales.Import.Http.Pulling;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http;

/// <summary>Pulls sales from an API. Each day is fetched whole, with the database unlocked, and then replaces the stored day.</summary>
/// <param name="db">The database, with no transaction open.</param>
/// <param name="client">The way to the network.</param>
/// <param name="logger">Gets each day's counts, and any warnings.</param>
public sealed class HttpImporter(SalesDbContext db, HttpFeedClient client, ILogger<MappedImporter>? logger = null)
{
    /// <summary>Pulls days in order, committing each. A day that has not changed leaves the database alone.</summary>
    /// <param name="feed">The API.</param>
    /// <param name="options">Which days, and how to treat them.</param>
    /// <param name="progress">Hears of each day once it is committed.</param>
    /// <param name="cancellationToken">Stops the pull. The days already finished stay.</param>
    /// <returns>What became of each day, and the traffic that it took.</returns>
    /// <exception cref="PullException">A day failed. The days before it stay.</exception>
    /// <exception cref="SalesImportException">The feed, its variables or the dates will not do. Nothing was asked for.</exception>
    /// <example>
    /// <code>
    /// using var client = new HttpFeedClient();
    /// PullReport report = await new HttpImporter(db, client).PullAsync(
    ///     HttpFeed.Load(mappingPath), new PullOptions { From = new(2024, 3, 5), To = new(2024, 3, 6) });
    /// </code>
    /// </example>
    public async Task<PullReport> PullAsync(
        HttpFeed feed, PullOptions? options = null, IProgress<PulledDay>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(feed);
        options ??= new();
        TimeZoneInfo zone = options.TimeZone ?? ZoneOf(feed.Mapping);
        feed = feed with { Url = Urls.WithAddress(feed.Url, client.Options.Variables) };
        using var reader = new DayReader(feed.Checked("The mapping"), zone, client);
        DateOnly[] dates = await DatesAsync(feed, options, zone, cancellationToken).ConfigureAwait(false);
        var load = new LoadOptions
        {
            Replace = true,
            IsWholeDay = true,
            AllowEmpty = options.AllowEmpty,
            KeepBoth = options.KeepBoth,
            MaxRejects = options.MaxRejects,
            DryRun = options.DryRun,
            TimeZone = zone,
            Rules = options.Rules,
            LockTimeout = options.LockTimeout,
        };

        List<PulledDay> days = [];
        foreach (DateOnly date in dates)
        {
            try
            {
                using DaySpool spool = await reader.ReadAsync(date, dates[^1], cancellationToken).ConfigureAwait(false);
                ImportReport report = await StoreAsync(spool, load with { Date = date }, cancellationToken).ConfigureAwait(false);
                days.Add(new(date, report, spool.LinesOfOtherDays, spool.OrdersWithoutLines) { OrdersLeftOut = spool.OrdersLeftOut });
            }
            catch (Exception fault) when (fault is SalesException or IOException)
            {
                SalesException cause = fault as SalesException ?? new SalesImportException(
                    $"The day could not be held in a temporary file: {fault.Message} Make room in {Path.GetTempPath()}.", fault);
                throw new PullException(cause, new(days, reader.Traffic), dates[days.Count..]);
            }

            progress?.Report(days[^1]);
        }

        return new(days, reader.Traffic);
    }

    private static TimeZoneInfo ZoneOf(Mapping mapping) => ImportOptions.FindTimeZone(mapping.TimeZone ?? Sale.DefaultTimeZone)
        ?? throw new SalesImportException("A pull must know when each day starts. Set time_zone to a name such as America/Chicago.");

    private async Task<ImportReport> StoreAsync(DaySpool spool, LoadOptions options, CancellationToken cancellationToken)
    {
        try
        {
            var importer = new MappedImporter(db, logger);
            FeedFile file = spool.Finish();
            return await importer.ImportAsync(spool.Mapping, file, options, progress: null, cancellationToken).ConfigureAwait(false);
        }
        catch (SalesImportException refusal) when (refusal.Problems is [var first, ..])
        {
            // There is no file in which to look the line up.
            string line = await spool.DescribeLineAsync(first.Line, cancellationToken).ConfigureAwait(false);
            throw new SalesImportException(refusal.Cause, $"{refusal.Remedy}\nLine {first.Line} is {line}", refusal)
            {
                Problems = refusal.Problems,
            };
        }
    }

    /// <summary>The day that a pull starts from when it is given none: the last that is stored, less the feed's look back.</summary>
    private async Task<DateOnly> ResumingDateAsync(HttpFeed feed, DateOnly to, CancellationToken cancellationToken)
    {
        string source = feed.Mapping.Source;
        DateOnly? lastStored = await db.Imports
            .Where(import => import.Source == source && import.UndoneAt == null && import.LastDate <= to)
            .MaxAsync(import => import.LastDate, cancellationToken).ConfigureAwait(false);
        if (lastStored is null)
        {
            throw new SalesImportException($"No day of {source} is stored to resume from.", $"Give the first day with {Setting.From}.");
        }

        return lastStored.Value.AddDays(-feed.LookBackDays);
    }

    private async Task<DateOnly[]> DatesAsync(HttpFeed feed, PullOptions options, TimeZoneInfo zone, CancellationToken cancellationToken)
    {
        DateOnly today = new LineTimes(feed.Mapping, zone).BusinessDateAt(client.Options.Clock.GetUtcNow());
        DateOnly to = options.To ?? today;
        DateOnly from = options.From ?? await ResumingDateAsync(feed, to, cancellationToken).ConfigureAwait(false);

        // A future day would be stored as empty, and the next pull would resume after it.
        if (to > today)
        {
            throw new SalesImportException($"{to:O} is after today, {today:O}.", $"Give an earlier {Setting.To}, or none.");
        }

        if (from > to)
        {
            throw new SalesImportException(
                $"The first day, {from:O}, is after the last, {to:O}.", $"Correct {Setting.From} or {Setting.To}.");
        }

        if (from.Year < Sale.FirstYear)
        {
            throw new SalesImportException($"{from:O} is before {Sale.FirstYear}.", $"Correct {Setting.From}.");
        }

        return [.. Enumerable.Range(0, to.DayNumber - from.DayNumber + 1).Select(from.AddDays)];
    }
}
