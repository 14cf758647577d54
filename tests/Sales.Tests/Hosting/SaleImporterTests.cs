using System.Diagnostics;
using System.Diagnostics.Metrics;
using Sales.Import;
using Sales.Tests.Daily;

namespace Sales.Tests.Hosting;

public sealed class SaleImporterTests(Engine engine) : DatabaseFixture(engine)
{
    private static readonly NewSale Tea = new("Ely", "TEA", 3.20m, new(2024, 6, 14, 23, 30, 0, TimeSpan.Zero));

    private SaleImporter Importer => new(Db);

    [Test]
    public async Task RecordAsync_KeepsSalesThatLookAlike_AndStoresARetriedOneOnce()
    {
        NewSale[][] calls =
        [
            [Tea], [Tea], [Tea with { Id = "1" }], [Tea with { Id = "2" }], [Tea with { Id = "1" }],
            [Tea with { Id = "2" }, Tea with { Id = "3" }], [],
        ];
        List<long> stored = [];

        foreach (NewSale[] sales in calls)
        {
            stored.Add((await Importer.RecordAsync("web", sales)).Stored);
        }

        stored.Should().Equal(1, 1, 1, 1, 0, 1, 0);
        Db.Totals().Should().Be((5, 16));
    }

    [Test]
    public async Task RecordAsync_AStoredIdWithOtherContent_IsRefused()
    {
        await Importer.RecordAsync("web", [Tea with { Id = "1" }]);

        await Importer.Awaiting(importer => importer.RecordAsync("web", [Tea with { Id = "1", SoldAt = Tea.SoldAt.AddSeconds(5) }]))
            .Should().ThrowAsync<SalesImportException>().WithMessage("*an Id that is stored with other content*");

        Db.Totals().Should().Be((1, 3.20m));
    }

    [Test]
    public async Task RecordAsync_FromManyConnectionsAtOnce_StoresEachIdOnce()
    {
        SalesDbContext first = Db;

        await Task.WhenAll(Enumerable.Range(0, 6).Select(call => Task.Run(async () =>
        {
            await using SalesDbContext db = Database.Open();
            await new SaleImporter(db).RecordAsync("web", [Tea with { Id = $"{call % 2}" }]);
        })));

        first.Totals().Should().Be((2, 6.40m));
    }

    [Test]
    public async Task RecordAsync_KeepsEveryPartOfALine()
    {
        var source = new SaleSource("web") { Currency = "USD", TimeZone = "America/Chicago", PricesIncludeTax = true };
        NewSale pot = Tea with
        {
            Sku = "007",
            SoldFor = 24,
            Quantity = 2,
            Discount = 6,
            Tax = 4,
            Cost = 9,
            StaffId = "Ann",
            Name = "Théière \"L\"",
            Category = "Pots",
            Receipt = "R1",
            Attributes = new Dictionary<string, string> { ["Payment"] = "Card" },
        };

        ImportReport report = await Importer.RecordAsync(source, [Tea with { SoldFor = -3.20m, IsTimeKnown = false }, pot]);

        report.Warnings.Should().BeEmpty();
        SalesTable table = SalesQuery.Of(Measure.Units, Measure.Revenue, Measure.ListValue, Measure.Tax, Measure.Cost)
            .By(Dimension.Sku, Dimension.Day, Dimension.Hour, Dimension.Staff, Dimension.Product, Dimension.Category, "payment").Run(Db);
        table.Select(row => row.ToString()).Should().Equal(
            "007, 2024-06-14, 18, Ann, Théière \"L\", Pots, Card: units 2, revenue 20.00, list-value 25.00, tax 4.00, cost 9.00",
            "TEA, 2024-06-14, unknown, , TEA, , : units -1, revenue -3.20, list-value -3.20, tax none, cost none");
    }

