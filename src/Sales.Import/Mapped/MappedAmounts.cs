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

    // A quantity that the mapping lets a file leave out is then one.
    private readonly bool _needsQuantity = !mapping.Columns.Quantity.All(fields.IsOptional);

    /// <summary>An amount for one unit of a line.</summary>
    public static decimal Each(long amount, long quantity)
    {
        decimal each = decimal.Round(amount / (decimal)(quantity == 0 ? FixedPoint.One : quantity), 4, MidpointRounding.AwayFromZero);
        return Math.Min(Math.Abs(each), FixedPoint.ToDecimal(FixedPoint.Max));
    }

    public void Read(FeedLine line, ref SaleRow sale)
    {
        (int quantityField, int priceField, int totalField) = (_quantity.On(line), _unitPrice.On(line), _total.On(line));
        bool needsTotal = _total.IsMapped && line[priceField].IsEmpty;
        long? total = needsTotal ? line.Amount(totalField) : line.OptionalAmount(totalField);
        long? price = needsTotal || total is not null ? line.OptionalAmount(priceField) : line.Amount(priceField);
        long? quantity = _needsQuantity ? line.Amount(quantityField) : line.OptionalAmount(quantityField) ?? FixedPoint.One;
        long? discount = line.OptionalAmount(_discount.On(line));
        long? cost = line.OptionalAmount(_unitCost.On(line));
        CheckQuantity(line, quantityField, quantity);
        CheckDecimals(line, priceField, price);
        CheckDecimals(line, totalField, total);
        if (quantity is { } units && (total ?? price) is not null)
        {
            Work(line, new(units, price, total, discount, cost), ref sale);
            CheckPrice(line, price is null ? totalField : priceField, price, sale);
        }
    }

    private static long? Times(FeedLine line, int field, long quantity, long each) => Math.Abs(quantity) == FixedPoint.One
        ? Math.Abs(each)
        : line.Computed(field, Math.Abs(FixedPoint.ToDecimal(quantity) * FixedPoint.ToDecimal(each)));

    private void Work(FeedLine line, in Written written, ref SaleRow sale)
    {
        // Tills differ over which of the price, the quantity and the total carries a return's minus sign.
        bool isReturn = written.Total is null or 0 ? written.Quantity < 0 || written.Price < 0 : written.Total < 0;
        long sign = isReturn ? -1 : 1;
        long off = sign * Math.Abs(written.Discount ?? 0);
        long? gross = written is { Price: { } price } and ({ Total: null } or { Discount: null })
            ? sign * Times(line, _unitPrice.On(line), written.Quantity, price)
            : null;
        sale.Quantity = isReturn ? -Math.Abs(written.Quantity) : written.Quantity;
        sale.SoldFor = written.Total ?? (gross - off) ?? 0;
        sale.ListValue = gross ?? (written.Total + off) ?? 0;
        sale.Cost = written.Cost is { } cost ? sign * Times(line, _unitCost.On(line), written.Quantity, cost) : null;
        if (Math.Abs(sale.ListValue) > FixedPoint.Max || sign * (gross - off) < 0)
        {
            line.Reject(_discount.On(line), "is more than the line can be worth", "Correct it");
        }

        if (written is { Quantity: < 0, Total: > 0 })
        {
            line.Warn(_total.On(line), "is positive though the quantity is negative. It was counted as takings, not as a refund.");
        }
    }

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
        if (mapping.Rules.MinPrice is not { } least)
        {
            return;
        }

        decimal each = price is { } given ? FixedPoint.ToDecimal(given) : Each(sale.ListValue, sale.Quantity);
        if (each < least)
        {
            line.Reject(field, Invariant($"gives a price below the min_price of {least}"), MappedFeed.MendForRule);
        }
    }

    /// <summary>A line's numbers as the file has them, in ten-thousandths.</summary>
    private readonly record struct Written(long Quantity, long? Price, long? Total, long? Discount, long? Cost);
}
