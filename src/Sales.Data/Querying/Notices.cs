using Sales.Data.Upkeep;

namespace Sales.Data.Querying;

/// <summary>Gathers the notices that follow from a filter. Every kind of result takes its notices from here.</summary>
internal static class Notices
{
    public static async Task<IReadOnlyList<Notice>> AboutAsync(SalesDbContext db, SalesFilter filter, CancellationToken cancellationToken)
    {
        QuerySession session = await QuerySession.BeginAsync(db, useSummaries: true, cancellationToken).ConfigureAwait(false);
        return await AboutAsync(session, filter, foundSales: false).ConfigureAwait(false);
    }

    /// <param name="session">The run.</param>
    /// <param name="filter">The filter.</param>
    /// <param name="foundSales">Whether some sale is known to pass it, in which case a list of one value needs no looking into.</param>
    public static async Task<IReadOnlyList<Notice>> AboutAsync(QuerySession session, SalesFilter filter, bool foundSales)
    {
        List<Notice> notices = [];
        if (filter is { From: { } from, To: { } to } && from > to)
        {
            notices.Add(new ReversedDates(from, to));
        }

        notices.AddRange(await UnmatchedInListsAsync(session, filter, foundSales).ConfigureAwait(false));
        if (filter.PostcodePattern is { } pattern && !foundSales)
        {
            notices.AddRange(await UnmatchedPatternAsync(session, pattern).ConfigureAwait(false));
        }

        foreach (Condition condition in filter.Conditions)
        {
            HashSet<string> known = await LabelsOfAsync(session, condition.Facet, filter.Calendar).ConfigureAwait(false);
            notices.AddRange(condition.UnmatchedAmong(known));
        }

        if (await SilenceNotice.AboutAsync(session, filter).ConfigureAwait(false) is { } missing)
        {
            notices.Add(missing);
        }

        return notices;
    }

    private static async Task<List<UnmatchedValue>> UnmatchedInListsAsync(QuerySession session, SalesFilter filter, bool foundSales)
    {
        List<UnmatchedValue> unmatched = [];
        foreach ((Facet facet, HashSet<string> listed) in QuerySession.ListsIn(filter))
        {
            if (foundSales && listed.Count == 1)
            {
                continue;
            }

            HashSet<string> known = await session.TextsOfAsync(facet).ConfigureAwait(false);
            unmatched.AddRange(listed.Except(known).Order(StringComparer.Ordinal)
                .Select(text => new UnmatchedValue(facet, text, Spelling.Nearest(text, known))));
        }

        return unmatched;
    }

    private static async Task<List<UnmatchedValue>> UnmatchedPatternAsync(QuerySession session, string pattern)
    {
        HashSet<string> postcodes = await session.TextsOfAsync(Dimension.Postcode).ConfigureAwait(false);
        if (postcodes.Any(QuerySession.Like(pattern).IsMatch))
        {
            return [];
        }

        return [new(Dimension.Postcode, pattern, Spelling.Nearest(pattern.Trim('%'), postcodes))];
    }

    private static async Task<HashSet<string>> LabelsOfAsync(QuerySession session, Facet facet, SalesCalendar calendar)
    {
        if (facet is { IsPeriod: true, Dimension: { } unit })
        {
            return [.. session.Planner.Extent.Dates.Select(date => calendar.PeriodOf(unit, date).Name)];
        }

        return await session.TextsOfAsync(facet).ConfigureAwait(false);
    }
}
