using System.Text.Json;

namespace Sales.Import.Nested;

/// <summary>A column of nested JSON: a path into a line or, after <c>order.</c>, into its order. Neither stands in for the other.</summary>
internal sealed class LinePath
{
    public const string OrderPrefix = "order.";

    private readonly bool _startsAtOrder;
    private readonly JsonPath _path;

    public LinePath(string column, Mapping mapping)
    {
        _startsAtOrder = mapping.Lines is not null && column.StartsWith(OrderPrefix, StringComparison.Ordinal);
        _path = new(_startsAtOrder ? column[OrderPrefix.Length..] : column);
        Column = column;
    }

    public string Column { get; }

    public static LinePath[] Of(IEnumerable<string> columns, Mapping mapping) =>
        [.. columns.Select(column => new LinePath(column, mapping))];

    /// <summary>The text of the first of some paths that is not blank.</summary>
    public static string? FirstText(LinePath[] paths, in NestedLine line)
    {
        foreach (LinePath path in paths)
        {
            if (path.In(line).Text()?.Trim() is { Length: > 0 } text)
            {
                return text;
            }
        }

        return null;
    }

    public JsonElement In(in NestedLine line) => _startsAtOrder ? _path.In(line.Order, line.Item) : _path.In(line.Item);

    /// <summary>The value in each item of a list that the path passes through, such as a line's taxes, or null if there is none.</summary>
    public JsonElement[]? AcrossList(in NestedLine line)
    {
        JsonElement root = _startsAtOrder ? line.Order : line.Item;
        if (_path.Steps.Count < 2 || _path.HasIndex)
        {
            return null;
        }

        JsonElement[] values = [.. _path.AllIn(root)];
        return values.Length > 0 || _path.IsIn(root) ? values : null;
    }
}
