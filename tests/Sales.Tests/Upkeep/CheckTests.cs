using System.Text.Json;
using Sales.Data.Providers;
using Sales.Data.Summaries;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Upkeep;

public sealed class CheckTests(Engine engine) : UpkeepFixture(engine)
{
    [Test]
    public async Task SilentStore_IsFoundOnlyInTheDatesAskedFor_AndGoesThroughJson()
    {
        await LoadAsync(Header + Daily("Ely", 28) + Daily("Diss", 25), Till);
        SalesDbContext db = Db;
        List<string> alerts = [];

        CheckReport report = await db.CheckAsync(new() { From = new DateOnly(2024, 10, 22) });
        foreach (Finding finding in report.Findings)
        {
            alerts.Add($"{finding.Message} {finding.Remedy}");
        }

        alerts.Single().Should().StartWith("Diss has no sales on 3 days from 2024-10-26 to 2024-10-28, when it usually trades. Load");
        (await Db.CheckAsync(new() { To = October(25) })).Findings.Should().BeEmpty();
        JsonSerializer.Deserialize<CheckReport>(JsonSerializer.Serialize(report))!.Findings.Should().AllBeOfType<SilentStore>()
            .And.Subject.Brief().Should().Equal("Diss 2024-10-26 2024-10-27 2024-10-28");
    }

    [Test]
    public async Task DayThatStopsAtNoon_IsShortUnlessItIsToday()
    {
        IEnumerable<string> lines = Enumerable.Range(1, 22)
            .SelectMany(day => Enumerable.Range(9, day == 22 ? 3 : 9).Select(hour => $"Ely,2024-10-{day:00} {hour:00}:30,A,1.00\n"));
        await LoadAsync(Header + string.Concat(lines), Till);

        CheckReport thatDay = await Db.CheckAsync(new() { To = October(22), Clock = new NoonOn(October(22)) });
        CheckReport nextDay = await Db.CheckAsync(new() { To = October(23), Clock = new NoonOn(October(23)) });

        thatDay.Findings.Should().BeEmpty();
        nextDay.Findings.Single().Message
            .Should().Be("Ely stops before 12:00 on 2024-10-22, but on Tuesdays it usually sells after 17:00.");
    }

    [Test]
    public async Task Rejects_AreFoundUntilTheyAreMended()
    {
        await LoadAsync(Header + Daily("Ely", 2) + "Ely,2024-10-02,B,ten\n", Till, new() { MaxRejects = 1 });

        Finding finding = (await Db.CheckAsync()).Findings.Single();

        finding.Should().BeOfType<UnmendedRejects>().Which.Dates.Should().Equal(October(2));
        (await Db.CheckAsync(new() { To = October(1) })).Findings.Should().BeEmpty();
        int import = ((UnmendedRejects)finding).ImportId;
        finding.Remedy.ToCommandLine().Should().Contain($"--mends {import}");
        await LoadAsync(Header + "Ely,2024-10-02,B,10.00\n", Till, new() { Mends = import });
        (await Db.CheckAsync()).Findings.Should().BeEmpty();
    }

    // The second source has: its own names and only part of the day; a line a receipt; one line alike; other sales.
    [TestCase("L1,@ 09:00:01,x,1\nL1,@ 10:00:02,y,2\nL1,@ 11:00:03,z,3", 6)]
    [TestCase("Ely,@,r1,1\nEly,@,r2,2\nEly,@,r3,7", 10)]
    [TestCase("Ely,@ 09:00:01,A,1", 1)]
    [TestCase("Ely,@ 09:00:07,A,1\nEly,@ 10:00:02,B,2\nEly,@ 11:20:00,C,3", 0)]
    [TestCase("Diss,@ 09:00:01,A,1", 0)]
    public async Task SameSalesUnderTwoSources_AreFound(string second, decimal doubled)
    {
        const string First = "Ely,@ 09:00:01,A,1\nEly,@ 10:00:02,B,2\nEly,@ 11:00:03,C,3\nEly,@ 12:00:04,D,4";
        await LoadAsync(Header + First.Replace("@", "2024-10-01"), Till);
        await LoadAsync(Header + second.Replace("@", "2024-10-01"), Till with { Source = "api" }, new() { KeepBoth = true });
        int import = Db.Imports.Max(record => record.Id);

        CheckReport report = await Db.CheckAsync();

        report.Findings.Cast<DoubledSales>().Select(found => (found.Source, found.OtherSource, found.Revenue, found.ImportIds.Single()))
            .Should().Equal(doubled == 0 ? [] : [("till", "api", doubled, import)]);
    }