    [Test]
    public async Task RecordAsync_ALineThatBreaksARule_NamesItsPlaceAndPropertyAndStoresNothing()
    {
        NewSale[] sales = [Tea, Tea with { SoldFor = 1e12m }, Tea with { Store = "" }, Tea with { SoldAt = default }];

        var refusal = await Importer.Awaiting(importer => importer.RecordAsync("web", sales)).Should().ThrowAsync<SalesImportException>();

        refusal.Which.Problems.Select(problem => (problem.Line, problem.Field)).Should().Equal((2, "SoldFor"), (3, "Store"), (4, "SoldAt"));
        refusal.Which.Remedy!.Options.Should().Equal(new SalesOption("ImportOptions.MaxRejects", "3"));
        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportAsync_SettlesAStreamAsItWouldAFile()
    {
        // Enough to overflow from memory, with an attribute that only the last sale has.
        NewSale gift = Tea with { Attributes = AttributeSet.Of(("gift", "yes")) };
        IAsyncEnumerable<NewSale> day = AsyncEnumerable.Repeat(Tea, 4_999).Append(gift);

        (await Importer.ImportAsync("web", day)).Stored.Should().Be(5_000);
        (await Importer.ImportAsync("web", day)).IsUnchanged.Should().BeTrue();

        Db.Totals().Should().Be((5_000, 16_000));
        SalesQuery.Of(Measure.Count).Where("gift").Is("yes").Run(Db)[0].Count.Should().Be(1);
        (await Importer.ImportAsync("web", [Tea with { SoldFor = 1 }], new() { Replace = true })).Replaced.Should().Be(5_000);
    }

    [Test]
    public async Task ImportAsync_AStreamThatFails_StoresNothing()
    {
        IEnumerable<NewSale> sales = Enumerable.Range(0, 3).Select(index => index < 2 ? Tea : throw new TimeoutException());

        await Importer.Awaiting(importer => importer.ImportAsync("web", sales)).Should().ThrowAsync<TimeoutException>();

        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportsAndQueries_EmitActivitiesAndMeasurements()
    {
        SalesDbContext db = Db;

        // Other tests run at the same time, so only what happens under this activity counts.
        using Activity test = new Activity("test").Start();
        List<Activity> activities = [];
        List<(string Instrument, double Value)> measurements = [];
        using var tracing = new ActivityListener
        {
            ShouldListenTo = source => source.Name == SalesTelemetry.Name,
            Sample = (ref options) => options.TraceId == test.TraceId ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = activities.Add,
        };
        ActivitySource.AddActivityListener(tracing);
        using var metering = new MeterListener { InstrumentPublished = Listen };
        metering.SetMeasurementEventCallback<long>((instrument, value, _, _) => Note(instrument, value));
        metering.SetMeasurementEventCallback<double>((instrument, value, _, _) => Note(instrument, value));
        metering.Start();

        await Importer.RecordAsync("web", [Tea, Tea]);
        await Importer.Awaiting(importer => importer.RecordAsync("web", [Tea with { Store = "" }])).Should().ThrowAsync<SalesException>();
        await SalesQuery.Of(Measure.Count).RunAsync(db);

        activities.Where(activity => activity.Parent == test)
            .Select(activity => (activity.OperationName, activity.Status, activity.GetTagItem("sales.import.stored")))
            .Should().Equal(
                ("sales.import", ActivityStatusCode.Unset, 2L),
                ("sales.import", ActivityStatusCode.Error, null),
                ("sales.query", ActivityStatusCode.Unset, null));
        measurements.Should().Contain(("sales.import.records", 2));
        measurements.Select(measurement => measurement.Instrument).Should().Contain(["sales.import.duration", "sales.query.duration"]);

        static void Listen(Instrument instrument, MeterListener listener)
        {
            if (instrument.Meter.Name == SalesTelemetry.Name)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        }

        void Note(Instrument instrument, double value)
        {
            if (Activity.Current?.TraceId == test.TraceId)
            {
                measurements.Add((instrument.Name, value));
            }
        }
    }
}
