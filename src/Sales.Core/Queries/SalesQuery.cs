using System.Collections.Immutable;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Sales.Core;

/// <summary>
/// A question about the sales: some measures, grouped by some dimensions. It is an immutable value that knows no database.
/// Start from <see cref="Of"/> or a named query, refine it, then call <c>Run</c> from Sales.Data.
/// </summary>
public sealed partial class SalesQuery : FilteredQuery<SalesQuery>
{
    private SalesQuery(IReadOnlyList<Measure> measures)
        : base(new SalesFilter()) => Measures = measures;

    /// <summary>What is worked out for each row.</summary>
    public IReadOnlyList<Measure> Measures { get; }

    /// <summary>What the rows are grouped by: dimensions and attributes. With none, the result is one row.</summary>
    public IReadOnlyList<Facet> Facets { get; private set; } = [];

    /// <summary>The built-in dimensions among <see cref="Facets"/>.</summary>
    public IReadOnlyList<Dimension> Dimensions { get; private set; } = [];

    /// <summary>How dates fall into periods.</summary>
    public SalesCalendar Calendar { get; private set; } = SalesCalendar.Standard;

    /// <summary>The order of the rows, or null for key order.</summary>
    public Ordering? Ordering { get; private set; }

    /// <summary>The bounds that a row must keep within to be shown.</summary>
    public IReadOnlyList<Threshold> Thresholds { get; private set; } = [];

    /// <summary>The limit on rows, if any.</summary>
    public TopRows? TopRows { get; private set; }

    /// <summary>The comparison with earlier dates, if any.</summary>
    public Comparison? Comparison { get; private set; }

    /// <summary>Whether each row carries its share of the total.</summary>
    public bool HasShares { get; private set; }

    /// <summary>Whether the result carries a grand total.</summary>
    public bool HasTotal { get; private set; }

    /// <summary>Whether each row carries running totals.</summary>
    public bool HasRunningTotals { get; private set; }

    /// <summary>Whether each row of a SKU carries its latest name.</summary>
    public bool HasLatestNames { get; private set; }

    /// <summary>Whether periods without sales get rows.</summary>
    public bool HasEmptyPeriods { get; private set; }

    /// <summary>Whether totals of money are rounded to the currency's smallest unit.</summary>
    public bool IsRounded { get; private set; } = true;

    /// <summary>The places of that unit: two, until a run has found the database's currency.</summary>
    internal int MoneyPlaces { get; private set; } = 2;

    /// <summary>Whether summary tables may answer.</summary>
    public bool UsesSummaries { get; private set; } = true;

    /// <summary>Whether the database is searched for notices about the filter, such as a silent store.</summary>
    public bool HasNotices { get; private set; } = true;

    /// <summary>Starts a query for some measures over all the sales.</summary>
    /// <returns>A query with one row, until <c>By</c> groups it.</returns>
    /// <exception cref="ArgumentException">There is no measure.</exception>
    public static SalesQuery Of(params IEnumerable<Measure> measures)
    {
        ImmutableArray<Measure> list = ListOf(measures);
        if (list.IsEmpty)
        {
            throw new ArgumentException("A query needs at least one measure.", nameof(measures));
        }

        return new(list);
    }

    /// <summary>Returns a copy grouped by these dimensions, in place of any earlier ones.</summary>
    public SalesQuery By(params IEnumerable<Dimension> dimensions) => By(FacetsOf(dimensions));

    /// <summary>Returns a copy grouped by dimensions and attributes, as in <c>By(Dimension.Store, "payment")</c>.</summary>
    /// <param name="facets">They replace any earlier ones. A sale that lacks an attribute is under empty text.</param>
    [OverloadResolutionPriority(-1)]
    public SalesQuery By(params IEnumerable<Facet> facets)
    {
        ArgumentNullException.ThrowIfNull(facets);
        ImmutableArray<Facet> list = [.. facets.Distinct()];
        return Copy(query =>
        {
            query.Facets = list;
            query.Dimensions = DimensionsAmong(list);
        });
    }

    /// <summary>Returns a copy whose weeks, months, quarters and years are those of a calendar.</summary>
    public SalesQuery InCalendar(SalesCalendar calendar)
    {
        ArgumentNullException.ThrowIfNull(calendar);
        return Copy(query => query.Calendar = calendar).WithFilter(Filter with { Calendar = calendar });
    }

    /// <summary>Returns a copy ordered by a measure, lowest first. The measure need not be one that is shown.</summary>
    public SalesQuery OrderBy(Measure measure) => Copy(query => query.Ordering = new(Names.Defined(measure), Descending: false));

    /// <summary>Returns a copy ordered by a measure, highest first. The measure need not be one that is shown.</summary>
    public SalesQuery OrderByDescending(Measure measure) =>
        Copy(query => query.Ordering = new(Names.Defined(measure), Descending: true));

    /// <summary>Returns a copy that shows only rows whose measure is within inclusive bounds, as well as any earlier ones.</summary>
    public SalesQuery Having(Measure measure, decimal? atLeast = null, decimal? atMost = null) =>
        Copy(query => query.Thresholds = (ImmutableArray<Threshold>)[.. Thresholds, new(Names.Defined(measure), atLeast, atMost)]);

    /// <summary>
    /// Returns a copy that keeps the first rows and follows them with one "Other" row for the rest.
    /// Unless the query is ordered, the highest in its first measure come first.
    /// </summary>
    /// <param name="count">The rows to keep, at least one.</param>
    /// <param name="within">Some of the query's dimensions: each of their groups has its own top rows.</param>
    /// <param name="withOther">False to leave the rest out.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> is less than 1.</exception>
    public SalesQuery Top(int count, IEnumerable<Dimension>? within = null, bool withOther = true) =>
        Top(count, FacetsOf(within ?? []), withOther);