    [Test]
    public async Task WrongSummaries_AreAllFoundAtEveryGrain([Values] bool isLabelled)
    {
        const string Lines = """
            Shop,Date,Item,Total,Name,No,Card
            Ely,2023-11-30 09:00,B,5,Bun,1,Visa
            Ely,2023-12-31 09:00,B,5,Bun,2,Visa
            Diss,2024-01-01,B,5,Bun,3,
            Diss,2024-02-01,B,5,Bun,4,
            """;
        string labels = isLabelled ? ", name: Name, category: Name" : "";
        Population absent = isLabelled ? Population.Unlabelled : Population.Labelled;
        await LoadAsync(Lines, Feed.With($"store: Shop, staff: Item, receipt: No{labels}", "attributes: {card: Card}"));
        (await Db.CheckAsync()).Findings.OfType<WrongSummary>().Should().BeEmpty();

        foreach (Grain grain in Enum.GetValues<Grain>())
        {
            SummaryTable[] tables =
                [.. SummaryTable.All.Where(table => table.Population != absent && table.Finest <= grain && grain <= table.Coarsest)];
            foreach (SummaryTable table in tables)
            {
                await Db.Summaries(table).Where(row => row.Grain == grain)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Revenue, row => row.Revenue + 100));
            }

            CheckReport report = await Db.CheckAsync();

            IEnumerable<string> found = report.Findings.OfType<WrongSummary>().Select(wrong => wrong.Table);
            tables.Select(table => table.Name).Except(found).Should().BeEmpty($"their rows for a {grain} are wrong");
            (await Db.CheckAsync(new() { RebuildSummaries = true })).Findings.OfType<WrongSummary>().Should().BeEmpty();
        }
    }

    [Test]
    public async Task DayLostFromASummary_IsNoSilence_AndRebuildingBringsItBack()
    {
        await LoadAsync(Header + Daily("Ely", 21) + Daily("Diss", 21), Till);

        await Db.Summaries(SummaryTable.All[0]).Where(row => row.Date == October(2)).ExecuteDeleteAsync();
        (await Db.CheckAsync()).Findings.Single().Should().BeOfType<WrongSummary>().Which.Dates.Should().Equal(October(2));
        (await Db.CheckAsync(new() { RebuildSummaries = true })).Findings.Should().BeEmpty();
        SalesTable day = SalesQuery.Of(Measure.Revenue).Starting(October(2)).Finishing(October(2)).Run(Db);
        (day[0].Revenue, day.AnsweredFrom.Single()).Should().Be((20, SummaryTable.All[0].Name));
    }

    [Test]
    public async Task EmptyDatabase_IsAFinding_AndHasNothingToDescribe()
    {
        (await Db.CheckAsync()).Findings.Single().Should().BeOfType<EmptyDatabase>();
        (await Db.InfoAsync()).Should().BeEquivalentTo(new DatabaseInfo { Format = 2 }, options => options.Excluding(info => info.Bytes));
    }

    [Test]
    public async Task Info_DescribesWhatStillCounts_AndGoesThroughJson()
    {
        await LoadAsync(Header + Daily("Ely", 2), Till with { Currency = "EUR" });
        await LoadAsync(Header + Daily("Ely", 3).Replace("10.00", "2.50") + Daily("Diss", 1), Till, new LoadOptions { Replace = true });

        DatabaseInfo info = await Db.InfoAsync();

        (info.FirstDate, info.LastDate, info.Days, info.Sales, info.Revenue).Should().Be((October(1), October(3), 3, 4, 17.5m));
        (info.Currency, info.Format, info.DisplacedSales).Should().Be(("EUR", 2, 2));
        info.Bytes.Should().BeGreaterThan(10_000);
        info.Sources.Select(source => (source.Name, source.Imports, source.LastDate)).Should().Equal(("till", 1, October(3)));
        info.Stores.Should().Equal(
            new StoreInfo("Diss", October(1), October(1), 1, 10), new StoreInfo("Ely", October(1), October(3), 3, 7.5m));
        JsonSerializer.Deserialize<DatabaseInfo>(JsonSerializer.Serialize(info)).Should().BeEquivalentTo(info);
    }

    private sealed class NoonOn(DateOnly date) : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

        public override DateTimeOffset GetUtcNow() => new(date, new TimeOnly(12, 0), TimeSpan.Zero);
    }
}
