namespace Sales.Data.Querying;

/// <summary>
/// The stores that pass a filter. Sales are grouped by the store's id and named from here afterwards,
/// which spares a join and lets a summary outlive a change of name.
/// </summary>
internal sealed class StoreDirectory(Dictionary<int, StoreDirectory.Entry> stores, Scope scope)
{
    public Scope Scope => scope;

    /// <summary>A store's details. Only a SQL client with foreign keys off can leave a sale without any.</summary>
    public Entry this[int id] => stores.GetValueOrDefault(id) ?? new(id, FormattableString.Invariant($"Store {id}"), "");

    public static bool IsNarrowedBy(SalesFilter filter) =>
        filter is not { StoreIds: null, StoreNames: null, PostcodePattern: null, Postcodes: null, PostcodeAreas: null };

    public static IQueryable<Entry> Query(SalesDbContext db, SalesFilter filter)
    {
        IQueryable<Store> stores = db.Stores
            .WhereIn(store => store.Id, filter.StoreIds)
            .WhereIn(store => store.Name, filter.StoreNames)
            .WhereIn(store => store.Postcode, filter.Postcodes);
        if (filter.PostcodePattern is { } pattern)
        {
#pragma warning disable CA1304, CA1311 // These become SQL's upper(), which has no culture.
            stores = stores.Where(store => EF.Functions.Like(store.Postcode.ToUpper(), UpperAscii(pattern)));
#pragma warning restore CA1304, CA1311
        }

        return stores.Select(store => new Entry(store.Id, store.Name, store.Postcode));
    }

    public static async Task<StoreDirectory> LoadAsync(
        SalesDbContext db, SalesFilter filter, bool needsNames, CancellationToken cancellationToken)
    {
        List<Entry> found = needsNames || IsNarrowedBy(filter) ? await Query(db, filter).ToListAsync(cancellationToken)
            .ConfigureAwait(false) : [];
        Dictionary<int, Entry> stores = found.Where(store => filter.PostcodeAreas?.Contains(store.Area) ?? true)
            .ToDictionary(store => store.Id);
        return new(stores, new(filter, IsNarrowedBy(filter) ? stores.Keys : null));
    }

    private static string UpperAscii(string text) => string.Concat(text.Select(c => char.IsAsciiLetter(c) ? char.ToUpperInvariant(c) : c));

    internal sealed record Entry(int Id, string Name, string Postcode)
    {
        public string Area => field ??= UpperAscii(string.Concat(
            Postcode.TrimStart() is [>= '0' and <= '9', ..] zip ? zip.Take(3) : Postcode.TrimStart().TakeWhile(char.IsLetter)));
    }
}
