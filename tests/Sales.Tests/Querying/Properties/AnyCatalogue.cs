using CsCheck;

namespace Sales.Tests.Querying.Properties;

/// <summary>Random catalogues for <see cref="AnyChain"/>, with blanks, changes in mid-month and keys that match nothing.</summary>
internal static class AnyCatalogue
{
    private static readonly Gen<DateOnly> From = Gen.OneOf(
        Gen.Const(DateOnly.MinValue),
        Gen.OneOf(new DateOnly(2022, 11, 10), new DateOnly(2023, 1, 1), new DateOnly(2023, 7, 1)),
        AnyChain.Date);

    private static readonly Gen<CatalogueEntry> OfProduct =
        from key in Gen.OneOf<string>([.. AnyChain.Skus, "unsold"])
        from date in From
        from name in Gen.OneOf<string?>("Tea", "Teapot", null)
        from category in Gen.OneOf<string?>("Home", "Garden", null)
        from cost in Gen.OneOf<decimal?>(0, 0.35m, 2.5m, null)
        from supplier in Gen.OneOf<string?>("Leaf Co", "Own", null)
        select new CatalogueEntry
        {
            Kind = CatalogueKind.Products,
            Key = key,
            From = date,
            Name = name,
            Category = category,
            Cost = cost,
            Attributes = AttributeSet.Of(("supplier", supplier)),
        };

    private static readonly Gen<CatalogueEntry> OfStore =
        from key in Gen.OneOf("1", "2", "5", "6", "77")
        from date in From
        from name in Gen.OneOf<string?>("York", "Ely", null, null)
        from postcode in Gen.OneOf<string?>("CB9 9ZZ", "YO1 7HH", null)
        from region in Gen.OneOf<string?>("North", "Fens", null)
        select new CatalogueEntry
        {
            Kind = CatalogueKind.Stores,
            Key = key,
            From = date,
            Name = name,
            Postcode = postcode,
            Attributes = AttributeSet.Of(("region", region)),
        };

    private static readonly Gen<CatalogueEntry> OfStaff =
        from key in Gen.OneOf("2", "11", "Ann")
        from date in From
        from name in Gen.OneOf<string?>("A. Smith", "B. Jones", null)
        from region in Gen.OneOf<string?>("Roving", null, null)
        select new CatalogueEntry
        {
            Kind = CatalogueKind.Staff,
            Key = key,
            From = date,
            Name = name,
            Attributes = AttributeSet.Of(("region", region)),
        };

    /// <summary>Entries that match no sale, and keep every attribute known to the database.</summary>
    public static CatalogueEntry[] Unmatched =>
    [
        new() { Kind = CatalogueKind.Stores, Key = "closed", Attributes = AttributeSet.Of(("region", "Nowhere")) },
        new() { Kind = CatalogueKind.Staff, Key = "left", Name = "C. Brown" },
    ];

    public static Gen<CatalogueEntry[]> Entries { get; } = Gen.OneOf(OfProduct, OfProduct, OfStore, OfStaff).Array[0, 14]
        .Select(entries => entries.Concat(Unmatched).DistinctBy(entry => (entry.Kind, entry.Key, entry.From)).ToArray());
}
