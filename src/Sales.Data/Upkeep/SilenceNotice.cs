using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Finds the silences that could leave an answer short.</summary>
internal static class SilenceNotice
{
    private const int MostNamed = 3;

    public static async Task<MissingSales?> AboutAsync(QuerySession session, SalesFilter filter)
    {
        // With so few days, no store has a habit yet.
        if (session.Planner.Extent.Length < Habit.FewestDaysKnown)
        {
            return null;
        }

        Silences silences = await SilenceCache.GetAsync(session).ConfigureAwait(false);
        DateRange dates = silences.Calendar.FinishedDates(filter.From, filter.To, TimeProvider.System.Yesterday());
        SilentStore[] found = [.. silences.Within(dates, store => Admits(filter, store), date => Admits(filter, date))];
        if (found.Length > 0 && NeedsSalesToTellStores(filter))
        {
            HashSet<string> stores = await StoresWithSalesAsync(session, filter, found).ConfigureAwait(false);
            found = [.. silences.Within(dates, stores.Contains, date => Admits(filter, date))];
        }

        SilentStore[] latest = [.. found.OrderByDescending(silence => silence.Dates[^1]).Take(MostNamed)];
        return found.Length == 0 ? null : new(latest, found.Length - latest.Length);
    }

    private static bool Admits(SalesFilter filter, string store) =>
        (filter.StoreNames?.Contains(store) ?? true)
        && filter.Conditions.All(condition => condition.Facet.Dimension != Dimension.Store || condition.Admits(store));

    private static bool Admits(SalesFilter filter, DateOnly date) =>
        (filter.Weekdays?.Contains(date.DayOfWeek) ?? true) && filter.Conditions.All(condition => Admits(filter, condition, date));

    private static bool Admits(SalesFilter filter, Condition condition, DateOnly date)
    {
        if (condition.Facet.IsPeriod)
        {
            return condition.Admits(filter.Calendar.PeriodOf(condition.Facet.Dimension!.Value, date).Name);
        }

        return condition.Facet.Dimension != Dimension.Weekday || condition.Admits(date.DayOfWeek.ToString());
    }

    // A condition on a period would hide the sales before a silence, so with one every store stays in.
    private static bool NeedsSalesToTellStores(SalesFilter filter)
    {
        bool picksStores = filter is not { StoreIds: null, PostcodePattern: null, Postcodes: null, PostcodeAreas: null, Sources: null }
            || filter.Conditions.Any(condition =>
                condition.Facet.Dimension is null or Dimension.Postcode or Dimension.PostcodeArea or Dimension.Source);
        return picksStores && !filter.Conditions.Any(condition => condition.Facet.IsPeriod);
    }

    // The weeks before a silence show whether its store has sales of the kind that the filter wants.
    private static async Task<HashSet<string>> StoresWithSalesAsync(QuerySession session, SalesFilter filter, SilentStore[] silences)
    {
        var dates = new DateRange(silences.Min(silence => silence.Dates[0]), silences.Max(silence => silence.Dates[^1]));
        SalesTable stores = await SalesQuery.Of(Measure.Count).By(Dimension.Store).WithoutNotices()
            .WithFilter(filter)
            .WithStoreNames(silences.SelectMany(silence => silence.Stores))
            .During(dates with { First = dates.First.Shifted(-Habit.Days) })
            .RunAsync(session.Db, session.CancellationToken).ConfigureAwait(false);
        return [.. stores.Select(row => row.Store)];
    }
}
