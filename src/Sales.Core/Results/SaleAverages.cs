namespace Sales.Core;

/// <summary>What a unit sold for against its price, unrounded. Both are 0 where returns cancel every unit.</summary>
/// <param name="Count">The number of sales.</param>
/// <param name="AverageSoldFor">Revenue over units.</param>
/// <param name="AverageSkuPrice">List value over units, so each sale counts at its own day's price.</param>
public sealed record SaleAverages(long Count, decimal AverageSoldFor, decimal AverageSkuPrice);
