using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>Writes a code as a JSON string, as a key too. It is public so that a source-generated context can use it.</summary>
/// <typeparam name="T">A type whose text parses back to itself, such as <see cref="Sku"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CodeJsonConverter<T> : JsonConverter<T>
    where T : IParsable<T>
{
    /// <inheritdoc />
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        // Many tills number their products and staff.
        string? text = reader.TokenType == JsonTokenType.Number
            ? reader.GetInt64().ToString(CultureInfo.InvariantCulture)
            : reader.GetString();
        return T.TryParse(text ?? "", CultureInfo.InvariantCulture, out T? code) ? code : throw new JsonException();
    }

    /// <inheritdoc />
    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());

    /// <inheritdoc />
    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value!.ToString()!);
}
