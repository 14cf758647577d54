using System.Globalization;

namespace Sales.Data.Querying;

/// <summary>Reads one column at a time from the catalogues, keyed as the sales are.</summary>
internal sealed class Catalogues(Lookups lookups)
{
    /// <summary>The attribute that holds a staff member's name, as the dimension of staff is their id.</summary>
    private const string StaffName = "staff-name";

    public async Task<TextSource> OfProductsAsync(Func<CatalogueEntry, string?> text)
    {
        List<CatalogueEntry> entries = await lookups.CatalogueAsync(CatalogueKind.Products).ConfigureAwait(false);
        return TextsOf(KeyColumns.Sku, entries, key => [new(key)], text);
    }

    public async Task<TextSource> OfStoresAsync(Func<CatalogueEntry, string?> text)
    {
        List<CatalogueEntry> entries = await lookups.CatalogueAsync(CatalogueKind.Stores).ConfigureAwait(false);
        List<KnownStore> stores = entries is [] ? [] : await lookups.StoresAsync().ConfigureAwait(false);
        ILookup<string, int> byCode = stores.ToLookup(CodeOf, store => store.Id, StringComparer.OrdinalIgnoreCase);
        ILookup<string, int> byName = stores.ToLookup(store => store.Name, store => store.Id, StringComparer.OrdinalIgnoreCase);
        return TextsOf(KeyColumns.StoreId, entries, key => byCode[key].Union(byName[key]), text);
    }

    public async Task<TextSource[]> OfAttributeAsync(string name)
    {
        List<CatalogueEntry> staff = await lookups.CatalogueAsync(CatalogueKind.Staff).ConfigureAwait(false);
        return
        [
            await OfProductsAsync(Attribute).ConfigureAwait(false),
            TextsOf(KeyColumns.StaffId, staff, key => [new(key)], OfStaff),
            await OfStoresAsync(Attribute).ConfigureAwait(false),
        ];

        string? Attribute(CatalogueEntry entry) => entry.Attributes.GetValueOrDefault(name);

        string? OfStaff(CatalogueEntry entry) => name == StaffName ? entry.Name ?? Attribute(entry) : Attribute(entry);
    }

    public async Task<DatedValues<Sku, decimal?>> UnitCostsAsync()
    {
        List<CatalogueEntry> entries = await lookups.CatalogueAsync(CatalogueKind.Products).ConfigureAwait(false);
        return new(entries.Where(entry => entry.Cost is not null).Select(entry => (new Sku(entry.Key), entry.From, entry.Cost)));
    }

    public async Task<List<string>> AttributeNamesAsync()
    {
        List<string> names = [];
        foreach (CatalogueKind kind in Enum.GetValues<CatalogueKind>())
        {
            List<CatalogueEntry> entries = await lookups.CatalogueAsync(kind).ConfigureAwait(false);
            names.AddRange(entries.SelectMany(entry => entry.Attributes.Keys).Distinct());
            if (kind == CatalogueKind.Staff && entries.Exists(entry => entry.Name is not null))
            {
                names.Add(StaffName);
            }
        }

        return names;
    }

    private static string CodeOf(KnownStore store) => store.Code ?? store.Id.ToString(CultureInfo.InvariantCulture);

    private static CatalogueText<T> TextsOf<T>(
        KeyColumn<T> column, List<CatalogueEntry> entries, Func<string, IEnumerable<T>> matches, Func<CatalogueEntry, string?> textOf)
        where T : notnull => new(column, new(
            from entry in entries
            let text = textOf(entry)
            where !string.IsNullOrEmpty(text)
            from key in matches(entry.Key)
            select (key, entry.From, text)));
}
