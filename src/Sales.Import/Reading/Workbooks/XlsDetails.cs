using System.Buffers.Binary;
using OpenMcdf;

namespace Sales.Import.Reading.Workbooks;

/// <summary>Reads from an xls file what ExcelDataReader does not give: its calendar, and cells that hold an error such as #N/A.</summary>
internal sealed class XlsDetails
{
    private enum Kind : ushort
    {
        Formula = 0x0006,
        End = 0x000A,
        Calendar = 0x0022,
        Password = 0x002F,
        Sheet = 0x0085,
        FlagOrError = 0x0205,
        Start = 0x0809,
    }

    /// <summary>Each error's text by its place. Sheets, rows and columns count from 0.</summary>
    public Dictionary<(int Sheet, long Row, int Column), string> Errors { get; } = [];

    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether every record could be read. Those of a workbook that is protected against changes are encrypted.</summary>
    public bool IsComplete { get; private set; }

    public static XlsDetails Of(Stream file, bool isCompound)
    {
        var details = new XlsDetails();
        try
        {
            using RootStorage? storage = isCompound ? RootStorage.Open(file) : null;
            using var workbook = new BinaryReader(new BufferedStream(storage is null ? file : WorkbookIn(storage)));
            details.Read(workbook);
        }
        catch (Exception fault) when (fault is IOException or FormatException or InvalidOperationException or ArgumentException)
        {
            // ExcelDataReader takes looser files than OpenMcdf does, so this is no reason to refuse one.
            details.IsComplete = false;
        }

        return details;
    }

    private static CfbStream WorkbookIn(RootStorage storage) =>
        storage.TryOpenStream("Workbook", out CfbStream? stream) ? stream : storage.OpenStream("Book");

    private void Read(BinaryReader workbook)
    {
        List<int> starts = [];
        foreach ((Kind kind, byte[] body) in Section(workbook, start: 0))
        {
            switch (kind, body)
            {
                case (Kind.Password, _):
                    return;
                case (Kind.Calendar, [1, ..]):
                    CountsFrom1904 = true;
                    break;

                // A sheet's start takes four bytes and its visibility one. Then 0 marks a worksheet, and not a chart or macros.
                case (Kind.Sheet, [_, _, _, _, _, 0, ..]) when starts.Count <= Limits.Sheets:
                    starts.Add(BinaryPrimitives.ReadInt32LittleEndian(body));
                    break;
            }
        }

        // A file that lists no sheets is one sheet itself.
        foreach ((int sheet, int start) in starts.DefaultIfEmpty(0).Index())
        {
            foreach ((Kind kind, byte[] body) in Section(workbook, start))
            {
                if (ErrorIn(kind, body) is { } code)
                {
                    Errors[(sheet, BinaryPrimitives.ReadUInt16LittleEndian(body), body[2])] = TextOf(code);
                }
            }
        }

        IsComplete = true;
    }

    /// <summary>The records from a start to its end, without those of any chart that lies between.</summary>
    private static IEnumerable<(Kind Kind, byte[] Body)> Section(BinaryReader workbook, int start)
    {
        workbook.BaseStream.Position = start;
        int depth = 0;
        do
        {
            var kind = (Kind)workbook.ReadUInt16();
            byte[] body = workbook.ReadBytes(workbook.ReadUInt16());
            depth += kind switch { Kind.Start => 1, Kind.End => -1, _ => 0 };
            if (depth == 1)
            {
                yield return (kind, body);
            }
        }
        while (depth > 0);
    }

    // A cell's value follows its row, column and style, of two bytes each.
    private static byte? ErrorIn(Kind kind, byte[] body) => (kind, body) switch
    {
        (Kind.FlagOrError, [_, _, _, _, _, _, var code, 1, ..]) => code,
        (Kind.Formula, [_, _, _, _, _, _, 2, _, var code, _, _, _, 0xFF, 0xFF, ..]) => code,
        _ => null,
    };

    private static string TextOf(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };
}
