namespace Sales.Import;

/// <summary>What a mapped line must keep to. One that breaks a rule is rejected like any other.</summary>
public sealed record MappingRules
{
    /// <summary>The file's columns that may not be blank.</summary>
    public IReadOnlyList<string> RequiredFields { get; init; } = [];

    /// <summary>
    /// Sums that each line's numbers should keep, such as <c>[Qty] * [Price] = [Total] within 0.01</c>. An odd line that breaks one
    /// is stored with a warning. Where most lines do, they are rejected.
    /// </summary>
    public IReadOnlyList<string> Equations { get; init; } = [];

    /// <summary>The lowest price of one unit, before any discount.</summary>
    public decimal? MinPrice { get; init; }

    /// <summary>The most units on a line, sold or returned.</summary>
    public decimal? MaxQuantity { get; init; }

    /// <summary>The most decimal places in a unit price or a total, not counting zeros at the end.</summary>
    public int? MaxDecimals { get; init; }

    /// <summary>What the product's code or its name must start with.</summary>
    public string? ProductPrefix { get; init; }
}
