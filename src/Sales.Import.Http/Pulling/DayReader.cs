using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Fetches every page of every request that a business date takes.</summary>
internal sealed class DayReader
{
    private readonly HttpFeed _feed;
    private readonly TimeZoneInfo _zone;
    private readonly RequestTemplate _template;
    private readonly string[][] _groups;
    private readonly Fetcher _fetcher;

    public DayReader(HttpFeed feed, TimeZoneInfo zone, HttpFeedClient client)
    {
        (_feed, _zone, _template) = (feed, zone, new(feed));
        _groups = feed.ForEach is { } each ? [.. ValuesOf(each, client.Options.Variables).Distinct().Chunk(each.AtOnce)] : [[]];
        _fetcher = client.Open(new(new(feed.Url), feed.Auth, feed.Headers, client.Options.Variables, isSigned: false), feed.Limits);
    }

    public HttpTraffic Traffic => _fetcher.Traffic;

    public async Task<DaySpool> ReadAsync(DateOnly date, CancellationToken cancellationToken)
    {
        var spool = new DaySpool(_feed, date, _zone, _fetcher.Credential);
        try
        {
            foreach (Window window in WindowsOf(date))
            {
                Window plausible = window.Widened(_feed.Margin, _zone);
                plausible = new(
                    _template.HasStart ? plausible.Start : DateTimeOffset.MinValue,
                    _template.HasEnd ? plausible.End : DateTimeOffset.MaxValue);
                DateTimeOffset? finalFrom = _feed.FinalAfterDays is { } days && _template.HasEnd ? window.End.AddDays(days) : null;
                foreach (string[] group in _groups)
                {
                    await ReadPagesAsync(_template.Fill(window, group) with { FinalFrom = finalFrom }, spool, plausible, cancellationToken)
                        .ConfigureAwait(false);
                }
            }

            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    private static IReadOnlyList<string> ValuesOf(ForEach each, Func<string, string?> variables) => each switch
    {
        { Values: [_, ..] values } => values,
        { Variable: { } name } when variables(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            is [_, ..] values => values,
        _ => throw new SalesImportException(
            $"The environment variable {each.Variable} is not set. Set it to the values for {{each}}, with commas between."),
    };

    private IEnumerable<Window> WindowsOf(DateOnly date)
    {
        Window window = Window.Of(date, date.AddDays(1), _zone);
        window = _feed.Margin == TimeSpan.Zero ? window : window.Widened(_feed.Margin, _zone);
        DateOnly first = window.FirstDate, next = window.NextDate;
        return _template.NamesOneDate
            ? Enumerable.Range(0, next.DayNumber - first.DayNumber)
                .Select(first.AddDays).Select(day => Window.Of(day, day.AddDays(1), _zone))
            : [_template.NamesDates ? Window.Of(first, next, _zone) : window];
    }

    private async Task ReadPagesAsync(ApiRequest first, DaySpool spool, Window plausible, CancellationToken cancellationToken)
    {
        var pager = new Pager(_feed.Paging, first);
        for (ApiRequest? request = pager.Start(); request is not null;)
        {
            using Answer answer = await _fetcher.FetchAsync(request, cancellationToken).ConfigureAwait(false);
            var page = new Page(_feed, _fetcher, answer, pager.Pages + 1);
            request = pager.After(page);
            spool.Add(page, plausible);
            if (pager.MayCache(isLast: request is null))
            {
                await _fetcher.KeepAsync(answer, cancellationToken).ConfigureAwait(false);
            }
        }
    }
}
