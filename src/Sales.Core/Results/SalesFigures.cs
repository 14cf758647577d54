using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>The measures of a group of sales. Reading one that the query did not ask for is an error, never a zero.</summary>
/// <param name="query">The query that asked.</param>
/// <param name="sums">The group's sums.</param>
/// <param name="receipts">The group's receipts.</param>
[JsonConverter(typeof(ResultJsonConverter<SalesFigures>))]
public class SalesFigures(SalesQuery query, SalesSums sums, ReceiptSums receipts)
{
    /// <inheritdoc cref="Measure.Count" />
    public long Count => (long)this[Measure.Count].GetValueOrDefault();

    /// <inheritdoc cref="Measure.Units" />
    public decimal Units => this[Measure.Units].GetValueOrDefault();

    /// <inheritdoc cref="Measure.Revenue" />
    public decimal Revenue => this[Measure.Revenue].GetValueOrDefault();

    /// <inheritdoc cref="Measure.ListValue" />
    public decimal ListValue => this[Measure.ListValue].GetValueOrDefault();

    /// <inheritdoc cref="Measure.Discount" />
    public decimal Discount => this[Measure.Discount].GetValueOrDefault();

    /// <inheritdoc cref="Measure.DiscountRate" />
    public decimal? DiscountRate => this[Measure.DiscountRate];

    /// <inheritdoc cref="Measure.Refunds" />
    public decimal Refunds => this[Measure.Refunds].GetValueOrDefault();

    /// <inheritdoc cref="Measure.Cost" />
    public decimal? Cost => this[Measure.Cost];

    /// <inheritdoc cref="Measure.Margin" />
    public decimal? Margin => this[Measure.Margin];

    /// <inheritdoc cref="Measure.MarginRate" />
    public decimal? MarginRate => this[Measure.MarginRate];

    /// <summary>The fraction of revenue whose cost is known. It comes with any measure of cost or margin.</summary>
    public decimal? CostCoverage => this[Measure.CostCoverage];

    /// <inheritdoc cref="Measure.AverageSoldFor" />
    public decimal? AverageSoldFor => this[Measure.AverageSoldFor];

    /// <inheritdoc cref="Measure.AverageSkuPrice" />
    public decimal? AverageSkuPrice => this[Measure.AverageSkuPrice];

    /// <inheritdoc cref="Measure.Receipts" />
    public long Receipts => (long)this[Measure.Receipts].GetValueOrDefault();

    /// <inheritdoc cref="Measure.AverageBasket" />
    public decimal? AverageBasket => this[Measure.AverageBasket];

    /// <inheritdoc cref="Measure.Tax" />
    public decimal? Tax => this[Measure.Tax];

    /// <inheritdoc cref="Measure.RevenueWithTax" />
    public decimal RevenueWithTax => this[Measure.RevenueWithTax].GetValueOrDefault();

    internal SalesSums Sums => sums;

    internal SalesQuery Query => query;

    /// <summary>The places to which totals of money are rounded: those of the currency's smallest unit, such as 3 for dinars.</summary>
    public int MoneyPlaces => query.MoneyPlaces;

    /// <summary>A measure's value, or null where it has none, as after a division by zero.</summary>
    /// <exception cref="InvalidOperationException">The query did not ask for the measure.</exception>
    public decimal? this[Measure measure] => Shown(measure, Exact(measure));

    /// <summary>A measure's value before any rounding.</summary>
    /// <exception cref="InvalidOperationException">The query did not ask for the measure.</exception>
    public decimal? Exact(Measure measure)
    {
        if (!query.WorksOut(measure))
        {
            throw new InvalidOperationException($"The query did not ask for {measure}. Add Measure.{measure} to SalesQuery.Of.");
        }

        return WorkOut(measure);
    }

    /// <inheritdoc />
    public override string ToString() => Descriptions.Of(this);

    private protected static decimal? Ratio(decimal? top, decimal? bottom) => bottom == 0 ? null : top / bottom;

    private protected decimal? Shown(Measure measure, decimal? exact) =>
        exact is { } value && query.IsRounded && measure.Kind() == MeasureKind.Money
            ? decimal.Round(value, query.MoneyPlaces, MidpointRounding.AwayFromZero)
            : exact;

    private decimal? WorkOut(Measure measure) => measure switch
    {
        Measure.Count => sums.Count,
        Measure.Units => sums.Units / (decimal)FixedPoint.One,
        Measure.Revenue => FixedPoint.ToDecimal(sums.Revenue),
        Measure.ListValue => FixedPoint.ToDecimal(sums.ListValue),
        Measure.Discount => FixedPoint.ToDecimal(sums.ListValue - sums.Revenue),
        Measure.DiscountRate => Ratio(sums.ListValue - sums.Revenue, sums.ListValue),
        Measure.Refunds => FixedPoint.ToDecimal(sums.Refunds),
        Measure.Cost => sums.CostedCount == 0 ? null : FixedPoint.ToDecimal(sums.Cost),
        Measure.Margin => sums.CostedCount == 0 ? null : FixedPoint.ToDecimal(sums.CostedRevenue - sums.Cost),
        Measure.MarginRate => Ratio(sums.CostedRevenue - sums.Cost, sums.CostedRevenue),
        Measure.CostCoverage => Ratio(sums.CostedRevenue, sums.Revenue),
        Measure.AverageSoldFor => Ratio(sums.Revenue, sums.Units),
        Measure.AverageSkuPrice => Ratio(sums.ListValue, sums.Units),
        Measure.Receipts => receipts.Count,
        Measure.AverageBasket => Ratio(receipts.Revenue, receipts.Count * FixedPoint.One),
        Measure.Tax => sums.TaxedCount == 0 ? null : FixedPoint.ToDecimal(sums.Tax),
        Measure.RevenueWithTax => FixedPoint.ToDecimal(sums.Revenue) + FixedPoint.ToDecimal(sums.Tax),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };
}
