using Sales.Import;

namespace Sales.Tests.Daily;

/// <summary>The rules of the daily feeds, which no database changes.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class RuleTests : IDisposable
{
    private static readonly Day Fifth = Day.Fifth;

    private readonly TestDatabase _database = new();
    private readonly SalesDbContext _db;

    public RuleTests() => _db = _database.Open();

    private static IEnumerable<TestCaseData> Rejections =>
    [
        Case(Fifth.One(sku: "9"), "sales_one_data.json, line 2: Sku '9' has no price on 2024-03-05. Add it to the products file"),
        Case(Fifth.Two(sku: "9"), "sales_two_data.csv, line 2: Sku '9' has no price on 2024-03-05"),
        Case(Fifth.One(store: "York"), "line 2: Store 'York' is not the name of a store. Add it to the stores file"),
        Case(Fifth.Two(store: "9"), "line 2: StoreId '9' is not the id of a store. Add it to the stores file"),
        Case(Fifth.Two(store: "4294967297"), "StoreId '4294967297' is not the id of a store"),
        Case(Fifth.One(at: "2024-03-06T00:00:00Z"), "SoldAtUtc '2024-03-06T00:00:00Z' is on 2024-03-06 in Europe/London, outside"),
        Case(Fifth.Two(at: "04/03/2024 23:59:59"), "Timestamp '04/03/2024 23:59:59' is on 2024-03-04 in Europe/London, outside"),
        Case(Fifth.One(at: "0001-01-01T00:00:00"), "SoldAtUtc '0001-01-01T00:00:00' is not a date in the years 1900 to 2199"),
        Case(Fifth.One(at: "noon"), "SoldAtUtc 'noon' is not a date and time that can be read. Write it as"),
        Case(Fifth.One(sku: "null"), "line 2: Sku is missing. Fill it in."),
        Case(Fifth.One(sku: "1.5"), "Sku '1.5' is not a whole number"),
        Case(Fifth.One(percent: "101"), "DiscountPercent '101' is not from 0 to 100"),
        Case(Fifth.One(percent: "-1"), "DiscountPercent '-1' is not from 0 to 100"),
        Case(Fifth.Two(paid: ""), "line 2: SoldFor is missing"),
        Case(Fifth.Two(paid: "ten"), "SoldFor 'ten' is not a number"),
        Case(Fifth.Two(off: "maybe"), "Discounted 'maybe' is neither true nor false"),
        Case(Fifth.Two(paid: "0", off: "True"), "SoldFor '0' is 0 on a discounted sale"),
        Case(Fifth.Two(paid: "10.00", off: "True"), "SoldFor '10.00' is discounted but not below the price of 10.00"),
        Case(Fifth.Two(paid: "9.99"), "SoldFor '9.99' is not discounted but not at the price of 10.00"),
        Case(Fifth.Two(paid: "-5", off: "True"), "SoldFor '-5' is negative"),
        Case(Fifth with { Products = """[{"Sku":1,"Price":1000},{"Sku":1,"Price":900}]""" }, "Sku '1' is listed before at another price"),
        Case(Fifth with { Products = """[{"Sku":1,"Price":-1}]""" }, "product_data.json, line 1: Price '-1' is negative"),
        Case(Fifth with { Products = """[{"Sku":1,"Price":1e14}]""" }, "Price '1e14' is over the limit"),
        Case(
            Fifth with { Stores = """[{"Id":1,"Name":"A","Postcode":""},{"Id":1,"Name":"B","Postcode":""}]""" },
            "store_data.json, line 1, record 2: Id '1' is listed before with other details"),
        Case(
            Fifth.One(store: "A") with { Stores = """[{"Id":1,"Name":"A","Postcode":""},{"Id":2,"Name":"A","Postcode":""}]""" },
            "Store 'A' is the name of more than one store"),
    ];

    public void Dispose()
    {
        _db.Dispose();
        _database.Dispose();
    }

    [TestCaseSource(nameof(Rejections))]
    public async Task ImportAsync_ABrokenRule_IsNamedWithItsPlace(object day, string message)
    {
        (await ((Day)day).RefusalAsync(_db)).Should().Contain(message);
        _db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportAsync_APercentage_IsNotRoundedToThePenny()
    {
        await Fifth.One(sku: "2.0", percent: "10").One(percent: "100").One(percent: "12.5").ImportAsync(_db);

        _db.Sales.OrderBy(sale => sale.Id).Select(sale => sale.SoldFor).Should().Equal(53.361m, 0, 8.75m);
    }

    [Test]
    public async Task ImportAsync_RepeatedIdsInSourceOne_AreDroppedWithAWarningOnlyIfTheyDiffer()
    {
        ImportReport alike = await Fifth.One("\"a\"").One("\"a\"").ImportAsync(_db, new() { DryRun = true });
        ImportReport unlike = await Fifth.One("\"a\"").One("\"a\"", sku: "2").ImportAsync(_db);

        (alike.Stored, alike.Duplicates, unlike.Stored, unlike.Duplicates).Should().Be((1, 1, 1, 1));
        alike.Warnings.Should().NotContainMatch("*repeats*");
        unlike.Warnings.Should().ContainMatch("sales_one_data.json, line 3: Id 'a' repeats the id of a line with other content*");
        _db.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task ImportAsync_ARejectedLine_DoesNotMakeItsMendedRepeatADuplicate()
    {
        ImportReport report = await Fifth.One("\"a\"", sku: "9").One("\"a\"").ImportAsync(_db, new() { MaxRejects = 1 });

        (report.Stored, report.Rejected, report.Duplicates).Should().Be((1, 1, 0));
    }

    [Test]
    public async Task ImportAsync_RepeatedIdsInSourceTwo_AreKeptWithAWarning()
    {
        ImportReport report = await Fifth.Two("5").Two("5").ImportAsync(_db);

        report.Stored.Should().Be(2);
        report.Warnings.Should().ContainMatch("sales_two_data.csv, line 3: Id '5' repeats an earlier id*");
    }

    [Test]
    public async Task ImportAsync_SourceTwosKnownFaults_AreRepairedAndNamed()
    {
        ImportReport report = await Fifth.Two("1", paid: "0").Two("2", at: "01/01/0001 00:00:00").ImportAsync(_db);

        report.Repairs.Should().BeEquivalentTo(
            new Dictionary<string, long> { ["zero amount taken from the price"] = 1, ["missing time kept as unknown"] = 1 });
        _db.Sales.OrderBy(sale => sale.Id).AsEnumerable().Select(sale => (sale.SoldFor, sale.BusinessDate, sale.IsTimeKnown))
            .Should().Equal((10, Fifth.Date, true), (10, Fifth.Date, false));
    }

    [TestCase("2024-03-31", "2024-03-30T23:59:59Z", "2024-03-31T00:00:00Z", "2024-03-31T22:59:59Z", "2024-03-31T23:00:00Z")]
    [TestCase("2024-10-27", "2024-10-26T22:59:59Z", "2024-10-26T23:00:00Z", "2024-10-27T23:59:59Z", "2024-10-28T00:00:00Z")]
    public async Task ImportAsync_AClockChangeDay_HasItsOwnLength(string date, string before, string first, string last, string after)
    {
        Day day = new Day(DateOnly.ParseExact(date, "O")).One(at: before).One(at: first).One(at: last).One(at: after);

        ImportReport report = await day.ImportAsync(_db, new() { MaxRejects = 2 });

        report.Problems.Select(problem => problem.Value).Should().Equal(before, after);
        _db.Sales.OrderBy(sale => sale.Id).Select(sale => sale.LocalHour).Should().Equal(0, 23);
    }

    [Test]
    public async Task ImportAsync_TheHourThatComesTwice_IsHourOneBothTimes()
    {
        await new Day(new(2024, 10, 27)).One(at: "2024-10-27T00:30:00Z").One(at: "2024-10-27T01:30:00Z").ImportAsync(_db);

        _db.Sales.Select(sale => sale.LocalHour).Should().Equal(1, 1);
    }

    [Test]
    public async Task ImportAsync_AnotherZone_MovesTheBusinessDate()
    {
        Day day = Fifth.One(at: "2024-03-06T04:30:00Z").Two(at: "01/01/0001 00:00:00");

        await day.ImportAsync(_db, new() { TimeZone = ImportOptions.FindTimeZone("America/New_York") });

        _db.Sales.OrderBy(sale => sale.Id).AsEnumerable().Select(sale => (sale.Timestamp, sale.LocalHour))
            .Should().Equal((new DateTime(2024, 3, 6, 4, 30, 0), 23), (new DateTime(2024, 3, 5, 5, 0, 0), null));
    }

    private static TestCaseData Case(Day day, string message) =>
        new TestCaseData(day, message).SetArgDisplayNames(message.Replace('.', ' '));
}
