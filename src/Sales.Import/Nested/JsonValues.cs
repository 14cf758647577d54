using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Sales.Import.Nested;

/// <summary>Questions about a JSON value that never throw, whatever its kind and however it was written.</summary>
internal static class JsonValues
{
    private const int MostKeysShown = 100;

    /// <summary>The value as it was written.</summary>
    public static ReadOnlySpan<byte> Raw(this JsonElement value) => JsonMarshal.GetRawUtf8Value(value);

    /// <summary>A string's or a number's text, or null if it is blank or is neither.</summary>
    public static string? Text(this JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && value.Decoded() is { Length: > 0 } text ? text : null;

    /// <summary>A value as text. What is not valid Unicode, such as half an emoji in a shortened name, stays as it was written.</summary>
    public static string Decoded(this JsonElement value)
    {
        try
        {
            return value.ToString();
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(value.Raw()).Trim('"');
        }
    }

    /// <summary>A key as text. One that is not valid Unicode stays as it was written.</summary>
    public static string Key(this JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property));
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

    /// <summary>Whether another value of the same document lies somewhere inside this one.</summary>
    public static bool Encloses(this JsonElement value, JsonElement other) =>
        value.Raw().Length > other.Raw().Length && value.Raw().Overlaps(other.Raw());

    /// <summary>What a value is, to follow "it" in a message.</summary>
    public static string Shape(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"has the keys [{string.Join(", ", value.EnumerateObject().Take(MostKeysShown).Select(Key))}]",
        JsonValueKind.Array => "is a list",
        _ => "is not an object",
    };
}
