using Sales.Import;

namespace Sales.Tests.Daily;

internal static class Stored
{
    /// <summary>The count and unrounded revenue, which the summaries and the sales must agree on.</summary>
    public static (long Count, decimal Revenue) Totals(this SalesDbContext db)
    {
        SalesQuery query = SalesQuery.Of(Measure.Count, Measure.Revenue).Unrounded();
        (SalesRow summed, SalesRow scanned) = (query.Run(db)[0], query.WithoutSummaries().Run(db)[0]);
        (summed.Count, summed.Revenue).Should().Be((scanned.Count, scanned.Revenue));
        return (summed.Count, summed.Revenue);
    }

    public static void ShouldBeEmpty(this SalesDbContext db)
    {
        new[] { db.Sales.Count(), db.Products.Count(), db.Stores.Count(), db.Imports.Count(), db.RejectedLines.Count() }
            .Should().AllBeEquivalentTo(0);
        db.Totals().Should().Be((0, 0));
    }
}

/// <summary>Acts inside an import, between one batch of sales and the next.</summary>
internal sealed class MidImport(Action act) : IProgress<ImportProgress>
{
    private bool _hasActed;

    public void Report(ImportProgress value)
    {
        if (value.FileName == "sales_two_data.csv" && !_hasActed)
        {
            _hasActed = true;
            act();
        }
    }
}
