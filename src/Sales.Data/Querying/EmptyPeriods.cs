namespace Sales.Data.Querying;

/// <summary>Adds a group of zeros for each period in which a series, such as one store's, has no sales.</summary>
internal sealed class EmptyPeriods
{
    private const int MostRows = 1_000_000;

    private readonly SalesQuery _query;
    private readonly object?[][] _periods;
    private readonly HashSet<object?[]> _series = new(Groups.KeysComparer);

    private EmptyPeriods(SalesQuery query, DateRange dates)
    {
        _query = query;
        IEnumerable<DateOnly> askedFor = dates.Dates.Where(date => IsAskedFor(query, date));
        _periods = [.. askedFor.Select(date => KeysOf(query, date)).Distinct(Groups.KeysComparer)];
        if (query.Facets.All(IsOfDate))
        {
            AddSeriesOf(new object?[query.Facets.Count]);
        }
    }

    /// <summary>How many rows the series so far will have.</summary>
    public int Rows => _periods.Length * _series.Count;

    public int MostSeries => MostRows / Math.Max(1, _periods.Length);

    /// <summary>The periods of a query's dates, or null if it fills none. An end that it leaves open is that of the sales.</summary>
    public static EmptyPeriods? Of(SalesQuery query, DateRange extent)
    {
        var dates = new DateRange(query.Filter.From ?? extent.First, query.Filter.To ?? extent.Last);
        if (!query.HasEmptyPeriods || !query.Facets.Any(IsOfDate) || dates.Length == 0)
        {
            return null;
        }

        if (!SalesCalendar.Covers(dates.First) || !SalesCalendar.Covers(dates.Last))
        {
            throw new QueryParameterException("fill", $"Empty periods can be filled only in {SalesCalendar.Years}. Narrow the dates.");
        }

        return new(query, dates);
    }

    /// <summary>Notes the series that a group belongs to, and refuses the query once there are too many to fill.</summary>
    public void AddSeriesOf(object?[] keys)
    {
        _series.Add(Combine(_query, keys, period: null));
        if (Rows > MostRows)
        {
            throw new QueryParameterException("fill", "That would give over a million rows. Narrow the dates, or group by less.");
        }
    }

    public void Fill(Groups groups)
    {
        foreach (object?[] series in _series)
        {
            foreach (object?[] period in _periods)
            {
                groups.GetOrAdd(Combine(_query, series, period));
            }
        }
    }

    private static bool IsOfDate(Facet facet) => facet.IsPeriod || facet.Dimension == Dimension.Weekday;

    // A period that a filter leaves out did not sell nothing, so it gets no row.
    private static bool IsAskedFor(SalesQuery query, DateOnly date) =>
        (query.Filter.Weekdays?.Contains(date.DayOfWeek) ?? true)
        && query.Filter.Conditions.Where(condition => IsOfDate(condition.Facet))
            .All(condition => condition.Admits($"{KeyOf(query, condition.Facet, date)}"));

    private static object?[] KeysOf(SalesQuery query, DateOnly date) => [.. query.Facets.Select(facet => KeyOf(query, facet, date))];

    private static object? KeyOf(SalesQuery query, Facet facet, DateOnly date) => facet.Dimension switch
    {
        Dimension.Weekday => date.DayOfWeek,
        { } unit when unit.IsPeriod() => query.Calendar.PeriodOf(unit, date),
        _ => null,
    };

    private static object?[] Combine(SalesQuery query, object?[] series, object?[]? period) =>
        [.. query.Facets.Select((facet, index) => IsOfDate(facet) ? period?[index] : series[index])];
}
