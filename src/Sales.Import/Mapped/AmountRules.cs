using Sales.Data.Providers;
using Sales.Import.Checking;

namespace Sales.Import.Mapped;

/// <summary>Holds a line's quantity and amounts to the mapping's rules.</summary>
internal sealed class AmountRules(MappingRules rules)
{
    /// <summary>The checks, or null if no rule is about a number.</summary>
    public static AmountRules? Of(MappingRules rules) =>
        rules is { MaxQuantity: null, MaxDecimals: null, MinPrice: null } ? null : new(rules);

    public void CheckQuantity(FeedLine line, int field, long? quantity)
    {
        if (rules.MaxQuantity is { } most && field >= 0 && quantity is { } units && FixedPoint.ToDecimal(Math.Abs(units)) > most)
        {
            line.Reject(field, Invariant($"is above the max_quantity of {most}"), MappedFeed.MendForRule);
        }
    }

    public void CheckDecimals(FeedLine line, int field, long? amount)
    {
        const int PlacesKept = 4;
        if (rules.MaxDecimals is not { } most || most >= PlacesKept || amount is null)
        {
            return;
        }

        long smallestStep = (long)Math.Pow(10, PlacesKept - most);
        if (amount % smallestStep != 0)
        {
            line.Reject(field, Invariant($"has more decimal places than the max_decimals of {most}"), MappedFeed.MendForRule);
        }
    }

    public void CheckPrice(FeedLine line, int field, long? price, in SaleRow sale)
    {
        if (rules.MinPrice is not { } least)
        {
            return;
        }

        decimal each = price is { } given ? FixedPoint.ToDecimal(given) : MappedAmounts.Each(sale.ListValue, sale.Quantity);
        if (each < least)
        {
            line.Reject(field, Invariant($"gives a price below the min_price of {least}"), MappedFeed.MendForRule);
        }
    }
}
