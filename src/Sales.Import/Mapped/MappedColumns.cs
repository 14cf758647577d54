using Sales.Import.Checking;

namespace Sales.Import.Mapped;

/// <summary>Lists the columns that a mapping names.</summary>
internal static class MappedColumns
{
    /// <summary>Every column once, with each sum split into its terms.</summary>
    public static IEnumerable<string> Of(Mapping mapping)
    {
        IEnumerable<string> terms = Amounts(mapping).SelectMany(AmountExpression.Parse).Select(term => term.Column);
        return Texts(mapping).Concat(terms).Distinct();
    }

    /// <summary>The amounts as the mapping writes them, each a column or a sum.</summary>
    public static IEnumerable<string> Amounts(Mapping mapping)
    {
        MappingColumns line = mapping.Columns;
        return
        [
            .. line.Quantity, .. line.UnitPrice, .. line.Total, .. line.Discount, .. line.Tax, .. line.UnitCost, .. line.Cost,
            .. line.DiscountedFrom, .. OfReceipt(mapping),
        ];
    }

    public static IReadOnlyList<string> OfReceipt(Mapping mapping)
    {
        ReceiptColumns receipt = mapping.PerReceipt;
        return [.. receipt.Discount, .. receipt.Subtotal, .. receipt.Shipping, .. receipt.Tax, .. receipt.Total, .. receipt.Refunded];
    }

    private static IEnumerable<string> Texts(Mapping mapping)
    {
        MappingColumns line = mapping.Columns;
        return
        [
            .. line.Sku, .. line.Name, .. line.Variant, .. line.Category, .. line.DiscountPercent, .. line.TaxPercent,
            .. line.Date, .. line.Time, .. line.TimeZone, .. line.Currency,
            .. line.Store, .. line.StoreName, .. line.Postcode, .. line.Staff, .. line.Receipt, .. line.Id,
            .. mapping.Attributes.Values.SelectMany(columns => columns),
            .. mapping.SkipWhen.Keys, .. mapping.KeepWhen.Keys, .. mapping.ReturnWhen.Keys,
            .. mapping.LeaveOut.SelectMany(rule => rule.When.Keys),
            .. mapping.FillDown, .. mapping.Rules.RequiredFields,
            .. mapping.Rules.Equations.SelectMany(equation => Equation.Parse(equation).Columns),
        ];
    }
}
