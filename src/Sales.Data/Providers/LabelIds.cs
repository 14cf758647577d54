using System.ComponentModel;

namespace Sales.Data.Providers;

/// <summary>The ids of a sale's labels, each null where the sale has none.</summary>
/// <param name="Name">For <see cref="Sale.NameId"/>.</param>
/// <param name="Category">For <see cref="Sale.CategoryId"/>.</param>
/// <param name="Attributes">For <see cref="Sale.AttributesId"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct LabelIds(int? Name, int? Category, int? Attributes);
