using System.Globalization;
using static Sales.Core.ParameterValues;

namespace Sales.Core;

/// <summary>Builds queries from <see cref="QueryParameter"/> values. A bad one is a <see cref="QueryParameterException"/>.</summary>
/// <param name="valuesOf">Gives the values of a parameter by name. A switch is on when it is empty text or <c>true</c>.</param>
public sealed class QueryArguments(Func<string, IReadOnlyList<string>> valuesOf)
{
    private static readonly (string Name, Func<SalesQuery, SalesQuery> TurnOn)[] Switches =
    [
        ("share", query => query.WithShares()),
        ("total", query => query.WithTotal()),
        ("running", query => query.WithRunningTotals()),
        ("fill", query => query.WithEmptyPeriods()),
        ("latest-names", query => query.WithLatestNames()),
        ("unrounded", query => query.Unrounded()),
        ("no-summaries", query => query.WithoutSummaries()),
    ];

    private readonly ParameterValues _values = new(valuesOf);

    /// <summary>Whose local date is today, unless <c>as-of</c> is given. The default is the system's clock.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Builds a composed query from <see cref="QueryParameter.OfQuery"/>. What <c>pivot</c> names is one more grouping.</summary>
    /// <returns>The query, which is of revenue unless <c>measures</c> is given.</returns>
    /// <exception cref="QueryParameterException">A value cannot be read, or lacks a parameter that it needs.</exception>
    public SalesQuery ToQuery()
    {
        Measure[] measures = _values.ListOf("measures", Member<Measure>);
        List<Facet> facets = [.. _values.ListOf("by", DimensionOrAttribute)];
        if (Across() is { } across)
        {
            facets.Add(across);
        }

        SalesFilter filter = Filter();
        SalesQuery query = SalesQuery.Of(measures is [] ? [Measure.Revenue] : measures)
            .By(facets).WithFilter(filter).InCalendar(filter.Calendar);
        query = Ordered(query);
        query = Bounded(query);
        query = Limited(query);
        query = Compared(query);
        return Switched(query);
    }

    /// <summary>Builds a pivot from <see cref="QueryParameter.OfQuery"/>.</summary>
    /// <returns>The pivot, or null if <c>pivot</c> is not given.</returns>
    /// <exception cref="QueryParameterException">A value cannot be read, or lacks a parameter that it needs.</exception>
    public PivotQuery? ToPivot() => Across() is { } across ? ToQuery().Pivot(across) : null;

    /// <summary>Builds a query for the sales themselves from <see cref="QueryParameter.Filters"/>.</summary>
    /// <returns>The query, which lists every sale unless a filter is given.</returns>
    /// <exception cref="QueryParameterException">A value cannot be read, or lacks a parameter that it needs.</exception>
    public SaleListQuery ToSaleList() => SalesQuery.OfSales().WithFilter(Filter());

    /// <summary>Builds a query for discount outliers from <see cref="QueryParameter.OfOutliers"/>.</summary>
    /// <returns>The query, which compares staff unless <c>by</c> is given.</returns>
    /// <exception cref="QueryParameterException">A value cannot be read, or lacks a parameter that it needs.</exception>
    public OutlierQuery ToOutliers()
    {
        OutlierQuery query = SalesQuery.OfDiscountOutliers(_values.One("by", Subject) ?? Dimension.Staff).WithFilter(Filter());
        return _values.One("false-alarm-rate", Chance) is { } rate ? query.WithFalseAlarmRate(rate) : query;
    }

    private static Dimension Subject(string name, string text) =>
        Names.Find<Dimension>(text) is { } found and (Dimension.Staff or Dimension.Store or Dimension.Sku)
            ? found
            : throw Bad(name, text, "staff, store or sku");

    private static double Chance(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value is > 0 and < 1
            ? value
            : throw Bad(name, text, "a number above 0 and below 1");

    private static (Measure Measure, decimal Value) Bound(string name, string text) =>
        text.Split(':') is [var measure, var bound]
        && decimal.TryParse(bound, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? (Member<Measure>(name, measure), value)
            : throw Bad(name, text, "a measure and a number, such as revenue:500");

    private SalesFilter Filter() => new FilterArguments(_values, Clock).ToFilter();

    private Facet? Across() => _values.One("pivot", DimensionOrAttribute);

    private SalesQuery Ordered(SalesQuery query)
    {
        if (_values.Text("order") is not { } order)
        {
            return query;
        }

        string[] parts = order.Split(':');
        return parts switch
        {
            [_, "asc"] => query.OrderBy(Member<Measure>("order", parts[0])),
            [_] or [_, "desc"] => query.OrderByDescending(Member<Measure>("order", parts[0])),
            _ => throw Bad("order", order, "a measure, such as revenue or revenue:asc"),
        };
    }

    private SalesQuery Bounded(SalesQuery query)
    {
        foreach ((Measure measure, decimal least) in _values.ListOf("min", Bound))
        {
            query = query.Having(measure, atLeast: least);
        }

        foreach ((Measure measure, decimal most) in _values.ListOf("max", Bound))
        {
            query = query.Having(measure, atMost: most);
        }

        return query;
    }

    private SalesQuery Limited(SalesQuery query)
    {
        Facet[] within = _values.ListOf("within", DimensionOrAttribute);
        bool withOther = !_values.IsOn("no-other");
        if (_values.One("top", (name, text) => Whole(name, text, 1, int.MaxValue)) is { } count)
        {
            return query.Top(count, within, withOther);
        }

        if (within is not [])
        {
            throw new QueryParameterException("within", "It says where to keep the top rows. Give top as well.");
        }

        if (!withOther)
        {
            throw new QueryParameterException("no-other", "It drops what follows the top rows. Give top as well.");
        }

        return query;
    }

    private SalesQuery Compared(SalesQuery query)
    {
        bool likeForLike = _values.IsOn("like-for-like");
        if (_values.One("compare", Member<Baseline>) is { } baseline)
        {
            return query.ComparedWith(baseline, likeForLike);
        }

        if (likeForLike)
        {
            throw new QueryParameterException("like-for-like", "It narrows a comparison. Give compare as well.");
        }

        return query;
    }

    private SalesQuery Switched(SalesQuery query)
    {
        foreach ((string name, Func<SalesQuery, SalesQuery> turnOn) in Switches)
        {
            if (_values.IsOn(name))
            {
                query = turnOn(query);
            }
        }

        return query;
    }
}
