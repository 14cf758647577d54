namespace Sales.Import.Inference;

/// <summary>What part a column of numbers plays. Where several explain a sum equally well, the earlier is believed.</summary>
internal enum AmountKind
{
    /// <summary>It is no money and no quantity.</summary>
    None,
    Quantity,

    /// <summary>It could be the takings.</summary>
    Goods,
    Discount,
    Tax,
    Shipping,
    Extra,
    Modifier,
    Refund,
    Fee,
    Cost,
    Profit,
    Payout,

    /// <summary>Its name says nothing, so it could be any of these.</summary>
    Unknown,
}

/// <summary>Tells a column's kind from its name. The arithmetic then tests it, and tells that of a column with no known name.</summary>
internal static class AmountKinds
{
    private const Word Money = Word.Takings | Word.Discount | Word.Tax | Word.Shipping | Word.Extra | Word.Modifier | Word.Refund
        | Word.Fee | Word.Cost | Word.Profit | Word.Payout;

    // "Shipping tax" is shipping, "discount tax" is tax, and "total discount" is a discount.
    private static readonly (Word Word, AmountKind Kind)[] StrongestFirst =
    [
        (Word.Profit, AmountKind.Profit),
        (Word.Shipping, AmountKind.Shipping),
        (Word.Extra, AmountKind.Extra),
        (Word.Fee, AmountKind.Fee),
        (Word.Tax, AmountKind.Tax),
        (Word.Refund, AmountKind.Refund),
        (Word.Discount, AmountKind.Discount),
        (Word.Cost, AmountKind.Cost),
        (Word.Tender, AmountKind.None),
        (Word.Modifier, AmountKind.Modifier),
        (Word.Payout, AmountKind.Payout),
        (Word.Takings, AmountKind.Goods),
    ];

    public static AmountKind Of(Column column)
    {
        if (column.Says(Word.Measure | Word.Balance | Word.Postcode | Word.Status | Word.Cancelled))
        {
            return AmountKind.None;
        }

        if (IsCode(column))
        {
            return AmountKind.None;
        }

        if (column.Says(Word.Quantity) && !column.Says(Word.Price | Word.Amount | Word.Cost | Word.Paid | Word.Discount | Word.Tax))
        {
            return AmountKind.Quantity;
        }

        // A discount on the way of paying is the bank's or the marketplace's, and leaves the price of the goods alone.
        if (column.Says(Word.Discount) && column.Says(Word.Paid | Word.Tender))
        {
            return AmountKind.Fee;
        }

        // Whole numbers under such a name as "Shipping phone" are part of an address.
        if (column.Says(Word.Shipping) && column.Says(Word.Customer) && (column.Words & Money) == Word.Shipping && !HasFractions(column))
        {
            return AmountKind.None;
        }

        AmountKind kind = Array.Find(StrongestFirst, entry => column.Says(entry.Word)).Kind;
        if (column.IsRate)
        {
            return kind is AmountKind.Discount or AmountKind.Tax ? kind : KindOfOtherRate(column);
        }

        bool saysNothing = column.Words == Word.None || (!column.Says(Money | Word.Tender | Word.Customer) && HasFractions(column));
        return saysNothing ? AmountKind.Unknown : kind;
    }

    private static AmountKind KindOfOtherRate(Column column) => column.SaysOnly(Word.Rate) ? AmountKind.Unknown : AmountKind.None;

    // "Sale ID" and "SKU" are codes, but "SKU Subtotal" is not, nor is anything with cents.
    private static bool IsCode(Column column)
    {
        if (column.Says(Word.Code | Word.Date | Word.Time | Word.Type))
        {
            return !(column.Says(Money) && HasFractions(column));
        }

        return column.Says(Word.Sku) && !column.Says(Money | Word.Quantity);
    }

    private static bool HasFractions(Column column) => column.Any(HasFraction);

    // 1,500 may be a whole number, so a value counts only where its decimal mark is certain.
    private static bool HasFraction(Cell cell)
    {
        char? certainMark = cell.IsMarkedAsNumber ? '.' : cell.ProvenMark;
        return certainMark is { } mark && cell.AmountWith(mark) is { } amount && !decimal.IsInteger(amount.Value);
    }
}
