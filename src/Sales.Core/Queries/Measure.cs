namespace Sales.Core;

/// <summary>Something to work out for a group of sales. Returns count against it. A ratio is always a ratio of sums.</summary>
public enum Measure
{
    /// <summary>The number of sale lines, returns included.</summary>
    Count,

    /// <summary>The quantity sold less the quantity returned.</summary>
    Units,

    /// <summary>What customers paid, less refunds.</summary>
    Revenue,

    /// <summary>What the sales were worth before discounts.</summary>
    ListValue,

    /// <summary>List value less revenue.</summary>
    Discount,

    /// <summary>Discount over list value, as a fraction.</summary>
    DiscountRate,

    /// <summary>What was paid back, as a positive amount.</summary>
    Refunds,

    /// <summary>The cost of the sales whose cost is known. No value if there are none.</summary>
    Cost,

    /// <summary>Revenue less cost, over the sales whose cost is known. No value if there are none.</summary>
    Margin,

    /// <summary>Margin over the revenue of the sales whose cost is known, as a fraction.</summary>
    MarginRate,

    /// <summary>Revenue over units.</summary>
    AverageSoldFor,

    /// <summary>List value over units.</summary>
    AverageSkuPrice,

    /// <summary>The number of receipts, each distinct within its store and business date.</summary>
    Receipts,

    /// <summary>The revenue of the sales that have a receipt, over the number of receipts.</summary>
    AverageBasket,

    /// <summary>The fraction of revenue whose cost is known, and so how much of it the margin speaks for.</summary>
    CostCoverage,

    /// <summary>The tax on the sales whose tax is known, less that refunded. No value if there are none.</summary>
    Tax,

    /// <summary>Revenue plus the tax that is known.</summary>
    RevenueWithTax,
}
