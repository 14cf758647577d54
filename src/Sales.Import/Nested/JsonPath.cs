using System.Globalization;
using System.Text.Json;

namespace Sales.Import.Nested;

/// <summary>Keys joined by points, as in <c>total.amount</c>. A number picks from a list, and -1 is its last item.</summary>
internal sealed class JsonPath(string text)
{
    private readonly string[] _steps = text.Split('.', StringSplitOptions.RemoveEmptyEntries);

    public IReadOnlyList<string> Steps => _steps;

    public bool HasIndex => Array.Exists(_steps, step => IsIndex(step, out _));

    /// <summary>The value, which is null if anything on the way is, and undefined if anything is missing.</summary>
    /// <param name="root">Where the path starts.</param>
    /// <param name="line">A value below the root. A list on the way stands for the one of its items that encloses this.</param>
    public JsonElement In(JsonElement root, JsonElement line = default)
    {
        // Some keys have a point of their own, as in @odata.nextLink.
        if (_steps.Length > 1 && root.ValueKind == JsonValueKind.Object && root.TryGetProperty(text, out JsonElement whole))
        {
            return whole;
        }

        JsonElement value = root;
        foreach (string step in _steps)
        {
            if (value.ValueKind == JsonValueKind.Array && !IsIndex(step, out _))
            {
                value = ItemAround(value, line);
            }

            value = Step(value, step);
        }

        return value;
    }

    /// <summary>Every item of every list that the path leads to, through any lists on the way.</summary>
    public IEnumerable<JsonElement> AllIn(JsonElement root) =>
        _steps.Aggregate(Items(root), (parents, step) => parents.SelectMany(parent => Items(Step(parent, step))));

    /// <summary>Whether <see cref="AllIn"/> follows keys that exist, as far as the first list that is empty.</summary>
    public bool IsIn(JsonElement root)
    {
        JsonElement value = root;
        foreach (string step in _steps)
        {
            if (value.ValueKind == JsonValueKind.Array)
            {
                if (value.GetArrayLength() == 0)
                {
                    return true;
                }

                value = value[0];
            }

            value = Step(value, step);
        }

        return value.ValueKind != JsonValueKind.Undefined;
    }

    public override string ToString() => text;

    private static bool IsIndex(string step, out int index) => int.TryParse(step, CultureInfo.InvariantCulture, out index);

    private static JsonElement ItemAround(JsonElement list, JsonElement line) =>
        line.ValueKind == JsonValueKind.Undefined ? default : list.EnumerateArray().FirstOrDefault(item => item.Encloses(line));

    private static IEnumerable<JsonElement> Items(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray(),
        JsonValueKind.Undefined or JsonValueKind.Null => [],
        _ => [value],
    };

    private static JsonElement Step(JsonElement parent, string step) => parent.ValueKind switch
    {
        JsonValueKind.Null => parent,
        JsonValueKind.Object when parent.TryGetProperty(step, out JsonElement child) => child,
        JsonValueKind.Array when IsIndex(step, out int index) =>
            parent.EnumerateArray().ElementAtOrDefault(index < 0 ? index + parent.GetArrayLength() : index),
        _ => default,
    };
}
