using System.Globalization;

namespace Sales.Import.Catalogues;

/// <summary>Finds the keys of a catalogue that describe nothing in the database.</summary>
internal static class UnmatchedKeys
{
    public static async Task<IReadOnlyList<UnmatchedValue>> FindAsync(
        SalesDbContext db, CatalogueKind kind, IEnumerable<CatalogueEntry> entries, CancellationToken cancellationToken)
    {
        IEnumerable<string> keys = entries.Select(entry => entry.Key).Distinct();
        if (kind == CatalogueKind.Stores)
        {
            return AmongStores(keys, await db.Stores.AsNoTracking().ToListAsync(cancellationToken).ConfigureAwait(false));
        }

        Dimension dimension = kind == CatalogueKind.Products ? Dimension.Sku : Dimension.Staff;
        SalesTable sold = await SalesQuery.Of(Measure.Count).By(dimension).WithoutNotices()
            .RunAsync(db, cancellationToken).ConfigureAwait(false);
        return AmongCodes(keys, dimension, [.. sold.Select(row => row.Label(dimension))]);
    }

    private static UnmatchedValue[] AmongStores(IEnumerable<string> keys, List<Store> stores)
    {
        IEnumerable<string?> known =
            stores.SelectMany(store => new[] { store.Name, store.Code, store.Id.ToString(CultureInfo.InvariantCulture) });
        string[] names = [.. stores.Select(store => store.Name)];
        return
        [
            .. keys.Except(known.OfType<string>(), StringComparer.OrdinalIgnoreCase)
                .Select(key => new UnmatchedValue(Dimension.Store, key, Spelling.Nearest(key, names))),
        ];
    }

    // Codes that are one character apart are different products. The usual slips are the letter case and zeros that a spreadsheet dropped.
    private static UnmatchedValue[] AmongCodes(IEnumerable<string> keys, Dimension dimension, string[] codes)
    {
        ILookup<string, string> alike = codes.Where(code => code is not "").ToLookup(WithoutLeadingZeros, StringComparer.OrdinalIgnoreCase);
        return [.. keys.Except(codes).Select(key => new UnmatchedValue(dimension, key, alike[WithoutLeadingZeros(key)].FirstOrDefault()))];
    }

    private static string WithoutLeadingZeros(string code) => code.TrimStart('0');
}
