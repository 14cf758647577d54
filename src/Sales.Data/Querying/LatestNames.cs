namespace Sales.Data.Querying;

/// <summary>Finds what products are called now, so that one that was renamed can be shown as one.</summary>
internal static class LatestNames
{
    /// <summary>The name that each SKU had on the latest date that gives it one. A SKU that never had a name is left out.</summary>
    public static async Task<Dictionary<Sku, string>> OfAsync(SalesDbContext db, Sku[] skus, CancellationToken cancellationToken)
    {
        if (skus is [])
        {
            return [];
        }

        var names = await db.Products.Where(product => product.Name != null).WhereIn(product => product.Sku, skus)
            .GroupBy(product => new { product.Sku, product.Name })
            .Select(group => new { group.Key.Sku, group.Key.Name, LastUsed = group.Max(product => product.Date) })
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        return names.GroupBy(name => name.Sku).ToDictionary(group => group.Key, group => group.MaxBy(name => name.LastUsed)!.Name!);
    }
}
