using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Upkeep;

/// <summary>The forms that a till's report takes. The stored sales are 1,234.50 on 1 October 2024 and 20.00 on the 2nd.</summary>
public sealed class TillReportTests
{
    private SalesDbContext _db = null!;

    [OneTimeSetUp]
    public async Task LoadAsync()
    {
        _db = SalesDatabase.OpenSqlite(":memory:");
        await new MappedImporter(_db).ImportAsync(Feed.Simple, Feed.File("Date,Item,Total\n2024-10-01,A,1234.50\n2024-10-02,A,20\n"));
    }

    [OneTimeTearDown]
    public void Close() => _db.Dispose();

    [TestCase("Date,Net\n03/10/2024,0.00\n02/10/2024,20.00\n01/10/2024,1234.50\n")]
    [TestCase("Date,Net\n10/1/24,\"$1,234.50\"\n10/2/24,$20.00\n10/3/24,\n")]
    [TestCase("Datum;Net\n01.10.2024;1.234,50 €\n02.10.2024;20,00 €\nSumme;1.254,50 €\n")]
    [TestCase("Orders,yyyyMMdd,Net\n45000,20241001,1234.5\n45001,20241002,20\n,,1254.5\n")]
    [TestCase("Sales summary,The Corner Shop,October,All tills\n\nDay,Net\n2024-10-01,1234.50\n2024-10-02,20\nTotal sales,1254.50\n")]
    [TestCase("Printed,Day,Net\n2024-11-05,2024-10-01,1234.50\n2024-11-05,2024-10-02,20\n")]
    [TestCase("Day,Paid by,Net\n2024-10-01,Cash,34.50\n2024-10-01,Card,1200\n2024-10-01,Total,1234.50\n2024-10-02,Card,20\n")]
    [TestCase("Day,Paid by,Tax,Tax,Net\n2024-10-01,Total,1,2,1234.50\n2024-10-02,Total,1,2,20\n")]
    [TestCase("Location,Day,Net\nHigh St,2024-10-01,1234.50\nHigh St,2024-10-02,20\n")]
    [TestCase("Sales,10/01/2024,10/02/2024\nGross,$1300.00,$20.00\nNet,\"$1,234.50\",$20.00\n")]
    [TestCase("""[{"day": "2024-10-01", "net": 1234.5}, {"day": "2024-10-02", "net": 20}]""")]
    public async Task Report_OfAnyForm_Agrees(string report) => ShouldAgree(await _db.ReconcileAsync(Feed.File(report), new("Net")));

    [Test]
    public async Task Workbook_Agrees()
    {
        object?[][] rows = [["Day", "Net"], [new DateTime(2024, 10, 2), 20.0], [new DateTime(2024, 10, 1), 1234.5]];

        ShouldAgree(await _db.ReconcileAsync(Feed.File(Workbook.Save(Container.Xlsx, rows)), new("Net")));
    }

    [Test]
    public async Task OneAmbiguousDate_IsSettledByTheStoredSales() =>
        (await _db.ReconcileAsync(Feed.File("Date,Net\n10/02/2024,20\n"), new("Net"))).Days.Single().Stored.Should().Be(20);

    [TestCase("Date,Nett\n2024-10-01,1\n", "*no column named 'Net'*'Nett'*")]
    [TestCase("Item,Net\nTea,1\n", "*no column of dates*")]
    [TestCase("Date,Net\n2024-10-01,lots\n", "*line 2: Net 'lots' is not an amount*")]
    [TestCase("Date,Net\n2024-10-01,1\n2024-10-32,5\n2024-10-03,1\n", "*line 3: Date '2024-10-32' is not a date*")]
    [TestCase("Date,Net\n03/04/2024,1\n", "*more than one order*ReconcileOptions.DateOrder*")]
    [TestCase("Date,Net\n13/04/2024,1\n04/14/2024,1\n", "*line 3*not in the same order*")]
    [TestCase("Date;Net\n2024-10-01;1,234\n", "*either decimal mark*")]
    [TestCase("Date,Net\n", "*no column of dates*")]
    public Task Report_ThatIsInDoubt_IsRefused(string report, string message) =>
        _db.Awaiting(db => db.ReconcileAsync(Feed.File(report), new("Net")))
            .Should().ThrowAsync<SalesImportException>().WithMessage(message);

    private static void ShouldAgree(Reconciliation result) => (result.Agrees, result.Till).Should().Be((true, 1254.5m));
}
