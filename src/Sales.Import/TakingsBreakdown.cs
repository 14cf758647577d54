namespace Sales.Import;

/// <summary>The way from gross sales to net sales, for the sales in an import's files, whether they were stored now or before.</summary>
/// <remarks>Amounts are unrounded, and without tax wherever the feed says what the tax is.</remarks>
public sealed record TakingsBreakdown
{
    /// <summary>What the goods that were sold were worth before any discount.</summary>
    public decimal GrossSales { get; init; }

    /// <summary>What was taken off those goods.</summary>
    public decimal Discounts { get; init; }

    /// <summary>What was paid back for returns.</summary>
    public decimal Refunds { get; init; }

    /// <summary>Gross sales less discounts and refunds, which queries call revenue.</summary>
    public decimal NetSales => GrossSales - Discounts - Refunds;

    /// <summary>The tax on net sales, or null if the files give none.</summary>
    public decimal? Tax { get; init; }

    /// <summary>What the files hold that is no sale, such as tips, gift cards, voids and shipping.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>The part of <see cref="Refunds"/> that is an estimate, as the files do not say which goods a part refund was for.</summary>
    public decimal EstimatedRefunds { get; init; }

    /// <summary>The returns that were made from receipts' refunds. Each counts as a record that was read.</summary>
    public long DerivedReturns { get; init; }
}

/// <summary>Something in a file that is not counted as sales.</summary>
/// <param name="Name">What it is, such as <c>tips</c>, or the mapping's reason for skipping it.</param>
/// <param name="Count">The lines or, for shipping, the receipts.</param>
/// <param name="Amount">What they come to as the file has them. A line with no amount that can be read adds nothing.</param>
public sealed record LeftOut(string Name, long Count, decimal Amount);
