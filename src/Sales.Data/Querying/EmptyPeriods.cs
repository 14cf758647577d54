namespace Sales.Data.Querying;

/// <summary>Adds a group of zeros for each period without sales.</summary>
internal static class EmptyPeriods
{
    private const int MostRows = 1_000_000;

    /// <summary>Fills the query's dates. An end that it leaves open is that of the database's sales.</summary>
    public static void Fill(SalesQuery query, Tally tally, DateRange extent)
    {
        var dates = new DateRange(query.Filter.From ?? extent.First, query.Filter.To ?? extent.Last);
        if (!query.Dimensions.Any(IsOfDate) || dates.Length == 0)
        {
            return;
        }

        if (!SalesCalendar.Covers(dates.First) || !SalesCalendar.Covers(dates.Last))
        {
            throw new QueryParameterException("fill", $"Empty periods can be filled only in {SalesCalendar.Years}. Narrow the dates.");
        }

        object?[][] periods =
        [
            .. dates.Dates.Where(date => query.Filter.Weekdays?.Contains(date.DayOfWeek) ?? true)
                .Select(date => query.Dimensions.Select(dimension => KeyOf(query, dimension, date)).ToArray()).Distinct(Tally.KeysComparer),
        ];
        object?[][] series = query.Dimensions.All(IsOfDate)
            ? [new object?[query.Dimensions.Count]]
            : [.. tally.Groups.Select(group => Combine(query, group.Keys, null)).Distinct(Tally.KeysComparer)];
        if ((long)periods.Length * series.Length > MostRows)
        {
            throw new QueryParameterException("fill", "That would give over a million rows. Narrow the dates, or group by less.");
        }

        foreach (object?[] keys in series.SelectMany(_ => periods, (one, period) => Combine(query, one, period)))
        {
            tally.Ensure(keys);
        }
    }

    private static bool IsOfDate(Dimension dimension) => dimension.IsPeriod() || dimension == Dimension.Weekday;

    private static object? KeyOf(SalesQuery query, Dimension dimension, DateOnly date) =>
        dimension.IsPeriod() ? query.Calendar.PeriodOf(dimension, date) : dimension == Dimension.Weekday ? date.DayOfWeek : null;

    private static object?[] Combine(SalesQuery query, object?[] series, object?[]? period) =>
        [.. query.Dimensions.Select((dimension, index) => IsOfDate(dimension) ? period?[index] : series[index])];
}
