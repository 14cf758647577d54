using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Pulling;

/// <summary>Copies records to a file, without any secret that the server has repeated in them.</summary>
internal sealed class RecordWriter(Stream output, Secrets secrets)
{
    /// <param name="record">The record.</param>
    /// <param name="without">Those of its lines that are to be left out.</param>
    public void Write(JsonElement record, IReadOnlyList<JsonElement> without)
    {
        // An escape could spell a secret in a way that a search of the text would miss.
        ReadOnlySpan<byte> raw = record.Raw();
        if (without.Count == 0 && !raw.Contains((byte)'\\') && !secrets.AreIn(Encoding.UTF8.GetString(raw)))
        {
            output.Write(raw);
        }
        else
        {
            using var json = new Utf8JsonWriter(output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
            Copy(record, without, json);
        }

        output.WriteByte((byte)'\n');
    }

    // Spans are equal only if they are the same memory, so a line that merely looks like one of these is kept.
    private static bool IsAmong(JsonElement value, IReadOnlyList<JsonElement> lines) => lines.Any(line => line.Raw() == value.Raw());

    private void Copy(JsonElement value, IReadOnlyList<JsonElement> without, Utf8JsonWriter json)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                json.WriteStartObject();
                foreach (JsonProperty property in value.EnumerateObject().Where(property => !IsAmong(property.Value, without)))
                {
                    json.WritePropertyName(secrets.Scrub(property.Key()));
                    Copy(property.Value, without, json);
                }

                json.WriteEndObject();
                break;
            case JsonValueKind.Array:
                json.WriteStartArray();
                foreach (JsonElement item in value.EnumerateArray().Where(item => !IsAmong(item, without)))
                {
                    Copy(item, without, json);
                }

                json.WriteEndArray();
                break;
            case JsonValueKind.String:
                json.WriteStringValue(secrets.Scrub(value.Decoded()));
                break;
            default:
                json.WriteRawValue(value.Raw(), skipInputValidation: true);
                break;
        }
    }
}
