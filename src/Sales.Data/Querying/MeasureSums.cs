namespace Sales.Data.Querying;

/// <summary>The sums that each measure is worked out from.</summary>
internal static class MeasureSums
{
    /// <summary>What it takes to give a catalogue's cost to the sales that have none.</summary>
    public const FactColumns ForCatalogueCosts =
        FactColumns.Count | FactColumns.Units | FactColumns.Revenue | FactColumns.CostedUnits | FactColumns.CostedRevenue;

    public static FactColumns Of(SalesQuery query) =>
        Enum.GetValues<Measure>().Where(query.WorksOut).Aggregate(FactColumns.None, (sums, measure) => sums | Of(measure));

    private static FactColumns Of(Measure measure) => measure switch
    {
        Measure.Count => FactColumns.Count,
        Measure.Units => FactColumns.Units,
        Measure.Revenue => FactColumns.Revenue,
        Measure.ListValue => FactColumns.ListValue,
        Measure.Refunds => FactColumns.Refunds,
        Measure.Discount or Measure.DiscountRate => FactColumns.ListValue | FactColumns.Revenue,
        Measure.Cost or Measure.Margin or Measure.MarginRate => FactColumns.CostedCount | FactColumns.CostedRevenue | FactColumns.Cost,
        Measure.CostCoverage => FactColumns.CostedRevenue | FactColumns.Revenue,
        Measure.Tax => FactColumns.TaxedCount | FactColumns.Tax,
        Measure.RevenueWithTax => FactColumns.Revenue | FactColumns.Tax,
        Measure.AverageSoldFor => FactColumns.Revenue | FactColumns.Units,
        Measure.AverageSkuPrice => FactColumns.ListValue | FactColumns.Units,

        // Receipts have statements of their own, but groups that have none must still get a row.
        Measure.Receipts or Measure.AverageBasket => FactColumns.Count,
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };
}
