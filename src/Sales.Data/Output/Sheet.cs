using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CsvHelper;

namespace Sales.Data.Output;

/// <summary>A result as plain columns and rows, so that every front end writes the same JSON and CSV. See <see cref="Sheets"/>.</summary>
/// <param name="Columns">The columns.</param>
/// <param name="Rows">The rows. A cell is a string, a decimal, a bool or null.</param>
public sealed record Sheet(IReadOnlyList<SheetColumn> Columns, IEnumerable<IReadOnlyList<object?>> Rows)
{
    // The JSON writer holds everything until it is flushed.
    private const int MostBytesPending = 1 << 16;

    /// <summary>The options of the JSON: indented, with letters left readable and markup and control characters escaped.</summary>
    public static JsonWriterOptions JsonOptions { get; } =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>Writes a JSON array of objects, and leaves the stream open.</summary>
    public void WriteJson(Stream output)
    {
        using var json = new Utf8JsonWriter(output, JsonOptions);
        WriteTo(json);
    }

    /// <summary>Writes a JSON array of objects as one value of a larger document.</summary>
    public void WriteTo(Utf8JsonWriter json)
    {
        ArgumentNullException.ThrowIfNull(json);
        json.WriteStartArray();
        foreach (IReadOnlyList<object?> row in Rows)
        {
            json.WriteStartObject();
            foreach ((SheetColumn column, object? cell) in Columns.Zip(row))
            {
                WriteCell(json, column.Name, cell);
            }

            json.WriteEndObject();
            if (json.BytesPending > MostBytesPending)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>Writes UTF-8 CSV with a header, and leaves the stream open. Text that a spreadsheet would run gets an apostrophe.</summary>
    public void WriteCsv(Stream output)
    {
        using var csv = CsvWriter.Create(output, new CsvWriterOptions { Injection = CsvInjection.Escape, NewLine = "\n" }, leaveOpen: true);
        csv.WriteRecord([.. Columns.Select(column => column.Name)]);
        foreach (IReadOnlyList<object?> row in Rows)
        {
            foreach (object? cell in row)
            {
                if (cell is decimal number)
                {
                    csv.WriteField(number);
                }
                else if (cell is bool flag)
                {
                    csv.WriteField(flag ? "true" : "false");
                }
                else
                {
                    csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
                }
            }

            csv.EndRecord();
        }
    }

    private static void WriteCell(Utf8JsonWriter json, string name, object? cell)
    {
        switch (cell)
        {
            case decimal number:
                json.WriteNumber(name, number);
                break;
            case bool flag:
                json.WriteBoolean(name, flag);
                break;
            default:
                json.WriteString(name, (string?)cell);
                break;
        }
    }
}
