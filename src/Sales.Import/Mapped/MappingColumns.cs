namespace Sales.Import;

/// <summary>The columns or JSON keys that hold each part of a sale. Of several, a line uses the first that is not blank.</summary>
/// <remarks>An amount may be a sum of columns, such as <c>paid - tax</c>. A column that really has such a name wins.</remarks>
public sealed record MappingColumns
{
    /// <summary>The product's code. Without it, <see cref="Name"/> stands in.</summary>
    public IReadOnlyList<string> Sku { get; init; } = [];

    /// <summary>The product's name.</summary>
    public IReadOnlyList<string> Name { get; init; } = [];

    /// <summary>The size, colour or the like, which is joined to the name as <c>Coat - L</c>.</summary>
    public IReadOnlyList<string> Variant { get; init; } = [];

    /// <summary>The product's category.</summary>
    public IReadOnlyList<string> Category { get; init; } = [];

    /// <summary>The units, negative for a return. Without it each line is one unit.</summary>
    public IReadOnlyList<string> Quantity { get; init; } = [];

    /// <summary>The price of one unit before any discount.</summary>
    public IReadOnlyList<string> UnitPrice { get; init; } = [];

    /// <summary>What was paid for the line. It wins over quantity × unit price − discount.</summary>
    public IReadOnlyList<string> Total { get; init; } = [];

    /// <summary>The amount taken off the line, with either sign.</summary>
    public IReadOnlyList<string> Discount { get; init; } = [];

    /// <summary>The discount as a rate, such as <c>25</c> or <c>25%</c>, for a line that has no <see cref="Discount"/>.</summary>
    public IReadOnlyList<string> DiscountPercent { get; init; } = [];

    /// <summary>
    /// The amount that the <see cref="Discount"/> was taken from. Where this shows that both include tax that <see cref="Total"/>
    /// does not, the tax is taken out of the discount.
    /// </summary>
    public IReadOnlyList<string> DiscountedFrom { get; init; } = [];

    /// <summary>The line's tax.</summary>
    public IReadOnlyList<string> Tax { get; init; } = [];

    /// <summary>The tax as a rate, such as <c>20</c> or <c>20%</c>, for a line that has no <see cref="Tax"/>.</summary>
    public IReadOnlyList<string> TaxPercent { get; init; } = [];

    /// <summary>What one unit cost the retailer.</summary>
    public IReadOnlyList<string> UnitCost { get; init; } = [];

    /// <summary>What the whole line cost the retailer. It wins over <see cref="UnitCost"/>.</summary>
    public IReadOnlyList<string> Cost { get; init; } = [];

    /// <summary>The date, which may hold the time.</summary>
    public IReadOnlyList<string> Date { get; init; } = [];

    /// <summary>The time of day.</summary>
    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The name of the line's time zone.</summary>
    public IReadOnlyList<string> TimeZone { get; init; } = [];

    /// <summary>The currency's ISO code, which must be the same on every line.</summary>
    public IReadOnlyList<string> Currency { get; init; } = [];

    /// <summary>The store's code or name.</summary>
    public IReadOnlyList<string> Store { get; init; } = [];

    /// <summary>The store's name, where <see cref="Store"/> is a code.</summary>
    public IReadOnlyList<string> StoreName { get; init; } = [];

    /// <summary>The store's postcode.</summary>
    public IReadOnlyList<string> Postcode { get; init; } = [];

    /// <summary>The staff member's code.</summary>
    public IReadOnlyList<string> Staff { get; init; } = [];

    /// <summary>The receipt's number.</summary>
    public IReadOnlyList<string> Receipt { get; init; } = [];

    /// <summary>The line's own id. Only with this are repeated lines dropped.</summary>
    public IReadOnlyList<string> Id { get; init; } = [];
}
