namespace Sales.Tests.Querying.Properties;

public sealed class SqliteRandomQueryTests
{
    [Test]
    public async Task Summaries_AgreeAfterInsertOrReplace()
    {
        using var database = new TestDatabase();
        using SalesDbContext db = database.Open();
        Trial trial = await Trial.BeginAsync(db, seed: 6);

        for (int round = 0; round < 4; round++)
        {
            await trial.WriteAsync(AnyWrite.InsertOrReplace);
            await trial.CheckEverySummaryAsync();
        }

        trial.TablesRead.Should().Contain(["Sales", "SummaryByStore", "SummaryBySku", "SummaryOfReceipts"]);
    }
}
