using System.Text.Json;

namespace Sales.Import.Nested;

internal enum NestedLineKind
{
    Sale,
    Return,

    /// <summary>Money paid back with no goods named.</summary>
    AmountRefund,
}

/// <summary>A line item beside its order. Where records have no items, the record is both.</summary>
internal readonly record struct NestedLine(JsonElement Order, JsonElement Item, NestedLineKind Kind);
