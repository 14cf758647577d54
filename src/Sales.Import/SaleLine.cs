namespace Sales.Import;

/// <summary>A line of any feed, read and repaired, as a <see cref="SaleRule"/> sees it. Amounts are for the whole line.</summary>
/// <param name="Source">The feed's name.</param>
/// <param name="BusinessDate">The business date.</param>
/// <param name="Timestamp">When, in UTC, or null if the time is unknown.</param>
/// <param name="Store">The store's name.</param>
/// <param name="StaffId">The staff member.</param>
/// <param name="Sku">The product's code.</param>
/// <param name="Quantity">The units sold, negative for a return.</param>
/// <param name="SoldFor">What the customer paid.</param>
/// <param name="ListValue">What the line was worth before any discount.</param>
/// <param name="Cost">What the line cost the retailer, where that is known.</param>
/// <param name="Receipt">The receipt's number, if any.</param>
public readonly record struct SaleLine(
    string Source,
    DateOnly BusinessDate,
    DateTime? Timestamp,
    string Store,
    StaffId StaffId,
    Sku Sku,
    decimal Quantity,
    decimal SoldFor,
    decimal ListValue,
    decimal? Cost,
    string? Receipt);
