using Sales.Data.Providers;

namespace Sales.Tests.Querying.Properties;

/// <summary>Random queries against a plain calculation, with summaries on and off and with random writes in between.</summary>
public sealed class RandomQueryTests(Engine engine) : DatabaseFixture(engine)
{
    [TestCase(1u)]
    [TestCase(2u)]
    public async Task Run_AgreesWithAPlainCalculation(uint seed)
    {
        Trial trial = await Trial.BeginAsync(Db, seed);

        for (int round = 0; round < 60; round++)
        {
            await trial.CheckAsync(trial.Next(AnyQuery.Composed));
            if (round % 3 == 2)
            {
                await trial.WriteAsync(round % 12 == 5 ? AnyWrite.Catalogues : AnyWrite.Portable);
            }
        }

        trial.TablesRead.Should().Contain(["Sales", "SummaryByStore", "SummaryByProduct", "SummaryBySku"]);
    }

    // The planner has more summaries to choose from where all the sales are of one kind.
    [TestCase("Tea", "SummaryByProduct")]
    [TestCase(null, "SummaryByStaff")]
    public async Task Run_OnSalesThatAllHaveNamesOrAllLackThem_AgreesWithAPlainCalculation(string? name, string table)
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 7, line => line with { Name = name, Category = null });
        await trial.CheckEverySummaryAsync();

        for (int round = 0; round < 20; round++)
        {
            await trial.CheckAsync(trial.Next(AnyQuery.Composed));
        }

        trial.TablesRead.Should().Contain(table);
    }

    // This is rare in a random query.
    [Test]
    public async Task Run_CountsTheReceiptsOfOtherRowsAfresh()
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 3);
        SalesQuery receipts = SalesQuery.Of(Measure.Receipts, Measure.AverageBasket).WithTotal()
            .Starting(new(2024, 1, 1)).Finishing(new(2024, 3, 31)).ComparedWith(Baseline.LastYear);

        foreach (Dimension dimension in Enum.GetValues<Dimension>().Except([Dimension.Weekday]))
        {
            await trial.CheckAsync(receipts.By(dimension, Dimension.Weekday).Top(2, within: [Dimension.Weekday]));
        }
    }

    [Test]
    public async Task NamedQueries_AgreeWithAPlainCalculation()
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 4);

        for (int round = 0; round < 8; round++)
        {
            await trial.CheckAsync(SalesQuery.OfTotalSalesByPostcode(), trial.Ledger.PostcodeOf, Total);
            await trial.CheckAsync(SalesQuery.OfTotalSalesByStoreName(), trial.Ledger.StoreOf, Total);
            await trial.CheckAsync(SalesQuery.OfTotalSalesByStaffId(), line => line.Staff, Total);
            await trial.CheckAsync(SalesQuery.OfTotalSalesBySku(), line => line.Sku, Total);
            await trial.CheckAsync(SalesQuery.OfAverageSoldForAndSkuPriceByStaffId(), line => line.Staff, Averages);
            await trial.CheckAsync(SalesQuery.OfAverageSoldForAndSkuPriceBySku(), line => line.Sku, Averages);
            await trial.CheckAsync(SalesQuery.OfAverageSoldForAndSkuPriceByStoreName(), trial.Ledger.StoreOf, Averages);
            await trial.WriteAsync(AnyWrite.Portable);
        }

        trial.TablesRead.Should()
            .Contain(["SummaryByStore", "SummaryByStoreStaff", "SummaryBySku", "SummaryByStoreSku", "SummaryByStaffSku"]);

        static decimal Total(Line[] lines) => PlainFigures.ToPenny(lines.Value(Measure.Revenue))!.Value;

        static SaleAverages Averages(Line[] lines) =>
            new(lines.Length, lines.Value(Measure.AverageSoldFor) ?? 0, lines.Value(Measure.AverageSkuPrice) ?? 0);
    }

    [Test]
    public async Task Summaries_AgreeAfterEveryWrite()
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 5);

        for (int round = 0; round < 14; round++)
        {
            await trial.WriteAsync(AnyWrite.Portable);
            await trial.CheckEverySummaryAsync();
        }

        trial.TablesRead.Should().Contain(SummaryTable.All.Select(table => table.Name).Except(["SummaryByStaff"]));
    }
}
