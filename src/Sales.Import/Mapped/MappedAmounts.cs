using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>Works out a mapped line's quantity and amounts, and holds them to the mapping's rules.</summary>
internal sealed class MappedAmounts(Mapping mapping, MappedFields fields)
{
    private readonly Choice _quantity = fields.Choose(mapping.Columns.Quantity, FieldKind.Amount);
    private readonly Choice _unitPrice = fields.Choose(mapping.Columns.UnitPrice, FieldKind.Amount);
    private readonly Choice _total = fields.Choose(mapping.Columns.Total, FieldKind.Amount);
    private readonly Choice _discount = fields.Choose(mapping.Columns.Discount, FieldKind.Amount);
    private readonly Choice _unitCost = fields.Choose(mapping.Columns.UnitCost, FieldKind.Amount);

    public void Read(FeedLine line, ref SaleRow sale)
    {
        int problems = line.Problems.Count, quantityField = _quantity.On(line), priceField = _unitPrice.On(line), totalField = _total.On(line);
        bool needsTotal = _total.IsMapped && line[priceField].IsEmpty;
        long? total = needsTotal ? line.Amount(totalField) : line.OptionalAmount(totalField);
        long? price = needsTotal || total is not null ? line.OptionalAmount(priceField) : line.Amount(priceField);
        long? quantity = _quantity.IsMapped ? line.Amount(quantityField) : (total ?? price) < 0 ? -FixedPoint.One : FixedPoint.One;
        long? discount = line.OptionalAmount(_discount.On(line));
        long? cost = line.OptionalAmount(_unitCost.On(line));
        CheckQuantity(line, quantityField, quantity);
        CheckDecimals(line, priceField, price);
        CheckDecimals(line, totalField, total);
        if (quantity is not { } units || (total ?? price) is null || (line.Problems.Count > problems && mapping.Rules.MinPrice is null))
        {
            return;
        }

        // Tills differ over which of the price, the quantity and the total carries a return's minus sign.
        bool isReturn = total is { } paid and not 0 ? paid < 0 : units < 0 || price < 0;
        long sign = isReturn ? -1 : 1;
        long? gross = price is { } each && (total is null || discount is null) ? Times(line, priceField, Math.Abs(units), Math.Abs(each)) * sign : null;
        long off = Math.Abs(discount ?? 0) * sign;
        sale.Quantity = units;
        sale.SoldFor = total ?? gross - off ?? 0;
        sale.ListValue = gross ?? total + off ?? 0;
        sale.Cost = cost is null ? null : Times(line, _unitCost.On(line), units, Math.Abs(cost.Value));
        if (Math.Abs(sale.ListValue) > FixedPoint.Max || (total is null && Math.Abs(off) > Math.Abs(sale.ListValue)))
        {
            line.Reject(_discount.On(line), "is more than the line can be worth", "Correct it");
        }

        CheckPrice(line, price is null ? totalField : priceField, price, sale);
    }

    /// <summary>An amount for one unit of a line.</summary>
    public static decimal Each(long amount, long quantity) => Math.Min(
        FixedPoint.ToDecimal(FixedPoint.Max),
        Math.Abs(decimal.Round(amount / (decimal)(quantity == 0 ? FixedPoint.One : quantity), 4, MidpointRounding.AwayFromZero)));

    private static long? Times(FeedLine line, int field, long quantity, long each) =>
        quantity == FixedPoint.One ? each : line.Computed(field, FixedPoint.ToDecimal(quantity) * FixedPoint.ToDecimal(each));

    private void CheckQuantity(FeedLine line, int field, long? quantity)
    {
        if (mapping.Rules.MaxQuantity is { } most && field >= 0 && quantity is { } units && FixedPoint.ToDecimal(Math.Abs(units)) > most)
        {
            line.Reject(field, Invariant($"is above the max_quantity of {most}"), MappedFeed.MendForRule);
        }
    }

    private void CheckDecimals(FeedLine line, int field, long? amount)
    {
        if (mapping.Rules.MaxDecimals is { } most and < 4 && amount % (long)Math.Pow(10, 4 - most) is not (null or 0))
        {
            line.Reject(field, Invariant($"has more decimal places than the max_decimals of {most}"), MappedFeed.MendForRule);
        }
    }

    private void CheckPrice(FeedLine line, int field, long? price, in SaleRow sale)
    {
        if (mapping.Rules.MinPrice is { } least && (price is { } given ? FixedPoint.ToDecimal(given) : Each(sale.ListValue, sale.Quantity)) < least)
        {
            line.Reject(field, Invariant($"gives a price below the min_price of {least}"), MappedFeed.MendForRule);
        }
    }
}
