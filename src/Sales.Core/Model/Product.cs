namespace Sales.Core;

/// <summary>A product as it stood on one business date.</summary>
public sealed class Product
{
    /// <summary>The business date.</summary>
    public DateOnly Date { get; set; }

    /// <summary>The product's code.</summary>
    public Sku Sku { get; set; }

    /// <summary>The price of one unit, in the database's currency (pounds, not pence).</summary>
    public decimal Price { get; set; }

    /// <summary>The name, where a feed gives one.</summary>
    public string? Name { get; set; }

    /// <summary>The category, where a feed gives one.</summary>
    public string? Category { get; set; }

    /// <summary>What one unit cost the retailer, where a feed says.</summary>
    public decimal? Cost { get; set; }

    /// <summary>Whether the price was taken from a sale in a mapped feed. A price list overwrites such a price.</summary>
    public bool IsInferred { get; set; }
}
