using System.Globalization;

namespace Sales.Import.Http.Tests;

public sealed class DayTests : PullFixture
{
    private const string ByTime = "query: {from: '{start}', to: '{end}'}";

    private readonly List<(int Id, string At, string Store)> _sales =
        [(1, "2024-03-05T10:00:00Z", "Ely"), (2, "2024-03-05T11:00:00Z", "Hove")];

    // Dates are UTC's, and both ends of a range are inclusive.
    public DayTests() => Api.Answer = call => call.Json(_sales
        .Where(sale => call["day"] is { } day
            ? sale.At.StartsWith(day, StringComparison.Ordinal)
            : string.CompareOrdinal(sale.At, call["from"]) >= 0 && string.CompareOrdinal(sale.At, call["to"] ?? "9") <= 0)
        .Select(sale => Sale(sale.Id, sale.At, sale.Store)));

    [TestCase("", 4)]
    [TestCase(", look_back_days: 0", 7)]
    public async Task PullAsync_ResumesFromTheLastDayLessTheLookBack(string setting, int firstDay)
    {
        await PullAsync(options: new() { From = Day, To = new(2024, 3, 7) });

        PullReport report = await PullAsync(Feed(ByDate + setting), new());

        report.Days.Select(day => day.Date.Day).Should().Equal(Enumerable.Range(firstDay, 11 - firstDay));
    }

    [Test]
    public async Task PullAsync_TakesInALateSaleAndDoublesNone()
    {
        await PullAsync();
        _sales.Add((3, "2024-03-05T09:00:00Z", "Ely"));

        await PullAsync(options: new());

        StoredIds.Should().Equal("1", "2", "3");
        SalesQuery.OfTotalSalesByStoreName().Run(Db).Should().Equal(new Dictionary<string, decimal> { ["Ely"] = 3m, ["Hove"] = 1.5m });
    }

    [Test]
    public async Task PullAsync_LeavesTheDatabaseAloneWhenNothingHasChanged()
    {
        var options = new PullOptions { From = Day, To = Day.AddDays(1) };
        await PullAsync(options: options);
        long[] keys = [.. Db.Sales.Select(sale => sale.Id)];
        _sales.Reverse();

        PullReport report = await PullAsync(options: options);

        report.Days.Should().HaveCount(2).And.OnlyContain(day => day.Import.IsUnchanged);
        Db.Sales.Select(sale => sale.Id).Should().Equal(keys);
        Db.Imports.Should().HaveCount(2).And.OnlyContain(import => !import.IsReplaced);
    }

    [Test]
    public async Task PullAsync_EmptiesAStoresDayOnlyWhenAsked([Values(0, 1)] int salesLeft)
    {
        await PullAsync();
        _sales.RemoveRange(salesLeft, 2 - salesLeft);

        await FailsAsync("*stored sales would give way to none*'Hove', 2024-03-05: 1 sale*LoadOptions.AllowEmpty*");
        await PullAsync(options: new() { From = Day, To = Day, AllowEmpty = true });

        StoredIds.Should().HaveCount(salesLeft);
        SalesQuery.OfTotalSalesByStoreName().Run(Db).Keys.Should().NotContain("Hove");
    }

    [TestCase(false, 1, false)]
    [TestCase(true, 2, false)]
    [TestCase(true, 1, true)]
    public async Task IsWholeDay_NeedsOneDatedFileAndNoAppending(bool hasDate, int count, bool append)
    {
        FeedFile[] files = [.. Enumerable.Repeat<FeedFile>(Folder.Write("day.json", "[]"), count)];
        var options = new LoadOptions { IsWholeDay = true, Date = hasDate ? Day : null, Append = append };

        await new MappedImporter(Db).Awaiting(importer => importer.ImportAsync(Feed().Mapping, files, options))
            .Should().ThrowAsync<SalesImportException>().WithMessage("A whole day is one file with a date*");
    }

    [Test]
    public async Task PullAsync_LeavesOtherSourcesAlone()
    {
        await PullAsync();
        _sales.RemoveAt(0);
        HttpFeed feed = Feed();

        await PullAsync(feed with { Mapping = feed.Mapping with { Source = "market" } });

        StoredIds.Should().Equal("1", "2", "2");
    }

    [Test]
    public async Task PullAsync_KeepsFinishedDaysAndSaysWhichRemain()
    {
        Api.Answer = call => call["day"] == "2024-03-07" && call["p"] == "2"
            ? call.Status(400)
            : call.Json(call["p"] == "1" ? new[] { Sale(call["day"]!, call["day"]!) } : []);

        PullException failure = (await FluentActions
            .Awaiting(() => PullAsync(Feed($"{ByDate}, paging: {{style: page, parameter: p}}"), new() { From = Day }))
            .Should().ThrowAsync<PullException>()
            .WithMessage("*2 days finished*4 days left, give PullOptions.From = 2024-03-07 PullOptions.To = 2024-03-10.")).Which;

        StoredIds.Should().Equal("2024-03-05", "2024-03-06");
        failure.Remaining.Select(day => day.Day).Should().Equal(7, 8, 9, 10);
        failure.Report.Stored.Should().Be(2);
    }

