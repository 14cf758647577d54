using Sales.Data.Providers;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

/// <summary>The stored figures of a file's sales, in pounds rather than ten-thousandths.</summary>
internal static class FeedFigures
{
    public static IEnumerable<(string Sku, decimal SoldFor)> Revenues(this Feed feed) =>
        feed.Rows.Select(row => (row.Sku, Of(row.SoldFor)));

    public static IEnumerable<decimal?> Taxes(this Feed feed) => feed.Rows.Select(row => row.Tax is { } tax ? Of(tax) : (decimal?)null);

    public static IEnumerable<decimal> Discounts(this Feed feed) => feed.Rows.Select(row => Of(row.ListValue - row.SoldFor));

    public static IEnumerable<decimal> Units(this Feed feed) => feed.Rows.Select(row => Of(row.Quantity));

    public static decimal Total(this IEnumerable<SaleRow> rows, Func<SaleRow, long?> amount) => Of(rows.Sum(amount) ?? 0);

    private static decimal Of(long tenThousandths) => FixedPoint.ToDecimal(tenThousandths);
}
