using Sales.Data.Providers;

namespace Sales.Import.Mapped;

/// <summary>What a line is worth, in ten-thousandths. A return's amounts are negative.</summary>
/// <param name="SoldFor">What was paid.</param>
/// <param name="ListValue">The value before any discount.</param>
/// <param name="Tax">The tax, if it is known.</param>
/// <param name="TaxPercent">The rate of tax, if it is known.</param>
internal readonly record struct LineValue(long SoldFor, long ListValue, long? Tax = null, decimal? TaxPercent = null)
{
    public long Discount => ListValue - SoldFor;

    /// <summary>Works out the tax from its rate, unless the amount is known.</summary>
    public LineValue WithTaxFromRate(bool pricesIncludeTax)
    {
        if (Tax is not null || TaxPercent is not { } percent)
        {
            return this;
        }

        decimal whole = pricesIncludeTax ? 100 + percent : 100;
        return this with { Tax = Round(SoldFor * percent / whole) };
    }

    /// <summary>Takes the tax out of amounts that include it. The list value loses the same proportion as what was paid.</summary>
    public LineValue LessTax()
    {
        if (Tax is not { } tax)
        {
            return this;
        }

        long net = SoldFor - tax;
        if (Discount == 0)
        {
            return this with { SoldFor = net, ListValue = net };
        }

        if (TaxPercent is { } percent)
        {
            return this with { SoldFor = net, ListValue = net + Round(Discount * 100m / (100 + percent)) };
        }

        long netDiscount = SoldFor == 0 ? Discount : Round(Discount * (net / (decimal)SoldFor));
        return this with { SoldFor = net, ListValue = net + netDiscount };
    }

    /// <summary>The value as it is stored, for a line that takes no share of its receipt's amounts.</summary>
    public LineValue Net(bool pricesIncludeTax)
    {
        LineValue taxed = WithTaxFromRate(pricesIncludeTax);
        return pricesIncludeTax ? taxed.LessTax() : taxed;
    }

    public void CopyTo(ref SaleRow sale)
    {
        sale.SoldFor = SoldFor;
        sale.ListValue = ListValue;
        sale.Tax = Tax;
    }

    private static long Round(decimal tenThousandths) => (long)decimal.Round(tenThousandths, MidpointRounding.AwayFromZero);
}
