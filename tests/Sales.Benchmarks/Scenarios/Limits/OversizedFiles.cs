using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Sales.Benchmarks.Scenarios;

/// <summary>A file that is past a limit, and some words of the refusal that it should get.</summary>
internal sealed record OversizedFile(string Name, string Cause, Action<Stream> Write)
{
    /// <summary>Whether it is quick to write, and so is tried in a small run too.</summary>
    public bool IsSmall { get; init; }

    /// <summary>Whether the file is given as the mapping, and not as the export.</summary>
    public bool IsMapping { get; init; }

    public string Mapping { get; init; } = OversizedFiles.Mapping;
}

/// <summary>A file past each limit of docs/files.md, in each form that has the limit.</summary>
internal static class OversizedFiles
{
    public const string Mapping = "source: till\ncolumns: {date: Date, sku: Item, total: Total}";

    private const int Million = 1_000_000;
    private const string Header = "Date,Item,Total\n";
    private const string Sheet = "xl/worksheets/sheet1.xml";
    private const string TooLong = "limit of 1 MB", TooWide = "2,000 columns", TooEmpty = "hold no data", TooBig = "unpacks to over";
    private const string TooFaulty = "Nothing was imported";

    public static OversizedFile[] All =>
    [
        new("gzip: 250 million blank lines", TooEmpty, Gzip(Text(Header, "\n", 250 * Million))),
        new("zip: 250 million blank lines", TooEmpty, Zip(("a.csv", Text(Header, "\n", 250 * Million)))),
        new("gzip: 15 million headers", TooEmpty, Gzip(Text("", Header, 15 * Million))),
        new("gzip: 50 million notes", TooEmpty, Gzip(Text(Header, "a b:\n", 50 * Million))),
        new("gzip: 100 million faulty lines", TooFaulty, Gzip(Text(Header, "x\n", 100 * Million))),
        new("gzip: 80 million empty JSON records", "no key is named", Gzip(Text("[", "{},", 80 * Million))),
        new("gzip: 1 GB", TooBig, Gzip(Text(Header, "\n", 1000 * Million))),
        new("zip: 1 GB", TooBig, Zip(("a.csv", Text(Header, "\n", 1000 * Million)))),
        new("zip: four gzips of 200 MB", TooBig, Zip(Copies(4, Gzip(Text("", "a", 200 * Million))))),
        new("zip: 200,000 files", "files in a zip", Zip(Copies(200_000, Text("")))),
        new("CSV: a record of 200 MB", TooLong, Text(Header + "\"", "x", 200 * Million)),
        new("CSV: 500,000 columns", TooWide, Text("", "a,", Million / 2)) { IsSmall = true },
        new("CSV: a million rows above the header", "no column is named", Text("", "Title\n", Million, Header)) { IsSmall = true },
        new("CSV: a hundred titles of 900 KB", "no column is named", Text("", new string('x', 900_000) + "\n", 101, Header)),
        new("CSV: a SKU of 500,000 characters", "200 characters", Text(Header + "2024-03-05,", "x", Million / 2, ",1")) { IsSmall = true },
        new("CSV: an amount of 10²⁰", "99,999,999,999", Text(Header + "2024-03-05,Tea,1E20")) { IsSmall = true },
        new("CSV: the year 9999", "the years", Text(Header + "9999-03-05,Tea,1")) { IsSmall = true },
        new("CSV: a receipt of a million lines", "100,000 lines", Text("Date,Item,Total,No,Off\n", "2024-03-05,Tea,1,7,1\n", Million))
        {
            Mapping = "source: till\ncolumns: {date: Date, sku: Item, total: Total, receipt: No}\nper_receipt: {discount: Off}",
        },
        new("JSON: a record of 200 MB", TooLong, Text("[{\"Item\": \"", "x", 200 * Million)),
        new("JSON: 100,000 keys", TooWide, Text("{", "\"a\":1,", Million / 10, "}")) { IsSmall = true },
        new("JSON: nested a million deep", "depth of 64", Text("{\"a\":", "[", Million)) { IsSmall = true },
        new("xlsx: a row numbered 2,000 million", TooEmpty, Xlsx(Text("<w><row r='2000000000'/></w>"))) { IsSmall = true },
        new("xlsx: 40 million blank rows", TooEmpty, Xlsx(Text("<w>", "<row/>", 40 * Million, "</w>"))),
        new("xlsx: a cell of 200 MB", TooLong, Xlsx(Text("<w><row><c><v>", "1", 200 * Million))),
        new("xlsx: 10 million columns", TooWide, Xlsx(Text("<w><row>", "<c><v>1</v></c>", 10 * Million))),
        new("xlsx: 5 million merged cells", "merged cells", Xlsx(Text("<w>", "<mergeCell ref='A1:A2'/>", 5 * Million))),
        new("xlsx: a sheet of 300 MB", TooBig, Xlsx(Text("<w>", " ", 300 * Million))),
        new("xlsx: 300 MB of shared text", "256 MB of text", Xlsx(Text("<w/>"), Text("<s>", " ", 300 * Million), ballast: 4 * Million)),
        new("xlsx: one long text in a million cells", TooBig, Xlsx(SharedCells(), Text("<si><t>", "x", Million, "</t></si>"))),
        new("ods: a row repeated 2,000 million times", TooBig, Ods("2000000000", "100")),
        new("ods: a cell repeated 2,000 million times", TooWide, Ods("1", "2000000000")) { IsSmall = true },
        new("XML: nested a million deep", "levels of nesting", Text("<Workbook>", "<a>", Million)) { IsSmall = true },
        new("XML: a million sheets", "1,000 sheets", Text("<Workbook>", "<Worksheet/>", Million)) { IsSmall = true },
        new("HTML: a cell of 200 MB", TooLong, Text("<table><tr><td>", "x", 200 * Million)),
        new("HTML: 10 million columns", TooWide, Text("<table><tr>", "<td>1", 10 * Million)),
        new("HTML: 50 million blank rows", TooEmpty, Gzip(Text("<table>", "<tr>", 50 * Million))),
        new("HTML: tables nested 20 million deep", "levels of nesting", Gzip(Text("", "<table>", 20 * Million))),
        new("a mapping of 200 MB", "1 MB", Text("source: ", "x", 200 * Million)) { IsMapping = true },
        new("a mapping nested 500,000 deep", "64", Text("source: ", "[", Million / 2)) { IsMapping = true, IsSmall = true },
    ];

