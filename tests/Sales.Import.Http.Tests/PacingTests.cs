using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace Sales.Import.Http.Tests;

public sealed class PacingTests : PullFixture
{
    private static readonly PullOptions ThreeDays = new() { From = Day, To = Day.AddDays(2) };

    private IEnumerable<double> Waits => Clock.Waits.Select(wait => wait.TotalSeconds);

    // The clock reads 1710072000.
    [TestCase("Retry-After", "120", 120)]
    [TestCase("Retry-After", "2.0", 2)]
    [TestCase("Retry-After", "Sun, 10 Mar 2024 12:01:30 GMT", 90)]
    [TestCase("X-Rate-Limit-Reset", "1710072045", 45)]
    [TestCase("X-RateLimit-Reset", "1710072045500", 45.5)]
    [TestCase("X-RateLimit-Reset", "2024-03-10T12:00:50Z", 50)]
    [TestCase("RateLimit-Reset", "40", 40)]
    [TestCase("RateLimit", "\"day\";r=900;t=8000, \"minute\";r=0;t=35", 35)]
    public async Task PullAsync_WaitsAsLongAsAThrottleSays(string header, string value, double seconds)
    {
        Api.Answer = call => call.Number == 1 ? call.With(header, value).Status(429) : call.Json(TwoAfter(0));

        PullReport report = await PullAsync();

        Waits.Should().Equal(seconds);
        report.Traffic.Waited.TotalSeconds.Should().Be(seconds);
    }

    [Test]
    public async Task PullAsync_PutsRetryAfterBeforeAResetHeader()
    {
        Api.Answer = call => call.Number > 1 ? call.Json(TwoAfter(0))
            : call.With("Retry-After", "7").With("RateLimit", "a;r=0;t=60").Status(503);

        await PullAsync();

        Waits.Should().Equal(7);
    }

    [Test]
    public async Task PullAsync_MeasuresAResetByTheServersClock()
    {
        Api.Answer = call => call.Number > 1 ? call.Json(TwoAfter(0))
            : call.With("Date", "Sun, 10 Mar 2024 13:00:00 GMT").With("X-RateLimit-Reset", "1710075610").Status(429);

        await PullAsync();

        Waits.Should().Equal(10);
    }

    [Test]
    public async Task PullAsync_BacksOffWhereTheHeaderIsOfNoUse([Values("soon", "-5", "NaN", "Sun, 10 Mar 2024 11:00:00 GMT")] string value)
    {
        Api.Answer = call => call.Number < 4 ? call.With("Retry-After", value).Status(429) : call.Json(TwoAfter(0));

        await PullAsync();

        Waits.Sum().Should().BeInRange(0.5, 10);
    }

    [Test]
    public async Task PullAsync_RefusesAWaitOverTheLongest([Values("301", "99999999999999999999999")] string seconds)
    {
        Api.Answer = call => call.With("Retry-After", seconds).Status(429);

        await FailsAsync("*asks for a wait of * s, and the longest allowed is 300 s*longest_wait_seconds*");

        Waits.Should().BeEmpty();
        Api.Calls.Should().ContainSingle();
    }

    [Test]
    public async Task PullAsync_KeepsToAConfiguredRateAcrossDays()
    {
        Api.Answer = call => call.Text("[]");

        await PullAsync(Feed($"{ByDate}, limits: {{requests_per_minute: 20}}"), ThreeDays);

        Waits.Should().Equal(3, 3);
    }

    [TestCase("20", false)]
    [TestCase("20000", true)]
    public async Task PullAsync_WaitsForASpentQuotaBeforeItIsThrottled(string reset, bool inMilliseconds)
    {
        Api.Answer = call => call.With("X-RateLimit-Remaining", $"{call.Number % 2}").With("X-RateLimit-Reset", reset).Text("[]");

        PullReport report = await PullAsync(Feed($"{ByDate}, limits: {{reset_in_milliseconds: {inMilliseconds}}}"), ThreeDays);

        report.Traffic.Should().Be(new HttpTraffic(Requests: 3, Retries: 0, Throttles: 0, TimeSpan.FromSeconds(20), 0, QuotaLeft: 1));
    }

    [Test]
    public async Task AddSalesHttp_PublishesTheReportsCountsAsMetrics()
    {
        Cache = new(Folder["cache"]);
        Api.Answer = call => call.Number switch
        {
            1 => call.With("ETag", "\"a\"").Json(TwoAfter(0)),
            2 => call.With("Retry-After", "4").Status(429),
            _ => call.With("RateLimit-Remaining", "17").Status(304),
        };
        await PullAsync();
        await using ServiceProvider services = new ServiceCollection().AddSingleton(Db)
            .AddSalesHttp(options => (options.Clock, options.Cache) = (Clock, Cache)).Services.BuildServiceProvider();
        Dictionary<string, double> sums = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == HttpFeedClient.MeterName && instrument.Meter.Scope == services.GetService<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((counter, value, _, _) => Add(counter.Name, value));
        listener.SetMeasurementEventCallback<double>((counter, value, _, _) => Add(counter.Name, value));
        listener.Start();

        PullReport report = await services.GetRequiredService<HttpImporter>().PullAsync(Feed(), new() { From = Day, To = Day });

        report.Traffic.Should().Be(new HttpTraffic(2, 1, 1, TimeSpan.FromSeconds(4), 1, 17));
        sums.Should().Equal(new Dictionary<string, double>
        {
            ["sales.http.requests"] = 2,
            ["sales.http.retries"] = 1,
            ["sales.http.throttles"] = 1,
            ["sales.http.waited"] = 4,
            ["sales.http.cache_hits"] = 1,
            ["sales.http.quota_left"] = 17,
        });

        void Add(string name, double value) => sums[name] = sums.GetValueOrDefault(name) + value;
    }
}