    [Test]
    public async Task PullAsync_LetsOthersWriteWhileItWaitsOnTheNetwork()
    {
        Api.Answer = async call =>
        {
            await using SalesDbContext other = SalesDatabase.OpenSqlite(Folder["sales.db"]);
            var mapping = new Mapping { Source = $"other {call.Number}", Columns = new() { Sku = ["sku"], Total = ["total"] } };
            var options = new LoadOptions { Date = Day, LockTimeout = TimeSpan.Zero, KeepBoth = true };
            await new MappedImporter(other).ImportAsync(mapping, new MemoryStream("sku,total\ntea,2"u8.ToArray()), options);
            await call.Json(call["p"] == "1" ? new[] { Sale(call.Number, call["day"]!) } : []);
        };

        await PullAsync(
            Feed($"{ByDate}, paging: {{style: page, parameter: p}}, limits: {{retries: 0}}"), new() { From = Day, To = Day.AddDays(1) });

        Takings.Should().Be((4 * 2) + (2 * 1.5m));
    }

    [TestCase(null, null, "No day of shop is stored*PullOptions.From*")]
    [TestCase(9, 11, "2024-03-11 is after today*")]
    [TestCase(11, null, "The first day, 2024-03-11, is after the last*")]
    public async Task PullAsync_RefusesDatesThatCannotBePulled(int? from, int? to, string message)
    {
        await FluentActions.Awaiting(() => PullAsync(options: new() { From = March(from), To = March(to) }))
            .Should().ThrowAsync<SalesImportException>().WithMessage(message);

        Api.Calls.Should().BeEmpty();

        static DateOnly? March(int? day) => day is null ? null : new(2024, 3, day.Value);
    }

    [Test]
    public async Task PullAsync_ChangesNothingInADryRun()
    {
        PullReport report = await PullAsync(options: new() { From = Day, To = Day, DryRun = true });

        (report.Stored, Db.Sales.Count(), Db.Imports.Count()).Should().Be((2, 0, 0));
    }

    [TestCase("Europe/London", "2023-03-26", "2023-03-26T00:00:00Z", "2023-03-26T23:00:00Z")]
    [TestCase("Europe/London", "2023-10-29", "2023-10-28T23:00:00Z", "2023-10-30T00:00:00Z")]
    [TestCase("America/Havana", "2023-03-12", "2023-03-12T05:00:00Z", "2023-03-13T04:00:00Z")]
    [TestCase("America/Havana", "2023-11-05", "2023-11-05T04:00:00Z", "2023-11-06T05:00:00Z")]
    [TestCase("Pacific/Auckland", "2023-09-24", "2023-09-23T12:00:00Z", "2023-09-24T11:00:00Z")]
    public async Task PullAsync_AsksForTheBusinessDateWhenTheClocksChange(string zone, string date, string from, string to)
    {
        var day = DateOnly.Parse(date, CultureInfo.InvariantCulture);

        await PullAsync(Feed(ByTime, $"time_zone: {zone}\n{Columns}"), new() { From = day, To = day });

        (Api.Calls[0]["from"], Api.Calls[0]["to"]).Should().Be((from, to));
    }

    [TestCase(ByTime)]
    [TestCase($"{ByTime}, margin_hours: 2")]
    [TestCase($"{ByDate}, margin_hours: 1")]
    [TestCase("query: {from: '{date}', to: '{next_date}'}, margin_hours: 1")]
    [TestCase("query: {from: '{start}'}")]
    [TestCase("query: {}")]
    public async Task PullAsync_StoresEachSaleNearMidnightOnceAndOnItsOwnDay(string filter)
    {
        _sales.Clear();
        _sales.AddRange(((string[])["01T22:59:59", "01T23:00:00", "01T23:30:00", "02T00:00:00", "02T23:00:00"])
            .Select((time, index) => (index + 1, $"2023-07-{time}Z", "Ely")));

        PullReport report = await PullAsync(Feed(filter), new() { From = new(2023, 7, 1), To = new(2023, 7, 3) });

        Db.Sales.OrderBy(sale => sale.ExternalId).Select(sale => sale.BusinessDate.Day).Should().Equal(1, 2, 2, 2, 3);
        report.Days[0].LinesOfOtherDays.Should().BePositive();
    }

    [Test]
    public async Task PullAsync_RefusesAFilterThatDoesNotMatchTheBusinessDate()
    {
        _sales.Add((3, "2023-07-01T23:30:00Z", "Ely"));

        await FailsAsync("*a sale of 2023-07-02 among those for 2023-07-01*margin_hours*", day: new(2023, 7, 1));
    }
}
