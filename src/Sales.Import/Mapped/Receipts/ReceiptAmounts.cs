namespace Sales.Import.Mapped.Receipts;

/// <summary>A receipt's own amounts, in ten-thousandths. Each is null where the file gives none.</summary>
internal readonly record struct ReceiptAmounts(long? Discount, long? Subtotal, long? Shipping, long? Tax, long? Total, long? Refunded)
{
    /// <summary>Whether the lines' values depend on these amounts, as against only being checked by them.</summary>
    public bool ChangeLines => Discount is not (null or 0) || Tax is not (null or 0) || Refunded is not (null or 0);

    /// <summary>The amounts that two lines give between them. Exports write a blank or a zero on all lines but one.</summary>
    public ReceiptAmounts With(in ReceiptAmounts other) => new(
        Larger(Discount, other.Discount),
        Larger(Subtotal, other.Subtotal),
        Larger(Shipping, other.Shipping),
        Larger(Tax, other.Tax),
        Larger(Total, other.Total),
        Larger(Refunded, other.Refunded));

    public bool Contradict(in ReceiptAmounts other) =>
        Differ(Discount, other.Discount)
        || Differ(Subtotal, other.Subtotal)
        || Differ(Shipping, other.Shipping)
        || Differ(Tax, other.Tax)
        || Differ(Total, other.Total)
        || Differ(Refunded, other.Refunded);

    /// <summary>The amounts of a receipt that holds only returns, which tills write with either sign. Its lines are its refund.</summary>
    public ReceiptAmounts OfReturns() =>
        new(Discount, Negative(Subtotal), Negative(Shipping), Negative(Tax), Negative(Total), Refunded: null);

    private static long? Negative(long? amount) => amount > 0 ? -amount : amount;

    private static bool Differ(long? left, long? right) => left is not (null or 0) && right is not (null or 0) && left != right;

    private static long? Larger(long? left, long? right) =>
        left is { } one && right is { } other ? long.MaxMagnitude(one, other) : left ?? right;
}
