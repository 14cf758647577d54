using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Fetches every page of every request that a business date takes.</summary>
internal sealed class DayReader : IDisposable
{
    private readonly HttpFeed _feed;
    private readonly TimeZoneInfo _zone;
    private readonly RequestTemplate _template;
    private readonly string[][] _groups;
    private readonly Fetcher _fetcher;
    private ChangedRecords? _changed;

    /// <exception cref="SalesImportException">A variable that the feed needs is not set.</exception>
    public DayReader(HttpFeed feed, TimeZoneInfo zone, HttpFeedClient client)
    {
        _feed = feed;
        _zone = zone;
        _template = new(feed);

        // Without for_each, a day takes one request, which is one group of no values.
        _groups = feed.ForEach is { } each ? [.. ValuesOf(each, client.Options.Variables).Distinct().Chunk(each.AtOnce)] : [[]];
        _fetcher = client.Open(feed);
    }

    public HttpTraffic Traffic => _fetcher.Traffic;

    /// <param name="date">The date. Each call's must be after the one before.</param>
    /// <param name="lastDate">The last date that the pull will ask for.</param>
    /// <param name="cancellationToken">Stops the fetching.</param>
    public async Task<DaySpool> ReadAsync(DateOnly date, DateOnly lastDate, CancellationToken cancellationToken)
    {
        var spool = new DaySpool(_feed, date, _zone, _fetcher.Credential.Secrets);
        try
        {
            if (_feed.FiltersOnChange)
            {
                ChangedRecords changed = await ReadChangesOnceAsync(date, lastDate, cancellationToken).ConfigureAwait(false);
                changed.CopyTo(spool, date);
                return spool;
            }

            foreach (Window window in WindowsOf(date, date))
            {
                Window plausible = PlausibleTimesFor(window);
                await ReadPagesAsync(window, page => Add(page, spool, date, plausible), cancellationToken).ConfigureAwait(false);
            }

            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public void Dispose() => _changed?.Dispose();

    private static IReadOnlyList<string> ValuesOf(ForEach each, Func<string, string?> variables)
    {
        if (each.Values.Count > 0)
        {
            return each.Values;
        }

        string text = variables(each.Variable ?? "") ?? "";
        string[] values = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (values.Length == 0)
        {
            throw new SalesImportException(
                $"The environment variable {each.Variable} is not set.", "Set it to the values for {each}, with commas between.");
        }

        return values;
    }

    private static void Add(Page page, DaySpool spool, DateOnly date, Window plausible)
    {
        foreach (JsonElement record in page.Records)
        {
            List<LineTime> timesOfOtherDays = spool.Add(record);

            // Leaving out a line that was not asked for could lose it, as nothing says that its own day's request will bring it.
            if (timesOfOtherDays.FindAll(time => !plausible.Holds(time.Instant)) is [var stray, ..])
            {
                throw page.Fault(
                    $"has a sale of {stray.Date:O} among those for {date:O}, so the API's filter does not match the business date. " +
                    "Check the date parameters and time_zone. If it filters in another zone or on another time, set margin_hours.");
            }
        }
    }

    private async Task<ChangedRecords> ReadChangesOnceAsync(DateOnly first, DateOnly last, CancellationToken cancellationToken)
    {
        if (_changed is null)
        {
            _changed = new(_feed, first, _zone, _fetcher.Credential.Secrets);
            await ReadPagesAsync(WindowsOf(first, last).Single(), _changed.Add, cancellationToken).ConfigureAwait(false);
        }

        return _changed;
    }

    private IEnumerable<Window> WindowsOf(DateOnly first, DateOnly last)
    {
        var window = Window.Of(first, last.AddDays(1), _zone, _feed.Mapping.DayStarts ?? default);
        if (_feed.Margin > TimeSpan.Zero)
        {
            window = window.Widened(_feed.Margin, _zone);
        }

        if (_template.NamesOneDate)
        {
            return Enumerable.Range(0, window.NextDate.DayNumber - window.FirstDate.DayNumber)
                .Select(window.FirstDate.AddDays)
                .Select(day => Window.Of(day, day.AddDays(1), _zone));
        }

        return [_template.NamesDates ? Window.Of(window.FirstDate, window.NextDate, _zone) : window];
    }

    /// <summary>When a request's sales can be, if the API's filter means what the mapping takes it to.</summary>
    private Window PlausibleTimesFor(Window asked)
    {
        Window widened = asked.Widened(_feed.Margin, _zone);
        DateTimeOffset start = _template.HasStart ? widened.Start : DateTimeOffset.MinValue;
        DateTimeOffset end = _template.HasEnd ? widened.End : DateTimeOffset.MaxValue;
        return new(start, end);
    }

    private async Task ReadPagesAsync(Window window, Action<Page> take, CancellationToken cancellationToken)
    {
        DateTimeOffset? finalFrom = _feed.FinalAfterDays is { } days && _template.HasEnd ? window.End.AddDays(days) : null;
        foreach (string[] group in _groups)
        {
            var pager = new Pager(_feed.Paging, _template.Fill(window, group) with { FinalFrom = finalFrom });
            ApiRequest? request = pager.Start();
            while (request is not null)
            {
                using Answer answer = await _fetcher.FetchAsync(request, cancellationToken).ConfigureAwait(false);
                var page = new Page(_feed, _fetcher.Credential.Secrets, answer, pager.Pages + 1);
                request = pager.After(page);
                take(page);
                if (pager.MayCache(isLast: request is null))
                {
                    await _fetcher.KeepAsync(answer, cancellationToken).ConfigureAwait(false);
                }
            }
        }
    }
}
