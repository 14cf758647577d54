using System.Buffers.Binary;
using OpenMcdf;

namespace Sales.Import.Reading;

/// <summary>Finds the cells of an xls worksheet that hold an error such as #N/A, which ExcelDataReader gives as blanks.</summary>
internal static class XlsErrors
{
    private enum Kind : ushort
    {
        Formula = 0x0006,
        End = 0x000A,
        Password = 0x002F,
        Sheet = 0x0085,
        FlagOrError = 0x0205,
        Start = 0x0809,
    }

    /// <summary>Each error's text by its row and column. They and the worksheets are counted from 0.</summary>
    public static Dictionary<(long Row, int Column), string> In(Stream file, int worksheet)
    {
        using var storage = RootStorage.Open(file);
        using var workbook = new BinaryReader(new BufferedStream(
            storage.TryOpenStream("Workbook", out CfbStream? stream) ? stream : storage.OpenStream("Book")));

        // The records of a workbook that is protected against changes are encrypted, so there none is found.
        int[] starts =
        [
            .. Section(workbook, start: 0).TakeWhile(record => record.Kind != Kind.Password)
                .Where(record => record is (Kind.Sheet, [_, _, _, _, _, 0, ..]))
                .Select(record => BinaryPrimitives.ReadInt32LittleEndian(record.Body)),
        ];
        Dictionary<(long, int), string> errors = [];
        foreach ((Kind kind, byte[] body) in worksheet < starts.Length ? Section(workbook, starts[worksheet]) : [])
        {
            if (ErrorIn(kind, body) is { } code)
            {
                errors[(BinaryPrimitives.ReadUInt16LittleEndian(body), body[2])] = TextOf(code);
            }
        }

        return errors;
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
