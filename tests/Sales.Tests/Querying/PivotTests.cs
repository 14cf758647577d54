using System.Text.Json;
using Sales.Data.Output;
using Sales.Tests.Output;

namespace Sales.Tests.Querying;

/// <summary>Pivots, running totals and part periods. They are laid out in memory, so one engine serves.</summary>
public sealed class PivotTests : IDisposable
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    private readonly TestDatabase _database = new();
    private readonly SalesDbContext _db;

    public PivotTests() => _db = _database.Open();

    [OneTimeSetUp]
    public Task FillDatabase() => new Ledger(
    [
        new(6) { Date = new(2024, 1, 1), Store = 3 },
        new(2) { Date = new(2024, 3, 1), Store = 3 },
        new(3) { Date = new(2024, 3, 4), Store = 2 },
        new(16) { Date = new(2024, 3, 11), Store = 2 },
        new(1) { Date = new(2024, 3, 11), Store = 1 },
    ]).SaveAsync(_db);

    public void Dispose()
    {
        _db.Dispose();
        _database.Dispose();
    }

    [Test]
    public void Pivot_RanksItsRowsOverAllColumns() =>
        Revenue.By(Dimension.Store).Top(1).WithTotal().Pivot(Dimension.Month).Run(_db).ToSheet().Csv().Should().Be("""
            store,2024-01,2024-03,Total
            Leeds,0.00,19.00,19.00
            Other,6.00,3.00,9.00
            Total,6.00,22.00,28.00

            """);

    [Test]
    public void Pivot_CarriesARunningTotalThroughEmptyCells() =>
        Revenue.By(Dimension.Month).WithStoreNames("Ely").WithEmptyPeriods().WithRunningTotals().Pivot(Dimension.Category)
            .Run(_db).ToSheet().Csv().Should().Be("""
            month,(none) revenue,(none) revenue-running
            2024-01,6.00,6.00
            2024-02,0.00,6.00
            2024-03,2.00,8.00

            """);

    [Test]
    public void Pivot_GoesThroughJson()
    {
        JsonElement json = JsonSerializer.SerializeToElement(Revenue.By(Dimension.Store).Pivot(Dimension.Month).Run(_db));

        json.GetProperty("Columns").EnumerateArray().Select(column => column.GetString()).Should().Equal("2024-01", "2024-03");
        json.GetProperty("Rows")[1].GetProperty("Cells")[0].GetRawText().Should().ContainAll("Ely", "2024-01", "6.00");
    }

    [Test]
    public void Pivot_RefusesWhatItCannotWorkOut()
    {
        SalesQuery byStore = Revenue.By(Dimension.Store);

        ParameterAtFault(byStore.WithRunningTotals().Pivot(Dimension.Staff)).Should().Be("running");
        ParameterAtFault(byStore.Top(1, [Dimension.Month]).Pivot(Dimension.Month)).Should().Be("within");
        ParameterAtFault(SalesQuery.Of(Measure.Receipts).By(Dimension.Sku).Top(1).Pivot(Dimension.Day)).Should().Be("top");
        ParameterAtFault(byStore.Starting(new(2020, 1, 1)).WithEmptyPeriods().Pivot(Dimension.Day)).Should().Be("pivot");
    }

    [Test]
    public void RunningTotals_RunThroughTimeForEachStoreWhateverTheOrder() =>
        Revenue.By(Dimension.Store, Dimension.Day).OrderByDescending(Measure.Revenue).WithRunningTotals().Run(_db)
            .Select(row => (row.Revenue, row.RunningTotal(Measure.Revenue))).Should().Equal((16, 19), (6, 6), (3, 3), (2, 8), (1, 1));

    [Test]
    public void RunningTotals_WithNoPeriod_RunDownTheRows() =>
        Revenue.By(Dimension.Store).Top(2).WithRunningTotals().Run(_db)
            .Select(row => row.RunningTotal(Measure.Revenue)).Should().Equal(19, 27, 28);

    [Test]
    public void RunningTotals_OfNothingThatAddsUp_AreRefused() =>
        SalesQuery.Of(Measure.DiscountRate, Measure.Receipts).WithRunningTotals().Invoking(query => query.Run(_db))
            .Should().Throw<QueryParameterException>().WithMessage("*do not add up*");

    [TestCase("2024-01-01", "2024-03-31", new[] { false, false })]
    [TestCase("2023-12-31", "2024-03-30", new[] { false, true })]
    [TestCase("2024-01-01", null, new[] { false, true })]
    public void PartPeriods_AreMarked(DateOnly from, DateOnly? to, bool[] marks)
    {
        SalesQuery months = Revenue.By(Dimension.Month).Starting(from);

        SalesTable table = (to is { } last ? months.Finishing(last) : months).Run(_db);

        table.Select(row => row.IsPartPeriod).Should().Equal(marks);
        table.Notices.OfType<PartPeriod>().Should().HaveCount(marks.Count(mark => mark));
    }

    [Test]
    public async Task PartPeriods_AreMarkedInATableButNotInCsv()
    {
        ToolResult table = await Tool.RunAsync("query", _database.Location, "--by", "month");
        ToolResult csv = await Tool.RunAsync("query", _database.Location, "--by", "month", "--format", "csv");

        table.Output.Should().Contain("2024-03 (part)").And.NotContain("2024-01 (part)");
        csv.Output.Should().Be("month,revenue\n2024-01,6.00\n2024-03,22.00\n");
        csv.Errors.Trim().Should().Be("2024-03 is a part period: 11 of its 31 days, from 2024-03-01 to 2024-03-11.");
    }

    [Test]
    public void ADay_IsComparedWithTheSameWeekdayBefore()
    {
        SalesRow monday = Revenue.During(RelativePeriod.Today.AsOf(new(2024, 3, 11))).ComparedWith(Baseline.PreviousByWeekday).Run(_db)[0];

        (monday.Revenue, monday.Previous!.Revenue).Should().Be((17, 3));
    }

    private string ParameterAtFault(PivotQuery pivot) =>
        pivot.Invoking(query => query.Run(_db)).Should().Throw<QueryParameterException>().Which.Parameter;
}
