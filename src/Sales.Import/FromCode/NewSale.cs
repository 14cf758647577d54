namespace Sales.Import;

/// <summary>One line of a receipt, as an app gives it to <see cref="SaleImporter"/>. Amounts are for the whole line.</summary>
/// <param name="Store">The store's name. A new store is added.</param>
/// <param name="Sku">The product's code. A new product is added.</param>
/// <param name="SoldFor">What the customer paid, which is kept to four places. Negative for a refund.</param>
/// <param name="SoldAt">When. The business date and the hour follow from it, in the source's time zone.</param>
public sealed record NewSale(string Store, Sku Sku, decimal SoldFor, DateTimeOffset SoldAt)
{
    /// <summary>The line's own id, distinct within its store and business date. It makes a retry safe.</summary>
    public string? Id { get; init; }

    /// <summary>The number of the receipt or order, which its lines share.</summary>
    public string? Receipt { get; init; }

    /// <summary>The units sold. The default is 1. Those of a refund count as returned, whatever their sign.</summary>
    public decimal Quantity { get; init; } = 1;

    /// <summary>The amount that was taken off the line to give <see cref="SoldFor"/>.</summary>
    public decimal Discount { get; init; }

    /// <summary>The line's tax, if it is known. <see cref="SaleSource.PricesIncludeTax"/> says whether the amounts hold it.</summary>
    public decimal? Tax { get; init; }

    /// <summary>What the line cost the retailer, if that is known.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Who made the sale.</summary>
    public StaffId StaffId { get; init; }

    /// <summary>The product's name.</summary>
    public string? Name { get; init; }

    /// <summary>The product's category.</summary>
    public string? Category { get; init; }

    /// <summary>The store's postcode.</summary>
    public string? Postcode { get; init; }

    /// <summary>Further facts to group and filter by, under names of your own, such as <c>payment</c>.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = AttributeSet.Empty;

    /// <summary>False where only the day is known. The date that <see cref="SoldAt"/> shows is then the business date.</summary>
    public bool IsTimeKnown { get; init; } = true;
}
