using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sales.Tests.Reading;

/// <summary>Named columns of typed values, which can be saved in any <see cref="Dialect"/>.</summary>
internal sealed partial record Table(string[] Header, IReadOnlyList<object?[]> Rows)
{
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public byte[] Save(Dialect dialect)
    {
        Table table = dialect.IsRearranged ? Rearranged() : this;
        byte[] bytes = dialect.Container switch
        {
            Container.Csv => dialect.Encode(table.ToCsv(dialect)),
            Container.Json => dialect.Encode($"[{string.Join($",{dialect.NewLine}", table.ToObjects(dialect))}]"),
            Container.JsonLines => dialect.Encode(string.Join(dialect.NewLine, table.ToObjects(dialect))),
            _ => Workbook.Save(dialect.Container, table.Lines(dialect).Select(row => row.Select(value => Typed(value, dialect)).ToArray())),
        };
        return dialect.IsGzipped ? Gzip(bytes) : bytes;
    }

    private static object? Typed(object? value, Dialect dialect) => value switch
    {
        null => null,
        _ when dialect.IsAllText => dialect.Write(value),
        Pounds(var amount) => amount,
        DateTime time when time.Year == 1 || dialect.Container is Container.Json or Container.JsonLines => dialect.Write(time),
        _ => value,
    };

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    private Table Rearranged() => new(
        [.. Header.Reverse().Select(name => $" {WordBreak().Replace(name, "_").ToLowerInvariant()} "), "Notes"],
        [.. Rows.Select(object?[] (row) => [.. row.Reverse(), "see, \"this\"; later"])]);

    private IEnumerable<object?[]> Lines(Dialect dialect)
    {
        if (!dialect.IsReport)
        {
            return [Header, .. Rows];
        }

        object?[] sums = [.. Header.Select((_, column) => new Pounds(Rows.Sum(row => (row[column] as Pounds)?.Amount ?? 0)))];
        object?[][] totals = Rows.Any(row => row.Any(value => value is Pounds or decimal))
            ? [["Total", .. sums.Skip(1).Select(sum => sum is Pounds(0) ? null : sum)]]
            : [];
        object?[][] top = [["Sales report"], ["Printed:", "1 April 2024"], [], Header, [.. Header.Select(_ => "---")]];
        return [.. top, .. Rows.Take(1), new object?[Header.Length], Header, .. Rows.Skip(1), .. totals];
    }

    private string ToCsv(Dialect dialect)
    {
        string sepLine = dialect.HasSepLine ? $"sep={dialect.Separator}{dialect.NewLine}" : "";
        return sepLine + string.Concat(Lines(dialect).Select(row => Line(row) + dialect.NewLine));

        string Line(object?[] row)
        {
            string line = string.Join(dialect.Separator, row.Select(dialect.Write).Select(Cell));
            return row == Header && dialect.QuotesHeaderWhole ? Quoted(line) : line;
        }

        string Cell(string text) => dialect.QuotesAll || text.AsSpan().ContainsAny(dialect.Separator, '"', '\n') ? Quoted(text) : text;
    }

    private IEnumerable<string> ToObjects(Dialect dialect) => Rows.Select(row =>
        JsonSerializer.Serialize(Header.Zip(row).ToDictionary(pair => pair.First, pair => Typed(pair.Second, dialect)), Unescaped));
}
