namespace Sales.Core;

/// <summary>A query for the sales themselves, in the order in which they were stored. Immutable.</summary>
public sealed class SaleListQuery : FilteredQuery<SaleListQuery>
{
    internal SaleListQuery(SalesFilter filter)
        : base(filter)
    {
    }

    /// <inheritdoc />
    public override string ToString() => Filter.ToString();
}
