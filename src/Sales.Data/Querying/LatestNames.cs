namespace Sales.Data.Querying;

/// <summary>Finds what products are called now, so that one that was renamed can be shown as one.</summary>
internal static class LatestNames
{
    private const int FirstWindowDays = 7;
    private const int WindowGrowth = 8;

    /// <summary>Each SKU's name on the latest date that gives it one, or else in the catalogue. A SKU with neither is left out.</summary>
    public static async Task<Dictionary<Sku, string>> OfAsync(QuerySession session, Sku[] skus)
    {
        if (skus is [])
        {
            return [];
        }

        Dictionary<Sku, NamedDay> lastDays = await LastNamedDaysAsync(session, skus).ConfigureAwait(false);
        Dictionary<Sku, string> names = lastDays.ToDictionary(day => day.Key, day => day.Value.Name);
        foreach (NamedDay line in await OwnNamesAsync(session, lastDays).ConfigureAwait(false))
        {
            names[line.Sku] = line.Name;
        }

        if (names.Count < skus.Length)
        {
            TextSource catalogue = await session.Fields.Catalogues.OfProductsAsync(entry => entry.Name).ConfigureAwait(false);
            foreach (Sku sku in skus)
            {
                if (catalogue.Find(new() { Sku = sku }, DateOnly.MaxValue) is { } name)
                {
                    names.TryAdd(sku, name);
                }
            }
        }

        return names;
    }

    // Products are kept in order of date, and most that are asked for sold lately, so the search goes back in widening steps.
    private static async Task<Dictionary<Sku, NamedDay>> LastNamedDaysAsync(QuerySession session, Sku[] skus)
    {
        Dictionary<Sku, NamedDay> found = [];
        DateRange extent = session.Planner.Extent;
        DateOnly last = DateOnly.MaxValue;
        for (int days = FirstWindowDays; found.Count < skus.Length; days *= WindowGrowth)
        {
            DateOnly first = days < extent.Length ? extent.Last.AddDays(-days) : DateOnly.MinValue;
            List<NamedDay> named = await session.Db.Products
                .Where(product => product.Date >= first && product.Date <= last && product.Name != null)
                .WhereIn(product => product.Sku, skus.Except(found.Keys))
                .GroupBy(product => new { product.Sku, product.Name })
                .Select(group => new NamedDay(group.Key.Sku, group.Max(product => product.Date), group.Key.Name!))
                .ToListAsync(session.CancellationToken).ConfigureAwait(false);
            foreach (NamedDay day in named.OrderByDescending(day => day.Date))
            {
                found.TryAdd(day.Sku, day);
            }

            if (first == DateOnly.MinValue)
            {
                break;
            }

            last = first.AddDays(-1);
        }

        return found;
    }

    // The day's product has the name on the day's first line, and a later line may have another.
    private static async Task<IEnumerable<NamedDay>> OwnNamesAsync(QuerySession session, Dictionary<Sku, NamedDay> lastDays)
    {
        SalesDbContext db = session.Db;
        List<NamedDay> lines = await db.Sales
            .WhereIn(sale => sale.BusinessDate, lastDays.Values.Select(day => day.Date).Distinct())
            .WhereIn(sale => sale.Sku, lastDays.Keys)
            .Join(db.Labels, sale => sale.NameId, label => label.Id, (sale, label) => new { Sale = sale, label.Text })
            .OrderBy(line => line.Sale.Timestamp).ThenBy(line => line.Sale.Id)
            .Select(line => new NamedDay(line.Sale.Sku, line.Sale.BusinessDate, line.Text))
            .ToListAsync(session.CancellationToken).ConfigureAwait(false);
        return lines.Where(line => line.Date == lastDays[line.Sku].Date);
    }

    private sealed record NamedDay(Sku Sku, DateOnly Date, string Name);
}
