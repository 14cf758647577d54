namespace Sales.Import.Mapped;

/// <summary>The spellings of products and categories for one load.</summary>
/// <param name="Names">Products' names.</param>
/// <param name="Categories">Their categories.</param>
/// <param name="NamesAsSkus">The names that stand in for a SKU.</param>
internal sealed record ProductSpellings(Spellings Names, Spellings Categories, Spellings NamesAsSkus)
{
    public static ProductSpellings None() => new(new([]), new([]), new([]));

    public static async Task<ProductSpellings> OfAsync(SalesDbContext db, MappingColumns columns, CancellationToken cancellationToken)
    {
        List<Label> labels = await db.Labels.AsNoTracking()
            .Where(label => label.Kind != LabelKind.Attributes).OrderBy(label => label.Id)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        ILookup<LabelKind, string> texts = labels.ToLookup(label => label.Kind, label => label.Text);

        bool nameMayStandIn = columns.Sku is [] || columns.Name is [] || columns.Sku.Intersect(columns.Name).Any();
        List<Sku> skus = nameMayStandIn
            ? await db.Products.Where(product => product.IsInferred).Select(product => product.Sku).Distinct()
                .ToListAsync(cancellationToken).ConfigureAwait(false)
            : [];
        return new(new(texts[LabelKind.Name]), new(texts[LabelKind.Category]), new(skus.Order().Select(sku => sku.Value)));
    }

    /// <summary>Whether a SKU reads as a name. A code such as 85123a may be another product than 85123A.</summary>
    public static bool IsName(string sku) => !sku.AsSpan().ContainsAny(Values.AmountText.Digits) || sku.Contains(' ');
}
