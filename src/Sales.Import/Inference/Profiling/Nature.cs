namespace Sales.Import.Inference;

/// <summary>What part a column of numbers plays. Where several explain a sum equally well, the earlier is believed.</summary>
internal enum Nature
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

/// <summary>Tells a column's nature from its name. The arithmetic then tests it, and tells that of a column with no known name.</summary>
internal static class Natures
{
    private const Word Money = Word.Takings | Word.Discount | Word.Tax | Word.Shipping | Word.Extra | Word.Modifier | Word.Refund
        | Word.Fee | Word.Cost | Word.Profit | Word.Payout;

    // "Shipping tax" is shipping, "discount tax" is tax, and "total discount" is a discount.
    private static readonly (Word Word, Nature Nature)[] StrongestFirst =
    [
        (Word.Profit, Nature.Profit), (Word.Shipping, Nature.Shipping), (Word.Extra, Nature.Extra), (Word.Fee, Nature.Fee),
        (Word.Tax, Nature.Tax), (Word.Refund, Nature.Refund), (Word.Discount, Nature.Discount), (Word.Cost, Nature.Cost),
        (Word.Tender, Nature.None), (Word.Modifier, Nature.Modifier), (Word.Payout, Nature.Payout), (Word.Takings, Nature.Goods),
    ];

    public static Nature Of(Column column)
    {
        if (column.Says(Word.Measure | Word.Balance | Word.Postcode | Word.Status | Word.Cancelled))
        {
            return Nature.None;
        }

        if (IsCode(column))
        {
            return Nature.None;
        }

        if (column.Says(Word.Quantity) && !column.Says(Word.Price | Word.Amount | Word.Cost | Word.Paid | Word.Discount | Word.Tax))
        {
            return Nature.Quantity;
        }

        // A discount on the way of paying is the bank's or the marketplace's, and leaves the price of the goods alone.
        if (column.Says(Word.Discount) && column.Says(Word.Paid | Word.Tender))
        {
            return Nature.Fee;
        }

        if (column.Says(Word.Shipping) && column.Says(Word.Customer) && (column.Words & Money) == Word.Shipping && !HasFractions(column))
        {
            return Nature.None;
        }

        Nature nature = Array.Find(StrongestFirst, entry => column.Says(entry.Word)).Nature;
        if (column.IsRate)
        {
            return nature is Nature.Discount or Nature.Tax ? nature : RateOfUnknown(column);
        }

        bool saysNothing = column.Words == Word.None || (!column.Says(Money | Word.Tender | Word.Customer) && HasFractions(column));
        return saysNothing ? Nature.Unknown : nature;
    }

    private static Nature RateOfUnknown(Column column) => (column.Words & ~Word.Rate) == 0 ? Nature.Unknown : Nature.None;

    // "Sale ID" and "SKU" are codes, but "SKU Subtotal" is not, nor is anything with cents.
    private static bool IsCode(Column column)
    {
        if (column.Says(Word.Code | Word.Date | Word.Time | Word.Type))
        {
            return !(column.Says(Money) && HasFractions(column));
        }

        return column.Says(Word.Sku) && !column.Says(Money | Word.Quantity);
    }

    private static bool HasFractions(Column column) =>
        column.Any(cell => cell.ProvenMark is { } mark && !decimal.IsInteger(cell.AmountWith(mark)!.Value.Value)
            || cell is { IsMarkedAsNumber: true, IsNumber: true } && !decimal.IsInteger(cell.AmountWith('.')!.Value.Value));
}
