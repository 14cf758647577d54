namespace Sales.Core;

/// <summary>What sort of number a measure is, which decides how it is rounded and shown.</summary>
public enum MeasureKind
{
    /// <summary>A number of things.</summary>
    Number,

    /// <summary>A total of money, rounded once to the currency's places unless the query says otherwise.</summary>
    Money,

    /// <summary>An average of money, never rounded.</summary>
    Average,

    /// <summary>A fraction, in which 0.05 is five per cent.</summary>
    Rate,
}

/// <summary>Facts about measures and dimensions.</summary>
public static class QueryTerms
{
    /// <summary>What sort of number the measure is.</summary>
    public static MeasureKind Kind(this Measure measure) => measure switch
    {
        Measure.Count or Measure.Units or Measure.Receipts => MeasureKind.Number,
        Measure.DiscountRate or Measure.MarginRate or Measure.CostCoverage => MeasureKind.Rate,
        Measure.AverageSoldFor or Measure.AverageSkuPrice or Measure.AverageBasket => MeasureKind.Average,
        _ => MeasureKind.Money,
    };

    /// <summary>Whether the measure's values for separate groups add up to its value for them all. Groups can share a receipt.</summary>
    public static bool AddsUp(this Measure measure) =>
        measure != Measure.Receipts && measure.Kind() is MeasureKind.Number or MeasureKind.Money;

    /// <summary>Whether the dimension is a day, week, month, quarter or year.</summary>
    public static bool IsPeriod(this Dimension dimension) => dimension is >= Dimension.Day and <= Dimension.Year;

    /// <summary>The measure's name in options and output, such as <c>list-value</c>.</summary>
    public static string Name(this Measure measure) => Names.Of(measure);

    /// <summary>The dimension's name in options and output, such as <c>postcode-area</c>.</summary>
    public static string Name(this Dimension dimension) => Names.Of(dimension);
}
