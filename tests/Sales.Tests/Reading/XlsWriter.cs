using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace Sales.Tests.Reading;

/// <summary>Writes the least that makes an xls file of up to 60 KB: BIFF8 records inside a compound file.</summary>
internal static class XlsWriter
{
    private const ushort Start = 0x0809, End = 0x000A, Format = 0x041E, Style = 0x00E0, Sheet = 0x0085;
    private const ushort Dimensions = 0x0200, Number = 0x0203, Label = 0x0204, FlagOrError = 0x0205;
    private const int SectorSize = 512, FirstOwnFormat = 164, EndOfChain = -2, Free = -1;

    public static byte[] Save((string Name, object?[][] Rows)[] sheets)
    {
        List<string> formats = ["General"];
        byte[][] bodies = [.. sheets.Select(sheet => Section(kind: 0x10, [Extent(sheet.Rows), .. Cells(sheet.Rows, formats)]))];
        return InCompoundFile([.. Globals(firstSheetAt: Globals(0).Length), .. bodies.SelectMany(body => body)]);

        byte[] Globals(int firstSheetAt) => Section(kind: 0x05,
        [
            .. formats.Select((format, index) => Record(Format, [.. Shorts(FirstOwnFormat + index), .. Text(format)])),
            .. formats.Select((_, index) => Record(Style, [.. Shorts(0, FirstOwnFormat + index, 1, 0, 0x0400), .. new byte[10]])),
            .. sheets.Select((sheet, index) => SheetRecord(sheet.Name, firstSheetAt + bodies[..index].Sum(body => body.Length))),
        ]);
    }

    private static byte[] SheetRecord(string name, int offset) =>
        Record(Sheet, [.. Ints(offset), 0, 0, (byte)name.Length, .. Text(name)[2..]]);

    private static byte[] Extent(object?[][] rows) =>
        Record(Dimensions, [.. Ints(0, rows.Length), .. Shorts(0, rows.Select(row => row.Length).DefaultIfEmpty().Max(), 0)]);

    private static IEnumerable<byte[]> Cells(object?[][] rows, List<string> formats) =>
        from row in rows.Index()
        from cell in row.Item.Index()
        where cell.Item is not null
        select Cell(Shorts(row.Index, cell.Index), cell.Item, formats);

    private static byte[] Cell(byte[] place, object value, List<string> formats)
    {
        if (value is Formatted(_, var format) && !formats.Contains(format))
        {
            formats.Add(format);
        }

        return value switch
        {
            string text => Record(Label, [.. place, 0, 0, .. Text(text)]),
            bool flag => Record(FlagOrError, [.. place, 0, 0, Convert.ToByte(flag), 0]),
            XLError => Record(FlagOrError, [.. place, 0, 0, 0x07, 1]),
            Formatted cell => Record(Number, [.. place, .. Shorts(formats.IndexOf(cell.Format)), .. BitConverter.GetBytes(cell.Value)]),
            _ => Record(Number, [.. place, 0, 0, .. BitConverter.GetBytes(Convert.ToDouble(value, CultureInfo.InvariantCulture))]),
        };
    }

    // Sector 0 is the table of chains, sector 1 the directory, and the rest the workbook.
    private static byte[] InCompoundFile(byte[] workbook)
    {
        int sectors = Math.Max(8, (workbook.Length / SectorSize) + 1);
        byte[] header =
        [
            0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[16], .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Ints(0, 1, 1, 0, 4096, EndOfChain, 0, EndOfChain, 0, 0),
        ];
        byte[] chains = Ints([-3, EndOfChain, .. Enumerable.Range(3, sectors - 1), EndOfChain]);
        byte[] root = Entry("Root Entry", kind: 5, child: 1, start: EndOfChain, size: 0);
        byte[] stream = Entry("Workbook", kind: 2, child: Free, start: 2, size: sectors * SectorSize);
        return
        [
            .. Padded(header, SectorSize, 0xFF), .. Padded(chains, SectorSize, 0xFF),
            .. Padded([.. root, .. stream], SectorSize), .. Padded(workbook, sectors * SectorSize),
        ];
    }

    private static byte[] Entry(string name, byte kind, int child, int start, int size) =>
    [
        .. Padded(Encoding.Unicode.GetBytes(name), 64), .. Shorts((name.Length + 1) * 2), kind, 1,
        .. Ints(Free, Free, child), .. new byte[36], .. Ints(start, size, 0),
    ];

    private static byte[] Section(int kind, IEnumerable<byte[]> records) =>
        [.. Record(Start, Padded(Shorts(0x0600, kind), 16)), .. records.SelectMany(record => record), .. Record(End, [])];

    private static byte[] Record(ushort id, byte[] body) => [.. Shorts(id, body.Length), .. body];

    private static byte[] Text(string text) => [.. Shorts(text.Length), 1, .. Encoding.Unicode.GetBytes(text)];

    private static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Padded(byte[] bytes, int length, byte filler = 0) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];
}
