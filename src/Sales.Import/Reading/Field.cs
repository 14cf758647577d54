namespace Sales.Import.Reading;

/// <summary>What a field holds. It tells a file's notation, and a sale from a title or a total.</summary>
internal enum FieldKind
{
    Text,
    Product,
    Amount,
    Date,
}

/// <summary>A column or JSON key that a feed reads. Readers address it by its place in the feed's list.</summary>
internal sealed record Field(string Name, FieldKind Kind = FieldKind.Text, bool IsOptional = false)
{
    /// <summary>Whether an amount that is merged down several rows holds for each, as a price does. Any other counts once.</summary>
    public bool HoldsForEachRow { get; init; }
}
