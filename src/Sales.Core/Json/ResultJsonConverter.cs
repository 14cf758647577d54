using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>Writes a result with only what its query asked for. It is public so that a source-generated context can use it.</summary>
/// <typeparam name="T"><see cref="SalesTable"/>, <see cref="SalesRow"/> or <see cref="SalesFigures"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultJsonConverter<T> : JsonConverter<T>
{
    /// <inheritdoc />
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException($"A {typeof(T).Name} holds sums that its JSON does not. Read the JSON into a record of your own.");

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        var json = new ResultWriter(writer, options);
        switch (value)
        {
            case SalesTable table:
                json.Write(table);
                break;
            case SalesFigures figures:
                json.Write(figures);
                break;
            default:
                throw new NotSupportedException($"A {typeof(T).Name} is not a table, a row or figures.");
        }
    }
}
