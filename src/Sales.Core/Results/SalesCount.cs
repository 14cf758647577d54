namespace Sales.Core;

/// <summary>A number of sales, and what they were sold for.</summary>
/// <param name="Count">The sales.</param>
/// <param name="Revenue">Their unrounded revenue.</param>
public readonly record struct SalesCount(long Count, decimal Revenue)
{
    /// <summary>Adds the counts and the revenues.</summary>
    public static SalesCount operator +(SalesCount left, SalesCount right) => new(left.Count + right.Count, left.Revenue + right.Revenue);

    /// <summary>Subtracts the counts and the revenues.</summary>
    public static SalesCount operator -(SalesCount left, SalesCount right) => new(left.Count - right.Count, left.Revenue - right.Revenue);

    /// <summary>Gives words such as "2 sales worth 6.00", or "none".</summary>
    public override string ToString()
    {
        string noun = Count == 1 ? "sale" : "sales";
        return Count == 0 ? "none" : FormattableString.Invariant($"{Count:N0} {noun} worth {Revenue:0.00##}");
    }
}
