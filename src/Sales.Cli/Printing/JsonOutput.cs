using System.Text.Json;
using System.Text.Json.Serialization;
using Sales.Data.Output;

namespace Sales.Cli.Printing;

/// <summary>How a result that is no single table is printed.</summary>
internal enum ReportFormat
{
    Table,
    Json,
}

/// <summary>Prints a result of the library as JSON, with names and options written as the tool writes them elsewhere.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new FlagConverter() },
    };

    public static void PrintJson<T>(this Terminal terminal, T result)
    {
        using (var json = new Utf8JsonWriter(terminal.Bytes, Sheet.JsonOptions))
        {
            JsonSerializer.Serialize(json, result, Options);
        }

        terminal.WriteLine();
    }

    private sealed class FlagConverter : JsonConverter<Phrase>
    {
        public override Phrase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString()!;

        public override void Write(Utf8JsonWriter writer, Phrase value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToCommandLine());
    }
}
