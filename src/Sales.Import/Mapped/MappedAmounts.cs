using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>Works out a mapped line's quantity and amounts, with any tax still in them.</summary>
internal sealed class MappedAmounts
{
    private readonly AmountChoice _quantity;
    private readonly AmountChoice _unitPrice;
    private readonly AmountChoice _total;
    private readonly AmountChoice _discount;
    private readonly RateChoice _discountPercent;
    private readonly AmountChoice _unitCost;
    private readonly AmountChoice _cost;
    private readonly ValueTest[] _returnWhen;
    private readonly AmountRules? _rules;

    // Where the mapping lets a file leave out the quantity, a line without one is one unit.
    private readonly bool _needsQuantity;

    public MappedAmounts(Mapping mapping, MappedFields fields)
    {
        MappingColumns columns = mapping.Columns;
        _quantity = fields.ChooseAmount(columns.Quantity);
        _unitPrice = fields.ChooseAmount(columns.UnitPrice);
        _total = fields.ChooseAmount(columns.Total);
        _discount = fields.ChooseAmount(columns.Discount);
        _discountPercent = new(fields.Choose(columns.DiscountPercent, FieldKind.Amount));
        _unitCost = fields.ChooseAmount(columns.UnitCost);
        _cost = fields.ChooseAmount(columns.Cost);
        _returnWhen = [.. mapping.ReturnWhen.Select(column => new ValueTest(fields.Add(column.Key), column.Value))];
        _rules = AmountRules.Of(mapping.Rules);
        _needsQuantity = !columns.Quantity.All(fields.Header.IsOptional);
        fields.RequireOneOf([.. columns.Total, .. columns.UnitPrice]);
    }

    /// <summary>An amount for one unit of a line.</summary>
    public static decimal Each(long amount, long quantity)
    {
        decimal each = decimal.Round(amount / (decimal)(quantity == 0 ? FixedPoint.One : quantity), 4, MidpointRounding.AwayFromZero);
        return Math.Min(Math.Abs(each), FixedPoint.ToDecimal(FixedPoint.Max));
    }

    public void Read(FeedLine line, ref SaleRow sale)
    {
        bool needsTotal = _total.IsMapped && line[_unitPrice.On(line)].IsEmpty;
        long? total = needsTotal ? _total.Required(line) : _total.Optional(line);
        bool needsPrice = !needsTotal && total is null;
        long? price = needsPrice ? _unitPrice.Required(line) : _unitPrice.Optional(line);
        long? quantity = ReadQuantity(line);
        long? discount = _discount.Optional(line);
        long? unitCost = _unitCost.Optional(line);
        long? cost = _cost.Optional(line);
        _rules?.CheckQuantity(line, _quantity.On(line), quantity);
        _rules?.CheckDecimals(line, _unitPrice.On(line), price);
        _rules?.CheckDecimals(line, _total.On(line), total);
        if (quantity is not { } units || (total ?? price) is null)
        {
            return;
        }

        var written = new Written(units, price, total, discount);
        long sign = IsReturn(line, written) ? -1 : 1;
        sale.Quantity = sign < 0 ? -Math.Abs(units) : units;
        SetAmounts(line, written, sign, ref sale);
        if (cost is not null)
        {
            sale.Cost = sign * Math.Abs(cost.Value);
        }
        else if (unitCost is not null)
        {
            sale.Cost = sign * TimesQuantity(line, _unitCost.On(line), units, unitCost.Value);
        }

        _rules?.CheckPrice(line, price is null ? _total.On(line) : _unitPrice.On(line), price, sale);
    }

    /// <summary>What a line that is no sale is worth, as far as it can be read. It leaves no problem.</summary>
    public LineValue Peek(FeedLine line)
    {
        var written = new Written(_quantity.Peek(line) ?? FixedPoint.One, _unitPrice.Peek(line), _total.Peek(line), _discount.Peek(line));
        long sign = IsReturn(line, written) ? -1 : 1;
        long gross = (long)Math.Min(Math.Abs(FixedPoint.ToDecimal(written.Quantity) * (written.Price ?? 0)), FixedPoint.Max);
        long offByRate = written.Total is null ? (long)decimal.Round(gross * _discountPercent.Peek(line) / 100) : 0;
        long off = Math.Abs(written.Discount ?? offByRate);
        long paid = written.Total is { } total ? Math.Abs(total) : gross - off;
        return new(sign * paid, sign * (paid + off));
    }

    /// <summary>A price or a cost for the whole line, with no sign, or null if that is too large to store.</summary>
    private long? TimesQuantity(FeedLine line, int field, long quantity, long each)
    {
        if (Math.Abs(quantity) == FixedPoint.One)
        {
            return Math.Abs(each);
        }

        decimal whole = line.Unrounded(_quantity.On(line), quantity) * line.Unrounded(field, each);
        return line.Computed(field, Math.Abs(whole));
    }

    private long? ReadQuantity(FeedLine line)
    {
        // A spreadsheet rewrites a quantity in its own notation, and leaves amounts with a foreign currency's sign as text.
        if (_quantity.IsMapped && line.PeekAmountWithOtherMark(_quantity.On(line)) is { } quantity)
        {
            line.Repair("quantity with the other decimal mark");
            return quantity;
        }

        return _needsQuantity ? _quantity.Required(line) : _quantity.Optional(line) ?? FixedPoint.One;
    }

    private bool IsReturn(FeedLine line, in Written written)
    {
        foreach (ValueTest test in _returnWhen)
        {
            if (test.Matches(line))
            {
                return true;
            }
        }

        // Tills differ over which of the price, the quantity and the total carries a return's minus sign.
        if (written.Total is null or 0)
        {
            return written.Quantity < 0 || written.Price < 0;
        }

        return written.Total < 0;
    }

    private void SetAmounts(FeedLine line, in Written written, long sign, ref SaleRow sale)
    {
        long? paid = written.Total is { } total ? Math.Abs(total) : null;
        bool isValuedByPrice = written.Price is not null && (paid is null || written.Discount is null);
        long? gross = isValuedByPrice ? TimesQuantity(line, _unitPrice.On(line), written.Quantity, written.Price!.Value) : null;
        long off = written.Discount is { } discount ? Math.Abs(discount) : DiscountByRate(line, gross, paid);
        sale.SoldFor = sign * (paid ?? (gross - off) ?? 0);
        sale.ListValue = sign * (gross ?? (paid + off) ?? 0);
        if (Math.Abs(sale.ListValue) > FixedPoint.Max || gross < off)
        {
            line.Reject(_discount.On(line), "is more than the line can be worth", "Correct it");
        }

        if (sign > 0 && written is { Quantity: < 0, Total: > 0 })
        {
            line.Warn(_total.On(line), "is positive though the quantity is negative. It was counted as takings, not as a refund.");
        }
    }

    private long DiscountByRate(FeedLine line, long? gross, long? paid)
    {
        if (_discountPercent.Read(line) is not { } percent)
        {
            return 0;
        }

        decimal off = (gross, paid) switch
        {
            ({ } listed, null) => FixedPoint.ToDecimal(listed) * percent / 100,
            (null, { } left) when percent < 100 => FixedPoint.ToDecimal(left) * percent / (100 - percent),
            _ => 0,
        };
        return line.Computed(_discountPercent.On(line), off) ?? 0;
    }

    /// <summary>A line's numbers as the file has them, in ten-thousandths.</summary>
    private readonly record struct Written(long Quantity, long? Price, long? Total, long? Discount);
}
