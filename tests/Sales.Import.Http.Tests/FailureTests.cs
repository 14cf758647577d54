using System.IO.Compression;
using System.Text.Json;

namespace Sales.Import.Http.Tests;

public sealed class FailureTests : PullFixture
{
    private static readonly string Whole = JsonSerializer.Serialize(TwoAfter(0));
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);

    private HttpFeed WithoutRetries => Feed($"{ByDate}, limits: {{retries: 0}}");

    [Test]
    public async Task PullAsync_RetriesATransientStatus([Values(408, 429, 500, 502, 503, 504)] int status)
    {
        Api.Answer = call => call.Number < 3 ? call.Status(status) : call.Text(Whole);

        PullReport report = await PullAsync();

        StoredIds.Should().Equal("1", "2");
        (report.Traffic with { Waited = default }).Should().Be(new HttpTraffic(3, 2, status == 429 ? 2 : 0, default, 0, null));
    }

    [Test]
    public async Task PullAsync_DoesNotRetryAnyOtherStatus([Values(202, 206, 304, 400, 401, 403, 404, 410, 422)] int status)
    {
        Api.Answer = call => call.Status(status, status == 304 ? "" : Whole);

        await FailsAsync($"{Api.Url}/sales answered {status} *. Check the *");

        Api.Calls.Should().ContainSingle();
    }

    [Test]
    public async Task PullAsync_BacksOffWithJitterAndThenGivesUp()
    {
        Api.Answer = call => call.Status(503, "down\nfor repair");

        PullException failure = (await FailsAsync("*answered 503*last of 9 tries, saying: down for repair. Try again later.*")).Which;

        double[] waits = [.. Clock.Waits.Select(wait => wait.TotalSeconds)];
        waits[^4..].Sum().Should().BeGreaterThan(waits[..^4].Sum() * 3);
        waits.Should().OnlyContain(wait => wait <= 30).And.Contain(wait => wait % 0.5 != 0);
        failure.Report.Traffic.Waited.TotalSeconds.Should().BeApproximately(waits.Sum(), 0.01);
    }

    [Test]
    public async Task PullAsync_RetriesAnAnswerThatIsNotWhole([Values("reset", "short", "unframed", "gzip", "blank")] string fault)
    {
        Api.Answer = call => (call.Number > 1 ? "" : fault) switch
        {
            "reset" => call.Reset(),
            "short" => call.Half(Whole + new string(' ', Whole.Length)),
            "unframed" => call.Text(Whole[..^1]),
            "gzip" => call.With("Content-Encoding", "gzip").Text("not gzip at all"),
            "blank" => call.Status(200),
            _ => call.Text(Whole),
        };

        await PullAsync();

        StoredIds.Should().Equal("1", "2");
        Api.Calls.Should().HaveCount(2);
    }

    [Test]
    public async Task PullAsync_ReadsACompressedAnswer()
    {
        Api.Answer = async call =>
        {
            await using var gzip = new GZipStream(call.With("Content-Encoding", "gzip").Response.Body, CompressionLevel.Fastest);
            await JsonSerializer.SerializeAsync(gzip, TwoAfter(0));
        };

        await PullAsync();

        StoredIds.Should().Equal("1", "2");
    }

    [Test]
    public async Task PullAsync_TimesOutAndRetries([Values] bool inBody)
    {
        Api.Answer = async call =>
        {
            if (call.Number > 1)
            {
                await call.Text(Whole);
                return;
            }

            if (inBody)
            {
                await call.Half(Whole);
                await Clock.Timeout(Silence).Restarted.WaitAsync(TimeSpan.FromMinutes(1));
            }

            Clock.Timeout(Silence).Ring();
            await call.Hang();
        };

        await PullAsync();

        StoredIds.Should().Equal("1", "2");
        Log.Should().Equal($"{Api.Url}/sales failed: Nothing came for 30 s. Trying again (1 of 8).");
    }

    [Test]
    public async Task PullAsync_GivesUpOnABodyThatTricklesForEver()
    {
        Api.Answer = async call =>
        {
            await call.Half(Whole);
            Clock.Timeout(Silence * 60).Ring();
            await call.Hang();
        };

        await FailsAsync("*not whole after 1800 s*", WithoutRetries);
    }

    [Test]
    public async Task PullAsync_RefusesAPageOverTheLimit()
    {
        Api.Answer = call => call.Text(Whole + new string(' ', 1 << 20));

        await FailsAsync("*over 1 MB*max_page_megabytes*", Feed($"{ByDate}, limits: {{max_page_megabytes: 1}}"));
    }

    [TestCase("""{"data": [], "errors": [{"code": "BUSY"}]}""", "*reports an error*BUSY*")]
    [TestCase("""{"data": [], "error": "expired"}""", "*reports an error: expired*")]
    [TestCase("""{"data": [], "success": false}""", "*reports an error*")]
    [TestCase("""{"message": "hello"}""", "*no list of records at 'data': it has the keys [message]*")]
    [TestCase("""{"data": null}""", "*no list of records*")]
    [TestCase("""{"data": [7]}""", "*record that is not an object*")]
    [TestCase("{}", "*no list of records*omits_empty*")]
    [TestCase("[]", "*no list of records at 'data': it is a list*")]
    [TestCase("<html>Sign in</html>", "*not JSON*")]
    public async Task PullAsync_DoesNotTakeAFaulty200ForAnEmptyDay(string body, string message)
    {
        Api.Answer = call => call.Text(body);

        await FailsAsync(message, Feed($"{ByDate}, records: data"));
    }

    [TestCase(200, """{"data": [], "errors": [], "error": null}""", false)]
    [TestCase(200, "{}", true)]
    [TestCase(204, "", true)]
    public async Task PullAsync_StoresADayWithoutSales(int status, string body, bool omitsEmpty)
    {
        Api.Answer = call => call.Status(status, body);

        await PullAsync(Feed($"{ByDate}, records: data, omits_empty: {omitsEmpty}"));

        Db.Imports.Should().ContainSingle().Which.Should().BeEquivalentTo(new { LastDate = Day, Read = 0 });
    }

    [Test]
    public async Task PullAsync_RefusesOtherKeysEvenWhereEmptyListsAreLeftOut()
    {
        Api.Answer = call => call.Json(new { orders = TwoAfter(0) });

        await FailsAsync("*no list of records at 'data'*", Feed($"{ByDate}, records: data, omits_empty: true"));
    }

    [Test]
    public async Task PullAsync_RefusesEndlessRedirects()
    {
        Api.Answer = call => call.With("Location", "/sales").Status(302);

        await FailsAsync("*redirects in a loop*");

        Api.Calls.Should().HaveCount(6);
    }

    [Test]
    public async Task PullAsync_KeepsAPostsBodyThroughARedirect([Values(301, 302, 307, 308)] int status)
    {
        Api.Answer = call => call.Path == "/v2" ? call.Text(Whole) : call.With("Location", "/v2").Status(status);

        await PullAsync(Feed("""body: '{"day": "{date}"}'"""));

        Api.Calls[1].Body.ToJsonString().Should().Be("""{"day":"2024-03-05"}""");
    }

    [Test]
    public async Task PullAsync_StopsWhenCancelledAndKeepsTheDaysFinished()
    {
        using var stop = new CancellationTokenSource();
        using HttpFeedClient client = Client();
        Api.Answer = call => call.Number == 1 ? call.Text(Whole) : Task.WhenAll(stop.CancelAsync(), call.Hang());

        await new HttpImporter(Db, client).Awaiting(importer => importer.PullAsync(Feed(), new() { From = Day }, null, stop.Token))
            .Should().ThrowAsync<OperationCanceledException>();

        StoredIds.Should().Equal("1", "2");
        Api.Calls.Should().HaveCount(2);
    }
}
