namespace Sales.Tests.Querying;

public sealed class RunningTests(Engine engine) : QueryFixture(engine)
{
    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);

    [Test]
    public async Task EveryKindOfQuery_WhenCancelled_ThrowsAndLeavesTheContextFit()
    {
        await GivenAsync(new Line(1));
        var cancelled = new CancellationToken(canceled: true);
        Func<Task>[] runs =
        [
            () => Revenue.RunAsync(Db, cancelled),
            () => SalesQuery.OfTotalSalesBySku().RunAsync(Db, cancelled),
            () => SalesQuery.OfDiscountOutliers().RunAsync(Db, cancelled),
            () => SalesQuery.OfSales().PageAsync(Db, cancellationToken: cancelled),
            () => SalesQuery.OfSales().StreamAsync(Db, cancelled).ToListAsync().AsTask(),
            () => Db.ReportAsync(cancellationToken: cancelled),
        ];

        foreach (Func<Task> run in runs)
        {
            await run.Should().ThrowAsync<OperationCanceledException>();
        }

        Db.Database.CurrentTransaction.Should().BeNull();
        Revenue.Run(Db)[0].Revenue.Should().Be(1);
    }

    [Test]
    public async Task StreamAsync_CancelledPartWay_Stops()
    {
        await GivenAsync(new(1), new(2));
        using var cancellation = new CancellationTokenSource();
        await using IAsyncEnumerator<SaleDetail> sales = SalesQuery.OfSales().StreamAsync(Db, cancellation.Token).GetAsyncEnumerator();
        await sales.MoveNextAsync();

        await cancellation.CancelAsync();

        await sales.Awaiting(rest => rest.MoveNextAsync()).Should().ThrowAsync<OperationCanceledException>();
    }

    [Test]
    public async Task Run_InTheCallersTransaction_SeesItsChangesAndLeavesItOpen()
    {
        await GivenAsync(new(1), new(2));
        await Db.Database.BeginTransactionAsync();
        await Db.Sales.Where(sale => sale.Line == 1).ExecuteDeleteAsync();

        Revenue.Run(Db)[0].Revenue.Should().Be(2);

        await Db.Database.RollbackTransactionAsync();
        Revenue.Run(Db)[0].Revenue.Should().Be(3);
    }

    [Test]
    public async Task Run_AfterAWriteOnAnotherConnection_SeesIt()
    {
        await GivenAsync(new(1), new(2));
        decimal before = Revenue.Run(Db)[0].Revenue;

        using (SalesDbContext other = Database.Open())
        {
            await other.Sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.SoldFor, 5));
        }

        (before, Revenue.Run(Db)[0].Revenue).Should().Be((3, 10));
    }
}
