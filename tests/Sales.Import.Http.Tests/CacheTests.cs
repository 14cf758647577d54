namespace Sales.Import.Http.Tests;

public sealed class CacheTests : PullFixture
{
    private readonly List<object> _sales = [Sale(1)];

    public CacheTests()
    {
        Cache = new(Folder["cache"]);
        Api.Answer = call => Tagged(call.With("Cache-Control", "max-age=86400"), _sales);
    }

    private string[] Entries => Directory.Exists(Folder["cache"]) ? Directory.GetFiles(Folder["cache"]) : [];

    [Test]
    public async Task PullAsync_ReusesABodyFromAnEarlierRunOnceTheServerVouchesForIt()
    {
        await PullAsync();
        await Db.Sales.ExecuteDeleteAsync();
        Cache = new(Folder["cache"]);

        PullReport report = await PullAsync();

        (report.Traffic.Requests, report.Traffic.CacheHits).Should().Be((1, 1));
        StoredIds.Should().Equal("1");
    }

    [Test]
    public async Task PullAsync_SeesALateSaleWhateverMaxAgeSays()
    {
        await PullAsync();
        _sales.Add(Sale(2));

        await PullAsync();

        StoredIds.Should().Equal("1", "2");
    }

    [TestCase("Sun, 10 Mar 2024 11:00:00 GMT", 1)]
    [TestCase("Sun, 10 Mar 2024 12:00:00 GMT", 0)]
    public async Task PullAsync_TrustsLastModifiedOnlyOnceItIsPast(string modified, int hits)
    {
        Api.Answer = call => call.Headers.GetValueOrDefault("If-Modified-Since") == modified
            ? call.Status(304)
            : call.With("Last-Modified", modified).Json(_sales);
        await PullAsync();

        (await PullAsync()).Traffic.CacheHits.Should().Be(hits);
    }

    [Test]
    public async Task PullAsync_SeesALateSaleThatOnlyAddsALinkHeader()
    {
        HttpFeed feed = Feed($"{ByDate}, paging: {{style: link}}");
        await PullAsync(feed);
        Api.Answer = call => call.Path == "/more"
            ? call.Json(new[] { Sale(2) })
            : Tagged(call.With("Link", call.Headers.ContainsKey("If-None-Match") ? null : "</more>; rel=next"), _sales);

        await PullAsync(feed);

        StoredIds.Should().Equal("1", "2");
    }

    [Test]
    public async Task PullAsync_SeesALateSaleOnANewNumberedPage()
    {
        HttpFeed feed = Feed($"{ByDate}, paging: {{style: offset, parameter: p}}");
        Api.Answer = call => Tagged(call, [.. _sales.Skip(call.Whole("p")).Take(1)]);
        await PullAsync(feed);
        _sales.Add(Sale(2));

        (await PullAsync(feed)).Traffic.CacheHits.Should().Be(1);

        StoredIds.Should().Equal("1", "2");
    }

    [Test]
    public async Task PullAsync_StoresNoCursor()
    {
        Api.Answer = call => call.With("ETag", "\"a\"")
            .Json(new { data = TwoAfter(call.Whole("c")), next = call["c"] is null ? "2" : null });

        await PullAsync(Feed($"{ByDate}, records: data, paging: {{style: cursor, next: next, parameter: c}}"));

        StoredIds.Should().HaveCount(4);
        Entries.Should().BeEmpty();
    }

    [Test]
    public async Task PullAsync_AnswersFromTheCacheAloneOnlyWhatWasFetchedOnceFinalAndUntilItExpires()
    {
        HttpFeed feed = Feed($"{ByDate}, final_after_days: 5");
        List<long> requests = [];
        foreach (int daysLater in (int[])[0, 1, 0, 6, 1])
        {
            Clock.Advance(TimeSpan.FromDays(daysLater));
            _sales.Add(Sale(_sales.Count + 1));
            requests.Add((await PullAsync(feed)).Traffic.Requests);
        }

        requests.Should().Equal(1, 1, 0, 0, 1);
    }

    [Test]
    public async Task PullAsync_DeletesExpiredAnswers()
    {
        await PullAsync();
        string old = Entries.Single();
        Clock.Advance(Cache!.Expiry);
        _sales.Clear();

        await PullAsync(options: new() { From = Day.AddDays(1), To = Day.AddDays(1) });

        Entries.Should().ContainSingle().Which.Should().NotBe(old);
    }

    [Test]
    public async Task PullAsync_KeepsCredentialsApart([Values("bearer:KEY", "query:key:KEY")] string auth)
    {
        HttpFeed feed = Feed($"{ByDate}, auth: '{auth}'");
        await PullAsync(feed);
        Variables["KEY"] = "another-merchant";

        (await PullAsync(feed)).Traffic.CacheHits.Should().Be(0);

        Entries.Should().HaveCount(2);
    }

    [Test]
    public async Task PullAsync_PassesOverADamagedEntry([Values(0, 10, -5)] int length)
    {
        await PullAsync();
        byte[] entry = await File.ReadAllBytesAsync(Entries.Single());
        await File.WriteAllBytesAsync(Entries.Single(), entry[..(length < 0 ? entry.Length + length : length)]);

        PullReport report = await PullAsync();

        (report.Traffic.CacheHits, report.Days[0].Import.IsUnchanged).Should().Be((0, true));
    }

    [Test]
    public async Task PullAsync_KeepsNeitherAnErrorNorWhatSaysNoStore()
    {
        Api.Answer = call => call.With("ETag", "\"a\"").Json(new { error = "busy" });
        await FailsAsync("*busy*");
        Api.Answer = call => Tagged(call.With("Cache-Control", "no-store"), _sales);
        await PullAsync();

        Entries.Should().BeEmpty();
    }

    [Test]
    public async Task PullAsync_GoesOnWhenTheCacheCannotBeWritten()
    {
        Folder.Write("cache", "a file in the folder's place");

        await PullAsync();

        StoredIds.Should().Equal("1");
        Log.Should().ContainMatch("The cache cannot be written*");
    }

    [Test]
    public async Task Clear_DeletesOnlyTheAnswers()
    {
        await PullAsync();
        string notes = Folder.Write(Path.Combine("cache", "notes.txt"), "mine");

        Cache!.Clear();

        Entries.Should().Equal(notes);
    }

    private static Task Tagged(Call call, List<object> sales) => call.Headers.GetValueOrDefault("If-None-Match") == $"W/\"{sales.Count}\""
        ? call.Status(304)
        : call.With("ETag", $"W/\"{sales.Count}\"").Json(sales);
}
