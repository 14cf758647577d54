namespace Sales.Import.Http;

/// <summary>What a pull did.</summary>
/// <param name="Days">The days that were finished, in order.</param>
/// <param name="Traffic">What it asked of the network.</param>
public sealed record PullReport(IReadOnlyList<PulledDay> Days, HttpTraffic Traffic)
{
    /// <summary>The sales stored. Those of a day that had not changed are not among them.</summary>
    public long Stored => Days.Sum(day => day.Import.Stored);
}

/// <summary>A business date that has been pulled and committed.</summary>
/// <param name="Date">The date.</param>
/// <param name="Import">What became of its lines.</param>
/// <param name="LinesOfOtherDays">The lines that came with it but belong to another date, and were left for that date's pull.</param>
/// <param name="OrdersWithoutLines">The records that had neither lines nor returns.</param>
public sealed record PulledDay(DateOnly Date, ImportReport Import, long LinesOfOtherDays, long OrdersWithoutLines)
{
    /// <summary>The records that were of none of the kinds in <see cref="HttpFeed.KeepRecords"/>, such as orders not yet paid.</summary>
    public long OrdersLeftOut { get; init; }
}

/// <summary>The counts that are also published by the meter <see cref="HttpFeedClient.MeterName"/>.</summary>
/// <param name="Requests">The requests sent, retries and redirects included.</param>
/// <param name="Retries">The requests that were tried again.</param>
/// <param name="Throttles">The answers with status 429, or with a GraphQL error that says the same.</param>
/// <param name="Waited">The time spent backing off and keeping pace.</param>
/// <param name="CacheHits">The bodies that came from the cache.</param>
/// <param name="QuotaLeft">The requests that the server last said were left, if it said.</param>
public readonly record struct HttpTraffic(long Requests, long Retries, long Throttles, TimeSpan Waited, long CacheHits, long? QuotaLeft);
