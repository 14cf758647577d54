namespace Sales.Core;

/// <summary>What a catalogue describes.</summary>
public enum CatalogueKind
{
    /// <summary>Products, by SKU.</summary>
    Products,

    /// <summary>Stores, by code, name or id.</summary>
    Stores,

    /// <summary>Staff, by id.</summary>
    Staff,
}

/// <summary>What a catalogue says of one product, store or staff member, from a date until that of its next entry.</summary>
public sealed class CatalogueEntry
{
    /// <summary>The catalogue that holds the entry.</summary>
    public CatalogueKind Kind { get; set; }

    /// <summary>The SKU, the staff id, or the store's code, name or id.</summary>
    public string Key { get; set; } = "";

    /// <summary>The first business date on which the entry holds, or <see cref="DateOnly.MinValue"/> if it always has.</summary>
    public DateOnly From { get; set; }

    /// <summary>The name.</summary>
    public string? Name { get; set; }

    /// <summary>A product's category.</summary>
    public string? Category { get; set; }

    /// <summary>What one unit of a product costs the retailer.</summary>
    public decimal? Cost { get; set; }

    /// <summary>A store's postcode.</summary>
    public string? Postcode { get; set; }

    /// <summary>Whatever else the catalogue says.</summary>
    public AttributeSet Attributes { get; set; } = AttributeSet.Empty;
}