    private static (string, Action<Stream>)[] Copies(int count, Action<Stream> write) =>
        [.. Enumerable.Range(0, count).Select(number => ($"{number}.csv", write))];

    private static Action<Stream> SharedCells() => Text("<w>", "<row><c t='s'><v>0</v></c></row>", Million, "</w>");

    private static Action<Stream> Text(string start, string repeated = "", int count = 0, string end = "") => stream =>
    {
        stream.Write(Encoding.UTF8.GetBytes(start));
        int inBlock = Math.Clamp(Million / Math.Max(1, repeated.Length), 1, Math.Max(1, count));
        byte[] block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(repeated, inBlock)));
        for (int left = count; left > 0; left -= inBlock)
        {
            stream.Write(block, 0, Math.Min(left, inBlock) * repeated.Length);
        }

        stream.Write(Encoding.UTF8.GetBytes(end));
    };

    private static Action<Stream> Gzip(Action<Stream> write) => stream =>
    {
        using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        write(packed);
    };

    private static Action<Stream> Zip(params (string Path, Action<Stream> Write)[] files) => stream =>
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string path, Action<Stream> write) in files)
        {
            using Stream entry = archive.CreateEntry(path).Open();
            write(entry);
        }
    };

    /// <summary>A workbook of one sheet. Ballast, which cannot be packed, raises the size to which it may unpack.</summary>
    private static Action<Stream> Xlsx(Action<Stream> sheet, Action<Stream>? strings = null, int ballast = 0) => Zip(
        ("xl/workbook.xml", Text("<workbook><sheet name='Sales'/></workbook>")),
        ("xl/sharedStrings.xml", strings ?? Text("<s/>")),
        ("xl/media/image.png", stream => stream.Write(RandomNumberGenerator.GetBytes(ballast))),
        (Sheet, sheet));

    private static Action<Stream> Ods(string rows, string columns) => Zip(
        ("META-INF/manifest.xml", Text("")),
        ("content.xml", Text(
            $"<table><table-row number-rows-repeated='{rows}'>" +
            $"<table-cell number-columns-repeated='{columns}'><p>A pot of tea for two</p></table-cell></table-row></table>")));
}
