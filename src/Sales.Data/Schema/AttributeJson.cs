using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sales.Data.Schema;

/// <summary>Attributes as they are stored: a JSON object of texts, which SQL on either database can look into.</summary>
internal static class AttributeJson
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(AttributeSet attributes)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Readable))
        {
            json.WriteStartObject();
            foreach ((string name, string text) in attributes)
            {
                json.WriteString(name, text);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public static AttributeSet Read(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            return AttributeSet.Of(json.RootElement.EnumerateObject().Select(member => (member.Name, (string?)member.Value.ToString())));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new SalesException(
                "Some attributes in the table Labels or Catalogue are not a JSON object, as after an edit by SQL. Correct them.", fault);
        }
    }
}
