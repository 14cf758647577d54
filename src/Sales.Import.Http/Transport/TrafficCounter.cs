using System.Diagnostics.Metrics;

namespace Sales.Import.Http.Transport;

/// <summary>The meter's instruments, which all of a client's pulls and downloads share.</summary>
internal sealed class Instruments(Meter meter)
{
    public Counter<long> Requests { get; } = meter.CreateCounter<long>("sales.http.requests", "{request}", "Requests sent.");

    public Counter<long> Retries { get; } = meter.CreateCounter<long>("sales.http.retries", "{request}", "Requests tried again.");

    public Counter<long> Throttles { get; } = meter.CreateCounter<long>("sales.http.throttles", "{response}", "Throttled answers.");

    public Counter<double> Waited { get; } = meter.CreateCounter<double>("sales.http.waited", "s", "Time backing off and keeping pace.");

    public Counter<long> CacheHits { get; } = meter.CreateCounter<long>("sales.http.cache_hits", "{response}", "Bodies from the cache.");

    public Gauge<long> QuotaLeft { get; } = meter.CreateGauge<long>("sales.http.quota_left", "{request}", "Requests the server has left.");
}

/// <summary>Counts each event once, for both the report and the meter.</summary>
internal sealed class TrafficCounter(Instruments instruments, string host)
{
    private readonly KeyValuePair<string, object?> _server = new("server.address", host);

    public HttpTraffic Total { get; private set; }

    public void Request()
    {
        Total = Total with { Requests = Total.Requests + 1 };
        instruments.Requests.Add(1, _server);
    }

    public void Retry()
    {
        Total = Total with { Retries = Total.Retries + 1 };
        instruments.Retries.Add(1, _server);
    }

    public void Wait(TimeSpan time)
    {
        Total = Total with { Waited = Total.Waited + time };
        instruments.Waited.Add(time.TotalSeconds, _server);
    }

    public void CacheHit()
    {
        Total = Total with { CacheHits = Total.CacheHits + 1 };
        instruments.CacheHits.Add(1, _server);
    }

    public void Answer(bool isThrottled, long? quotaLeft)
    {
        if (isThrottled)
        {
            Total = Total with { Throttles = Total.Throttles + 1 };
            instruments.Throttles.Add(1, _server);
        }

        if (quotaLeft is { } left)
        {
            Total = Total with { QuotaLeft = left };
            instruments.QuotaLeft.Record(left, _server);
        }
    }
}
