using System.Text.Json;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Upkeep;

public sealed class ReconcileTests(Engine engine) : UpkeepFixture(engine)
{
    [Test]
    public async Task ReportByStore_IsComparedByStore_AndGoesThroughJson()
    {
        await LoadAsync(Header + Daily("Ely", 2) + Daily("Diss", 2) + Daily("Web", 1), Till);
        SalesDbContext db = Db;
        FeedFile summary = Feed.File("Day,Where,Net sales\n2024-10-01,ELY,10\n2024-10-01,Diss,20\n2024-10-02,Ely,5\n2024-10-02,Dis,10\n");

        Reconciliation result = await db.ReconcileAsync(summary, new ReconcileOptions("Net sales"));
        IEnumerable<ReconciledDay> differing = result.Days.Where(day => day.Difference != 0);

        differing.Select(day => (day.Date.Day, day.Store, day.Difference, day.Explanation)).Should().Equal(
            (1, "Diss", 10, null),
            (2, "Dis", 10, "no sales are stored"),
            (2, "Diss", -10, "the report leaves the day out"),
            (2, "Ely", -5, "the stored sales are twice the till's"));
        result.Warnings.Should().SatisfyRespectively(
            warning => warning.Should().Contain("'Dis'. The nearest is 'Diss'"),
            warning => warning.Should().EndWith("Web"));
        JsonSerializer.Deserialize<Reconciliation>(JsonSerializer.Serialize(result)).Should().BeEquivalentTo(result);
        (await db.ReconcileAsync(summary, new("Net sales") { Store = "ely", To = October(1) })).Agrees.Should().BeTrue();
    }

    [TestCase("Ely,Total,10", "Diss,Cash,4", "Diss,Card,6", "Diss,Total,10")]
    [TestCase("Ely,Total,10", "Diss,Total,10", "Total,,20")]
    [TestCase("Ely,Cash,10", "Diss,Total,10", ",Total,20")]
    public async Task RowsOfTotals_CountOnlyWhereNoOtherRowHasTheirSales(params string[] rows)
    {
        await LoadAsync(Header + Daily("Ely", 1) + Daily("Diss", 1), Till);
        string report = $"Day,Where,Paid by,Net\n{string.Concat(rows.Select(row => $"2024-10-01,{row}\n"))}";

        Reconciliation result = await Db.ReconcileAsync(Feed.File(report), new("Net") { StoreColumn = "Where" });

        result.Days.Select(day => (day.Store, day.Difference)).Should().BeEquivalentTo([("Diss", 0m), ("Ely", 0m)]);
    }

    [Test]
    public async Task Difference_IsNamedForWhatItEquals()
    {
        const string Sales = "Date,Item,Total,Off\n2024-10-01,A,90,10\n2024-10-01,B,-7,0\n";
        await LoadAsync(Sales, Feed.With("discount: Off"));
        await Db.Sales.Where(sale => sale.SoldFor > 0).ExecuteUpdateAsync(set => set.SetProperty(sale => sale.Tax, 18));

        (await CausesAsync(101)).Should().Equal(DifferenceCause.Tax);
        (await CausesAsync(90)).Should().Equal(DifferenceCause.Refunds);
        (await CausesAsync(93)).Should().Equal(DifferenceCause.Discounts);
        (await CausesAsync(118)).Should().Equal(DifferenceCause.Tax, DifferenceCause.Refunds, DifferenceCause.Discounts);
        (await CausesAsync(86)).Should().Equal(DifferenceCause.OtherColumn);
        (await CausesAsync(85)).Should().BeEmpty();

        async Task<IReadOnlyList<DifferenceCause>> CausesAsync(int total) =>
            (await Db.ReconcileAsync(Feed.File($"Date,Takings,Tips\n2024-10-01,{total},3\n"), new("Takings"))).Days.Single().Causes;
    }

    [Test]
    public async Task SalesAfterMidnight_AndRejectedLines_AreNamed()
    {
        const string Sales = """
            Date,Item,Total
            2024-10-01 22:00,A,10
            2024-10-02 00:30,A,1
            2024-10-02 02:30,A,2
            2024-10-02 06:30,A,20
            2024-10-03 12:00,A,30
            2024-10-03 12:00,,4.50
            2024-10-04 12:00,A,40
            2024-10-04 12:00,A,five
            """;
        await LoadAsync(Sales, options: new() { MaxRejects = 2 });

        Reconciliation result = await Db.ReconcileAsync(
            Feed.File("Date,Net\n2024-10-01,13\n2024-10-02,20\n2024-10-03,34.50\n2024-10-04,45\n"), new("Net"));

        const string Late = "equals the sales after midnight, if the till's day starts at 03:00";
        result.Days.Select(day => day.Explanation).Should().Equal(Late, Late, "equals 1 rejected line", "may be due to 1 rejected line");
    }
}
