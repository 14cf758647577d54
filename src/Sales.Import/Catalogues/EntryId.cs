namespace Sales.Import.Catalogues;

/// <summary>What tells one entry of a catalogue from another. Codes compare exactly, and a store's key in any letter case.</summary>
internal readonly record struct EntryId(string Key, DateOnly From)
{
    public static EntryId Of(CatalogueEntry entry) =>
        new(entry.Kind == CatalogueKind.Stores ? entry.Key.ToUpperInvariant() : entry.Key, entry.From);
}
