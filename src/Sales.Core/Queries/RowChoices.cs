namespace Sales.Core;

/// <summary>An order for rows. Rows with no value come last, and ties fall in key order.</summary>
/// <param name="Measure">The measure to order by.</param>
/// <param name="Descending">Whether the highest comes first.</param>
public sealed record Ordering(Measure Measure, bool Descending);

/// <summary>Inclusive bounds on a measure. A row with no value is outside them.</summary>
/// <param name="Measure">The measure to test, as it is shown.</param>
/// <param name="AtLeast">The lowest value to keep.</param>
/// <param name="AtMost">The highest value to keep.</param>
public sealed record Threshold(Measure Measure, decimal? AtLeast, decimal? AtMost);

/// <summary>A limit on the number of rows.</summary>
/// <param name="Count">The rows to keep in each group.</param>
/// <param name="Within">The dimensions that make a group. With none, the whole result is one.</param>
/// <param name="WithOther">Whether the sales left out of each group follow it as one row.</param>
public sealed record TopRows(int Count, IReadOnlyList<Dimension> Within, bool WithOther)
{
    /// <summary>All that makes a group: the dimensions of <see cref="Within"/>, and any attributes.</summary>
    public IReadOnlyList<Facet> WithinFacets
    {
        get => field ?? [.. Within.Select(dimension => (Facet)dimension)];
        internal init;
    }
}
