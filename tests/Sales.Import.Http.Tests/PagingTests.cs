namespace Sales.Import.Http.Tests;

public sealed class PagingTests : PullFixture
{
    private static readonly string[] AllFive = ["1", "2", "3", "4", "5"];

    [TestCase("<{0}>; rel=\"next\"")]
    [TestCase("</sales?a=1,2>; rel=\"previous\", <{0}>; title=\"a, b\"; rel=next")]
    [TestCase("<{0}>;rel=\"last NEXT\", </sales>; rel=\"first\"")]
    public async Task PullAsync_FollowsLinkHeaders(string header)
    {
        Api.Answer = call => call
            .With("Link", call.Whole("n") < 4 ? header.Replace("{0}", $"/sales?n={call.Whole("n") + 2}") : "</sales>; rel=\"prev\"")
            .Json(TwoAfter(call.Whole("n")));

        await PullAsync(Paged("style: link", records: ""));

        StoredIds.Should().Equal(AllFive);
    }

    [TestCase("next")]
    [TestCase("@odata.nextLink")]
    public async Task PullAsync_FollowsNextUrls(string key)
    {
        Api.Answer = call => call.Json(new Dictionary<string, object?>
        {
            ["data"] = TwoAfter(call.Whole("n")),
            [key] = call.Whole("n") < 4 ? $"{Api.Url}/sales?n={call.Whole("n") + 2}" : null,
        });

        await PullAsync(Paged($"style: next_url, next: '{key}'"));

        StoredIds.Should().Equal(AllFive);
    }

    [Test]
    public async Task PullAsync_SendsACursorBackUnchangedAndGoesOnPastAnEmptyPage()
    {
        const string Awkward = "a+b/c=&d %41#{date}";
        Api.Answer = call => call.Json(call["after"] switch
        {
            null => new { data = TwoAfter(0), meta = new { cursor = "gap" } },
            "gap" => new { data = TwoAfter(5), meta = new { cursor = Awkward } },
            Awkward => new { data = TwoAfter(4), meta = new { cursor = "" } },
            _ => null,
        });

        await PullAsync(Paged("style: cursor, next: meta.cursor, parameter: after"));

        StoredIds.Should().Equal("1", "2", "5");
        Api.Calls.Should().OnlyContain(call => call["day"] == "2024-03-05");
    }

    [Test]
    public async Task PullAsync_PutsACursorInThePostedBodyAndChangesNothingElse()
    {
        Api.Answer = call => ((int?)call.Body["page"]?["after"] ?? 0) is var n
            ? call.Json(new { data = TwoAfter(n), cursor = n < 4 ? n + 2 : (int?)null })
            : Task.CompletedTask;

        await PullAsync(Feed("""body: '{"day": "{date}"}', records: data, paging: {style: cursor, next: cursor, parameter: page.after}"""));

        StoredIds.Should().Equal(AllFive);
        Api.Calls.Select(call => $"{call.Method} {call.Target} {call.Body.ToJsonString()}").Should().Equal(
            """POST /sales {"day":"2024-03-05"}""",
            """POST /sales {"day":"2024-03-05","page":{"after":2}}""",
            """POST /sales {"day":"2024-03-05","page":{"after":4}}""");
    }

    [Test]
    public async Task PullAsync_TakesTheLastIdAsCursorWhileThereIsMore()
    {
        Api.Answer = call => call.Json(new { data = TwoAfter(call.Whole("after")), has_more = call.Whole("after") < 4 });

        await PullAsync(Paged("style: cursor, next: data.-1.id, parameter: after, more: has_more"));

        StoredIds.Should().Equal(AllFive);
        Api.Calls.Should().HaveCount(3);
    }

    [TestCase("style: page", new[] { "1", "2", "3", "4" })]
    [TestCase("style: page, first: 0", new[] { "0", "1", "2", "3" })]
    [TestCase("style: page, total: count", new[] { "1", "2", "3" })]
    [TestCase("style: offset", new[] { "0", "2", "4", "5" })]
    [TestCase("style: offset, first: 1, total: count", new[] { "1", "3", "5" })]
    public async Task PullAsync_CountsUpUntilAnEmptyPageOrTheTotal(string paging, string[] asked)
    {
        Api.Answer = call => call.Json(new { data = TwoAfter((call.Number - 1) * 2), count = 5 });

        await PullAsync(Paged($"{paging}, parameter: p"));

        StoredIds.Should().Equal(AllFive);
        Api.Calls.Select(call => call["p"]).Should().Equal(asked);
    }

    [Test]
    public async Task PullAsync_StoresOnceASaleThatAShiftPutsOnTwoPages()
    {
        Api.Answer = call => call.Json(new { data = TwoAfter(Math.Max(0, call.Whole("p") - 1)) });

        PullReport report = await PullAsync(Paged("style: offset, parameter: p"));

        StoredIds.Should().Equal(AllFive);
        report.Days[0].Import.Duplicates.Should().Be(1);
    }

    [TestCase("style: cursor, next: cursor, parameter: p", "*page 3: the answer leads back to an earlier page*")]
    [TestCase("style: next_url, next: url", "*page 3: the answer leads back to an earlier page*")]
    [TestCase("style: page, parameter: p", "*page 2: the answer repeats an earlier page*ignoring 'p'*")]
    public async Task PullAsync_RefusesALoop(string paging, string message)
    {
        Api.Answer = call => call.Json(new
        {
            data = TwoAfter(paging.Contains("style: page") ? 0 : call.Number),
            cursor = $"c{call.Number % 2}",
            url = $"?p={call.Number % 2}",
        });

        await FailsAsync(message, Paged(paging));
    }

    [Test]
    public async Task PullAsync_RefusesMorePagesThanTheCap()
    {
        Api.Answer = call => call.Json(new { data = new[] { Sale(call.Number) }, cursor = call.Number });

        await FailsAsync("*page 3*max_pages is 3*", Paged("style: cursor, next: cursor, parameter: p, max_pages: 3"));

        Api.Calls.Should().HaveCount(3);
    }

    [TestCase("style: none", "*points to more in meta.next_cursor*")]
    [TestCase("style: cursor, next: meta.next_curser, parameter: p", "*points to more in meta.next_cursor*")]
    [TestCase("style: cursor, next: meta, parameter: p", "*neither text nor a number at 'meta'*")]
    [TestCase("style: link, more: more", "*says there is more, but not how*")]
    [TestCase("style: link, more: mor", "*has nothing at 'mor'*keys [data, meta, more, count]*")]
    [TestCase("style: link, total: count", "*ends the records at 2 of 5*")]
    public async Task PullAsync_RefusesToTakeTheFirstPageForTheDay(string paging, string message)
    {
        Api.Answer = call => call.Json(new { data = TwoAfter(0), meta = new { next_cursor = "b" }, more = true, count = 5 });

        await FailsAsync(message, Paged(paging));
    }

    [Test]
    public async Task PullAsync_RefusesALinkHeaderThatItWasNotToldToFollow()
    {
        Api.Answer = call => call.With("Link", "</more>; rel=next").Json(TwoAfter(0));

        await FailsAsync("*points to more in its Link header*");
    }

    [Test]
    public async Task PullAsync_RefusesATotalThatChangesBetweenPages()
    {
        Api.Answer = call => call.Json(new { data = TwoAfter(call.Whole("p")), count = 6 - call.Number });

        await FailsAsync("*page 2*counts 4 records where the first counted 5*", Paged("style: offset, parameter: p, total: count"));
    }

    private HttpFeed Paged(string paging, string records = "data") => Feed($"{ByDate}, records: '{records}', paging: {{{paging}}}");
}
