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
        foreach ((Facet facet, HashSet<string> listed) in QuerySession.ListsIn(filter))
        {
            if (foundSales && listed.Count == 1)
            {
                continue;
            }

            HashSet<string> known = await session.TextsOfAsync(facet).ConfigureAwait(false);
            notices.AddRange(listed.Except(known).Order(StringComparer.Ordinal)
                .Select(text => new UnmatchedValue(facet, text, Spelling.Nearest(text, known))));
        }

        foreach (Condition condition in filter.Conditions.Where(condition => !condition.Facet.IsPeriod))
        {
            notices.AddRange(condition.UnmatchedAmong(await session.TextsOfAsync(condition.Facet).ConfigureAwait(false)));
        }

        return notices;
    }
}
