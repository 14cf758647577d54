namespace Sales.Import.Mapped.Receipts;

/// <summary>Sets a receipt's lines against its own amounts, to tell what is still to come off them and whether they hold the tax.</summary>
internal sealed class ReceiptBalance
{
    private readonly ReceiptAmounts _amounts;
    private readonly ReceiptTerms _terms;
    private readonly long _direction;
    private readonly long _tolerance;
    private readonly LineValue _goods;

    /// <param name="sales">The values of the sale lines.</param>
    /// <param name="leftOut">The lines that are no sales.</param>
    /// <param name="amounts">The receipt's own amounts.</param>
    /// <param name="terms">What holds for the whole file.</param>
    /// <param name="direction">-1 for a receipt that holds only returns, and otherwise 1.</param>
    public ReceiptBalance(LineValue[] sales, IEnumerable<ReceiptLine> leftOut, ReceiptAmounts amounts, ReceiptTerms terms, int direction)
    {
        _amounts = amounts;
        _terms = terms;
        _direction = direction;
        _goods = Sum(sales);

        // A till rounds the value of weighed goods, where quantity times price does not.
        _tolerance = sales.Count(sale => sale.SoldFor % terms.Unit != 0) * terms.Unit / 2;

        // A subtotal counts a gift card and not a tip, and a total counts both but not a void. The sums show which.
        LineValue[] kinds = [.. leftOut.GroupBy(line => line.Label, line => line.Value).OrderBy(kind => kind.Key).Select(Sum)];
        LineValue[] extras = [default, .. kinds, Sum(kinds)];
        LineValue inSubtotal = extras.FirstOrDefault(extra => IsSubtotal(ValueWith(extra) - UncarriedWith(extra)));
        Shipping = amounts.Shipping ?? 0;
        Discount = UncarriedWith(inSubtotal);
        CheckSubtotal(ValueWith(inSubtotal));

        long beforeTax = (amounts.Subtotal ?? (_goods.SoldFor - Discount)) + Shipping;
        long[] remainders = [.. extras.Select(extra => (amounts.Total ?? 0) - beforeTax - extra.SoldFor)];
        PricesIncludeTax = terms.PricesIncludeTax || ShowsTaxIncluded(remainders);
        Total = amounts.Total ?? (beforeTax + (PricesIncludeTax ? 0 : Tax));
    }

    /// <summary>The discount that the lines do not carry yet.</summary>
    public long Discount { get; private set; }

    /// <summary>What was charged for delivery.</summary>
    public long Shipping { get; private set; }

    /// <summary>The subtotal less what the lines come to, where they differ.</summary>
    public long Shortfall { get; private set; }

    public bool PricesIncludeTax { get; }

    /// <summary>What the customer paid.</summary>
    public long Total { get; }

    public ReceiptDoubts Doubts { get; private set; }

    private long Tax => _amounts.Tax ?? 0;

    private static LineValue Sum(IEnumerable<LineValue> values) =>
        new(values.Sum(value => value.SoldFor), values.Sum(value => value.ListValue));

    private long ValueWith(LineValue extra) => _goods.SoldFor + extra.SoldFor;

    /// <summary>The part of the receipt's discount that neither the goods nor some left-out lines carry.</summary>
    private long UncarriedWith(LineValue extra)
    {
        long whole = Math.Abs(_amounts.Discount ?? 0);
        long carried = Math.Max(_direction * (_goods.Discount + extra.Discount), 0);
        return _direction * Math.Max(whole - carried, 0);
    }

    private bool IsSubtotal(long value)
    {
        if (_amounts.Subtotal is not { } subtotal)
        {
            return true;
        }

        return Math.Abs(value - subtotal) <= _tolerance || (_terms.PricesIncludeTax && Math.Abs(value - Tax - subtotal) <= _tolerance);
    }

    private void CheckSubtotal(long lines)
    {
        if (IsSubtotal(lines - Discount))
        {
            return;
        }

        long subtotal = _amounts.Subtotal!.Value;
        long shortfall = subtotal - (lines - Discount);

        // A code for free delivery is part of the receipt's discount, but takes nothing off the goods.
        bool couldBeOffShipping = shortfall > 0 && shortfall <= Discount;
        if (couldBeOffShipping && shortfall <= Shipping && IsTotal(subtotal + Shipping - shortfall))
        {
            Discount -= shortfall;
            Shipping -= shortfall;
        }
        else if (couldBeOffShipping && Shipping == 0 && lines == subtotal && IsTotal(subtotal))
        {
            Discount = 0;
            Doubts |= ReceiptDoubts.DiscountNotOnGoods;
        }
        else if (_terms.LacksDiscount && _direction * shortfall < 0)
        {
            Discount = -shortfall;
        }
        else
        {
            Shortfall = shortfall;
            Doubts |= ReceiptDoubts.MissesSubtotal;
        }
    }

    private bool IsTotal(long beforeTax) => _amounts.Total == beforeTax || _amounts.Total == beforeTax + Tax;

    /// <param name="remainders">What the total has beyond the subtotal and shipping, for each guess at the other lines in it.</param>
    private bool ShowsTaxIncluded(long[] remainders)
    {
        if (Tax == 0 || _amounts.Total is null)
        {
            return false;
        }

        foreach (long remainder in remainders)
        {
            if (remainder == 0 || remainder == Tax)
            {
                return remainder == 0;
            }
        }

        // Duties or fees can make a total larger. Only one with no room for the tax, or with unknown shipping, leaves a doubt.
        if (Math.Abs(remainders[0]) < Math.Abs(Tax) || _amounts.Shipping is null)
        {
            Doubts |= ReceiptDoubts.TaxMayBeIncluded;
        }

        return false;
    }
}