    /// <inheritdoc cref="Top(int, IEnumerable{Dimension}?, bool)" />
    [OverloadResolutionPriority(-1)]
    public SalesQuery Top(int count, IEnumerable<Facet> within, bool withOther = true)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentNullException.ThrowIfNull(within);
        ImmutableArray<Facet> facets = [.. within.Distinct()];
        return Copy(query => query.TopRows = new(count, DimensionsAmong(facets), withOther) { WithinFacets = facets });
    }

    /// <summary>Returns a copy whose rows also hold the figures of earlier dates. It needs a start and a finish.</summary>
    /// <param name="baseline">The earlier dates.</param>
    /// <param name="likeForLike">True to keep only the stores that sold something in both periods.</param>
    public SalesQuery ComparedWith(Baseline baseline, bool likeForLike = false) =>
        Copy(query => query.Comparison = new(Names.Defined(baseline), likeForLike));

    /// <summary>Returns a copy whose rows know their share of all the sales that pass the filters.</summary>
    public SalesQuery WithShares() => Copy(query => query.HasShares = true);

    /// <summary>Returns a copy with a grand total of all the sales that pass the filters, shown or not.</summary>
    public SalesQuery WithTotal() => Copy(query => query.HasTotal = true);

    /// <summary>
    /// Returns a copy whose rows have a <see cref="SalesRow.RunningTotal"/>. It runs through the periods, apart for each group of the
    /// other dimensions. In a query with no period it runs down the rows.
    /// </summary>
    public SalesQuery WithRunningTotals() => Copy(query => query.HasRunningTotals = true);

    /// <summary>Returns a copy, grouped by SKU, in which <see cref="SalesRow.Product"/> is each SKU's latest name.</summary>
    public SalesQuery WithLatestNames() => Copy(query => query.HasLatestNames = true);

    /// <summary>Returns a copy that gives a row of zeros to each period without sales, for each group that has any.</summary>
    public SalesQuery WithEmptyPeriods() => Copy(query => query.HasEmptyPeriods = true);

    /// <summary>Returns a copy whose totals keep all four places.</summary>
    public SalesQuery Unrounded() => Copy(query => query.IsRounded = false);

    /// <summary>Returns a copy that rounds for a database's currency.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SalesQuery InCurrency(string? currency) => Copy(query => query.MoneyPlaces = Currencies.DigitsOf(currency));

    /// <summary>Returns a copy that reads the sales themselves. The answer is the same, only slower.</summary>
    public SalesQuery WithoutSummaries() => Copy(query => query.UsesSummaries = false);

    /// <summary>Puts a dimension or an attribute across the top, with a column for each of its values. Call it last.</summary>
    /// <param name="across">It may be one of those that the query is grouped by, and the rest give the rows.</param>
    /// <returns>The pivot, to run as a query is run.</returns>
    public PivotQuery Pivot(Facet across) => new(this, across);

    /// <summary>Returns a copy that spares the search for unmatched values and silent stores, for a caller who shows no notices.</summary>
    public SalesQuery WithoutNotices() => Copy(query => query.HasNotices = false);

    /// <summary>Returns the query for the sales that make up a row of this query's result, leaving out any earlier dates.</summary>
    /// <exception cref="ArgumentException">The row is an "Other" row, which no filter describes.</exception>
    public SaleListQuery SalesBehind(SalesRow row)
    {
        ArgumentNullException.ThrowIfNull(row);
        SalesFilter all = row.LikeForLikeStoreIds is { } stores ? Filter with { StoreIds = [.. stores] } : Filter;
        return row.Kind switch
        {
            RowKind.Total => new(all),
            RowKind.Group => new(Facets.Aggregate(all, (filter, facet) => filter.NarrowedTo(row, facet))),
            _ => throw new ArgumentException("An \"Other\" row stands for many groups. Leave out Top to reach them.", nameof(row)),
        };
    }

    /// <summary>Whether the result holds a measure: one that is shown, ordered by or tested, or the coverage of a cost.</summary>
    public bool WorksOut(Measure measure) =>
        Measures.Contains(measure)
        || Ordering?.Measure == measure
        || Thresholds.Select(threshold => threshold.Measure).Contains(measure)
        || (measure == Measure.CostCoverage && Measures.Any(shown => shown is Measure.Cost or Measure.Margin or Measure.MarginRate));

    /// <inheritdoc />
    public override string ToString() => Descriptions.Of(this);

    /// <summary>The same measures of the same sales, for every group of other facets, in key order.</summary>
    internal SalesQuery ForEveryGroupOf(IEnumerable<Facet> facets) => By(facets).WithoutNotices().Copy(query =>
    {
        query.Ordering = null;
        query.Thresholds = [];
        query.TopRows = null;
        query.HasLatestNames = false;
    });

    private static ImmutableArray<T> ListOf<T>(IEnumerable<T> values)
        where T : struct, Enum
    {
        ArgumentNullException.ThrowIfNull(values);
        return [.. values.Distinct().Select(Names.Defined)];
    }

    private static IEnumerable<Facet> FacetsOf(IEnumerable<Dimension> dimensions) => ListOf(dimensions).Select(one => (Facet)one);

    private static ImmutableArray<Dimension> DimensionsAmong(IEnumerable<Facet> facets) =>
        [.. facets.Select(facet => facet.Dimension).OfType<Dimension>()];
}
