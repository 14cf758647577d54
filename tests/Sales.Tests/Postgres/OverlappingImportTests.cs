using Sales.Data.Writing;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

/// <summary>On one server, unlike SQLite and Citus, imports of different days do not queue.</summary>
public sealed class OverlappingImportTests
{
    [Test]
    public async Task ImportAsync_WhileAnotherDayIsHalfWritten_RenamesItsStoresAndCommitsFirst()
    {
        using var feeds = new Feeds();
        using var database = new TestDatabase(Engine.Postgres);
        using SalesDbContext slow = database.Open();
        using SalesDbContext quick = database.Open();
        await ImportAsync(slow, Monday);
        await using SalesWriter unfinished = await SalesWriter.BeginAsync(slow, Monday.AddDays(1), Patience);
        await WriteAsync(slow, unfinished, Monday.AddDays(1));

        await feeds.ImportAsync(quick, Monday.AddDays(2)).WaitAsync(Patience);
        SalesQuery.Of(Measure.Count).Run(quick).Single().Count.Should().Be(SalesPerDay + 200);

        await unfinished.CommitAsync();
        SalesQuery.Of(Measure.Count).Run(quick).Single().Count.Should().Be((2 * SalesPerDay) + 200);
    }
}
