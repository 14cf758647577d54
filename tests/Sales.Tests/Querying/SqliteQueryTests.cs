using Sales.Data.Sqlite;

namespace Sales.Tests.Querying;

/// <summary>What can happen only to a SQLite file.</summary>
public sealed class SqliteQueryTests
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task RunAsync_CancelledDuringAStatement_StopsIt()
    {
        const int Sales = 20_000;
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        await new Ledger(Enumerable.Repeat(new Line(1), Sales)).SaveAsync(db);
        using var cancellation = new CancellationTokenSource();
        int summed = 0;

        // The statement rounds each sale, which gives the test a way in while it runs.
        db.Sqlite().CreateFunction("round", (double amount) =>
        {
            summed++;
            cancellation.Cancel();
            return amount;
        });

        await Revenue.WithoutSummaries().Awaiting(query => query.RunAsync(db, cancellation.Token))
            .Should().ThrowAsync<OperationCanceledException>();
        summed.Should().BeInRange(1, Sales - 1);
        Revenue.Run(db)[0].Revenue.Should().Be(Sales);
    }

    [Test]
    public async Task Run_WhenAClientHasDroppedATrigger_TrustsNoSummary()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        await new Ledger([new(1), new(2)]).SaveAsync(db);

        db.Sqlite().Execute("DROP TRIGGER Sales_MarkStale_Delete; DELETE FROM Sales WHERE Line = 1");

        Revenue.Run(db)[0].Revenue.Should().Be(2);
    }

    [Test]
    public async Task Run_WhenAClientHasDeletedASalesStoreAndProduct_StillCountsIt()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        await new Ledger([new(5) { Store = 2, Sku = "420" }]).SaveAsync(db);
        SalesQuery query = Revenue.By(Dimension.Store, Dimension.Product);

        db.Sqlite().Execute("PRAGMA foreign_keys = OFF; DELETE FROM Stores; DELETE FROM Products");

        SalesRow row = query.Run(db).Single();
        (row.Store, row.Product, row.Revenue).Should().Be(("Store 2", "420", 5));
        (await SalesQuery.OfSales().PageAsync(db)).Sales.Should().ContainSingle();
    }
}
