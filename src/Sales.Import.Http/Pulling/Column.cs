using System.Text.Json;

namespace Sales.Import.Http.Pulling;

/// <summary>A line item beside its order. Where records have no items, the record is both.</summary>
internal readonly record struct Line(JsonElement Order, JsonElement Item, bool IsReturn);

/// <summary>A path into a line or, after <c>order.</c>, into its order. Neither stands in for the other.</summary>
internal sealed class Column(string name, bool isNested)
{
    public const string OrderPrefix = "order.";

    private readonly bool _isOrders = isNested && name.StartsWith(OrderPrefix, StringComparison.Ordinal);

    public string Name => name;

    private JsonPath Path => field ??= new(_isOrders ? name[OrderPrefix.Length..] : name);

    /// <summary>The text of the first of some columns that is not blank.</summary>
    public static string? FirstText(Column[] columns, in Line line)
    {
        foreach (Column column in columns)
        {
            if (column.In(line).Text()?.Trim() is [_, ..] text)
            {
                return text;
            }
        }

        return null;
    }

    public JsonElement In(in Line line) => Path.In(_isOrders ? line.Order : line.Item);
}
