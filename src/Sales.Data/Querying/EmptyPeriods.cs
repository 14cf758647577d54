namespace Sales.Data.Querying;

/// <summary>Adds a group of zeros for each period without sales.</summary>
internal static class EmptyPeriods
{
    private const int MostRows = 1_000_000;

    /// <summary>Fills the query's dates. An end that it leaves open is that of the database's sales.</summary>
    public static void Fill(SalesQuery query, Groups groups, DateRange extent)
    {
        var dates = new DateRange(query.Filter.From ?? extent.First, query.Filter.To ?? extent.Last);
        if (!query.Facets.Any(IsOfDate) || dates.Length == 0)
        {
            return;
        }

        if (!SalesCalendar.Covers(dates.First) || !SalesCalendar.Covers(dates.Last))
        {
            throw new QueryParameterException("fill", $"Empty periods can be filled only in {SalesCalendar.Years}. Narrow the dates.");
        }

        object?[][] periods =
        [
            .. dates.Dates.Where(date => IsAskedFor(query, date))
                .Select(date => query.Facets.Select(facet => KeyOf(query, facet, date)).ToArray()).Distinct(Groups.KeysComparer),
        ];
        object?[][] series = query.Facets.All(IsOfDate)
            ? [new object?[query.Facets.Count]]
            : [.. groups.All.Select(group => Combine(query, group.Keys, null)).Distinct(Groups.KeysComparer)];
        if ((long)periods.Length * series.Length > MostRows)
        {
            throw new QueryParameterException("fill", "That would give over a million rows. Narrow the dates, or group by less.");
        }

        foreach (object?[] keys in series.SelectMany(_ => periods, (one, period) => Combine(query, one, period)))
        {
            groups.Ensure(keys);
        }
    }

    private static bool IsOfDate(Facet facet) => facet.IsPeriod || facet.Dimension == Dimension.Weekday;

    // A period that a filter leaves out did not sell nothing, so it gets no row.
    private static bool IsAskedFor(SalesQuery query, DateOnly date) =>
        query.Filter.Weekdays?.Contains(date.DayOfWeek) != false
        && query.Filter.Conditions.Where(condition => IsOfDate(condition.Facet))
            .All(condition => condition.Admits($"{KeyOf(query, condition.Facet, date)}"));

    private static object? KeyOf(SalesQuery query, Facet facet, DateOnly date) => facet.Dimension switch
    {
        Dimension.Weekday => date.DayOfWeek,
        { } unit when unit.IsPeriod() => query.Calendar.PeriodOf(unit, date),
        _ => null,
    };

    private static object?[] Combine(SalesQuery query, object?[] series, object?[]? period) =>
        [.. query.Facets.Select((facet, index) => IsOfDate(facet) ? period?[index] : series[index])];
}
