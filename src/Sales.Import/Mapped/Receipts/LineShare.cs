namespace Sales.Import.Mapped.Receipts;

/// <summary>What is amiss with a receipt that was stored all the same.</summary>
[Flags]
internal enum ReceiptDoubts : byte
{
    None = 0,
    MissesSubtotal = 1,
    DiscountExceedsLines = 2,
    AmountsDiffer = 4,
    TaxMayBeIncluded = 8,
    LikeAnother = 16,
    DiscountNotOnGoods = 32,
}

/// <summary>What a sale line comes to once it has its share of its receipt's amounts.</summary>
internal readonly record struct LineShare : IComparable<LineShare>, IPositioned
{
    public long Position { get; init; }

    /// <summary>The line's value as it is stored.</summary>
    public LineValue Value { get; init; }

    /// <summary>The return that stands for the line's share of the receipt's refund, if it has one.</summary>
    public LineValue? Returned { get; init; }

    /// <summary>Whether the whole receipt was refunded, so that <see cref="Returned"/> is no estimate.</summary>
    public bool IsWhollyRefunded { get; init; }

    /// <summary>The line of the file that keeps the receipt's amounts from being shared, if one does.</summary>
    public long? FaultyLine { get; init; }

    /// <summary>The receipt's shipping. Only its first line has this and the rest.</summary>
    public long Shipping { get; init; }

    public ReceiptDoubts Doubts { get; init; }

    /// <summary>The receipt's subtotal less what its lines come to.</summary>
    public long Shortfall { get; init; }

    public int CompareTo(LineShare other) => Position.CompareTo(other.Position);
}
