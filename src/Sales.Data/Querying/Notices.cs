namespace Sales.Data.Querying;

/// <summary>Gathers the notices that follow from a filter. Every kind of result takes its notices from here.</summary>
internal static class Notices
{
    public static async Task<IReadOnlyList<Notice>> AboutAsync(SalesDbContext db, SalesFilter filter, CancellationToken cancellationToken)
    {
        List<Notice> notices = [];
        if (filter.StoreNames is { } names)
        {
            List<string> known = await db.Stores.Select(store => store.Name).ToListAsync(cancellationToken).ConfigureAwait(false);
            notices.AddRange(names.Except(known).Order(StringComparer.Ordinal)
                .Select(name => new UnmatchedValue(Dimension.Store, name, Spelling.Nearest(name, known))));
        }

        return notices;
    }
}
