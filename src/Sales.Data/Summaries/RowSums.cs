using Sales.Data.Providers;

namespace Sales.Data.Summaries;

/// <summary><see cref="SalesSums"/> that are added to where they lie. An import adds each sale to several rows.</summary>
internal struct RowSums
{
    public long Count;
    public long Units;
    public long Revenue;
    public long ListValue;
    public long Refunds;
    public long CostedCount;
    public long CostedRevenue;
    public long Cost;
    public long CostedUnits;
    public long TaxedCount;
    public long Tax;

    /// <summary>Becomes one sale's sums, or with a sign of -1 the sums that take the sale away.</summary>
    public void SetTo(in SaleRow sale, int sign)
    {
        Count = sign;
        Units = sign * sale.Quantity;
        Revenue = sign * sale.SoldFor;
        ListValue = sign * sale.ListValue;
        Refunds = sale.SoldFor < 0 ? -Revenue : 0;
        CostedCount = sale.Cost is null ? 0 : sign;
        CostedRevenue = sale.Cost is null ? 0 : Revenue;
        Cost = sign * (sale.Cost ?? 0);
        CostedUnits = sale.Cost is null ? 0 : Units;
        TaxedCount = sale.Tax is null ? 0 : sign;
        Tax = sign * (sale.Tax ?? 0);
    }

    public void Add(in RowSums more)
    {
        checked
        {
            Count += more.Count;
            Units += more.Units;
            Revenue += more.Revenue;
            ListValue += more.ListValue;
            Refunds += more.Refunds;
            CostedCount += more.CostedCount;
            CostedRevenue += more.CostedRevenue;
            Cost += more.Cost;
            CostedUnits += more.CostedUnits;
            TaxedCount += more.TaxedCount;
            Tax += more.Tax;
        }
    }

    public readonly SalesSums ToSums() => new(Count, Units, Revenue, ListValue, Refunds, CostedCount, CostedRevenue, Cost)
    {
        CostedUnits = CostedUnits,
        TaxedCount = TaxedCount,
        Tax = Tax,
    };
}
