namespace Sales.Import.Inference;

/// <summary>How surely a column's name says that it is net sales. Names only break the ties that the arithmetic leaves.</summary>
internal static class NameRanks
{
    public const int OfNetSales = 5;
    public const int OfGoods = 4;
    public const int OfAnyAmount = 3;
    public const int OfPrice = 2;
    public const int OfListPrice = 1;

    public static int Of(AmountColumn amount)
    {
        Column column = amount.Column;
        if (amount.Kind != AmountKind.Goods)
        {
            return 0;
        }

        if (column.Says(Word.BeforeDiscount))
        {
            return OfListPrice;
        }

        if (column.Says(Word.AfterDiscount | Word.WithoutTax) || (column.Says(Word.Net) && column.Says(Word.Sales | Word.Price)))
        {
            return OfNetSales;
        }

        if (column.Says(Word.Unit) || (column.Says(Word.Price) && !column.Says(Word.Total | Word.Subtotal | Word.Paid)))
        {
            return OfPrice;
        }

        return IsOfGoodsAlone(amount) && !column.Says(Word.Gross | Word.WithTax) ? OfGoods : OfAnyAmount;
    }

    /// <summary>Whether an amount is the value of goods, as a subtotal is and an order's total need not be.</summary>
    public static bool IsOfGoodsAlone(AmountColumn amount)
    {
        Column column = amount.Column;
        return amount.IsMultiplied
            || column.Says(Word.Product | Word.Subtotal | Word.Line | Word.Unit)
            || (column.Says(Word.Price) && !column.Says(Word.Total | Word.Paid))
            || (column.Says(Word.Sales) && !column.Says(Word.Total | Word.Paid | Word.Receipt));
    }
}
