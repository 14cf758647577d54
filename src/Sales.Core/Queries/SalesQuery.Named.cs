namespace Sales.Core;

public sealed partial class SalesQuery
{
    /// <summary>Revenue by the store's postcode.</summary>
    public static SalesQuery<string, decimal> OfTotalSalesByPostcode() => TotalsBy(Dimension.Postcode, row => row.Postcode);

    /// <summary>Revenue by the store's name.</summary>
    public static SalesQuery<string, decimal> OfTotalSalesByStoreName() => TotalsBy(Dimension.Store, row => row.Store);

    /// <summary>Revenue by staff member.</summary>
    public static SalesQuery<StaffId, decimal> OfTotalSalesByStaffId() => TotalsBy(Dimension.Staff, row => row.StaffId);

    /// <summary>Revenue by product.</summary>
    public static SalesQuery<Sku, decimal> OfTotalSalesBySku() => TotalsBy(Dimension.Sku, row => row.Sku);

    /// <summary>What was paid against what was asked, by staff member.</summary>
    public static SalesQuery<StaffId, SaleAverages> OfAverageSoldForAndSkuPriceByStaffId() =>
        AveragesBy(Dimension.Staff, row => row.StaffId);

    /// <summary>What was paid against what was asked, by product.</summary>
    public static SalesQuery<Sku, SaleAverages> OfAverageSoldForAndSkuPriceBySku() => AveragesBy(Dimension.Sku, row => row.Sku);

    /// <summary>What was paid against what was asked, by the store's name.</summary>
    public static SalesQuery<string, SaleAverages> OfAverageSoldForAndSkuPriceByStoreName() =>
        AveragesBy(Dimension.Store, row => row.Store);

    /// <summary>The sales themselves, each with the file and line that it came from.</summary>
    public static SaleListQuery OfSales() => new(new SalesFilter());

    /// <summary>Who, or what, is discounted more than the rest.</summary>
    /// <param name="by"><see cref="Dimension.Staff"/>, <see cref="Dimension.Store"/> or <see cref="Dimension.Sku"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="by"/> is none of those.</exception>
    public static OutlierQuery OfDiscountOutliers(Dimension by = Dimension.Staff) =>
        by is Dimension.Staff or Dimension.Store or Dimension.Sku
            ? new(by)
            : throw new ArgumentOutOfRangeException(nameof(by), by, "Outliers are found by staff, store or SKU.");

    private static SalesQuery<TKey, decimal> TotalsBy<TKey>(Dimension dimension, Func<SalesRow, TKey> key)
        where TKey : notnull =>
        new(Of(Measure.Revenue).By(dimension), key, row => row.Revenue);

    private static SalesQuery<TKey, SaleAverages> AveragesBy<TKey>(Dimension dimension, Func<SalesRow, TKey> key)
        where TKey : notnull =>
        new(
            Of(Measure.Count, Measure.AverageSoldFor, Measure.AverageSkuPrice).By(dimension),
            key,
            row => new(row.Count, row.AverageSoldFor ?? 0, row.AverageSkuPrice ?? 0));
}
