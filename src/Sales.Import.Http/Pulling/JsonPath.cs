using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Sales.Import.Http.Pulling;

/// <summary>Keys joined by points, as in <c>total.amount</c>. A number picks from a list, and -1 is its last item.</summary>
internal sealed class JsonPath(string text)
{
    private readonly string[] _steps = text.Split('.', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The value, which is null if anything on the way is, and undefined if anything is missing.</summary>
    public JsonElement In(JsonElement root)
    {
        // Some keys have a point of their own, as in @odata.nextLink.
        if (_steps.Length > 1 && root.ValueKind == JsonValueKind.Object && root.TryGetProperty(text, out JsonElement whole))
        {
            return whole;
        }

        foreach (string step in _steps)
        {
            root = Step(root, step);
        }

        return root;
    }

    /// <summary>Every item of every list that the path leads to, through any lists on the way.</summary>
    public IEnumerable<JsonElement> AllIn(JsonElement root) =>
        _steps.Aggregate(Items(root), (parents, step) => parents.SelectMany(parent => Items(Step(parent, step))));

    /// <summary>Whether <see cref="AllIn"/> follows keys that exist, as far as the first list that is empty.</summary>
    public bool IsIn(JsonElement root) => _steps.Aggregate(root, (parent, step) => parent.ValueKind == JsonValueKind.Array
        ? parent.GetArrayLength() == 0 ? parent : Step(parent[0], step)
        : Step(parent, step)).ValueKind != JsonValueKind.Undefined;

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
        JsonValueKind.Array when int.TryParse(step, CultureInfo.InvariantCulture, out int index) =>
            parent.EnumerateArray().ElementAtOrDefault(index < 0 ? index + parent.GetArrayLength() : index),
        _ => default,
    };
}

internal static class JsonValues
{
    /// <summary>A string's or a number's text, or null if it is blank or is neither.</summary>
    public static string? Text(this JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && value.Decoded() is [_, ..] text ? text : null;

    /// <summary>A value as text. What is not valid Unicode, such as half an emoji in a shortened name, stays as it was written.</summary>
    public static string Decoded(this JsonElement value)
    {
        try
        {
            return value.ToString();
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(value)).Trim('"');
        }
    }

    /// <summary>Whether a value says anything: it is not missing, null, false, zero or empty.</summary>
    public static bool IsSet(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.GetArrayLength() > 0,
        JsonValueKind.Object => value.GetPropertyCount() > 0,
        JsonValueKind.True => true,
        _ => value.Text() is not (null or "0" or "false"),
    };

    public static string Keys(this JsonElement value) => value.ValueKind == JsonValueKind.Object
        ? $"has the keys [{string.Join(", ", value.EnumerateObject().Select(property => property.Name))}]"
        : $"is {(value.ValueKind == JsonValueKind.Array ? "a list" : "not an object")}";
}
