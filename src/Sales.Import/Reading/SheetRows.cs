using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Sales.Import.Reading;

/// <summary>The rows of an xlsx or xls worksheet, each cell written as a CSV file would have it.</summary>
internal sealed class SheetRows : Rows
{
    private readonly string _name;
    private readonly IExcelDataReader _sheet;
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly List<(Range Place, bool IsNumber)> _cells = [];
    private long _line;

    // An xls file names its code page, which .NET knows only once this is registered.
    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public SheetRows(FeedContent content, string? sheet)
    {
        _name = content.Name;
        _sheet = Guarded(() => Open(content, sheet));
    }

    public override long Line => _line;

    public override int Count => _cells.Count;

    public override string Text =>
        string.Join(',', Cells().Select(cell => cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell));

    public override double Fraction => Math.Min(1, _line / (double)Math.Max(1, _sheet.RowCount));

    public override ReadOnlySpan<byte> this[int column] => column < Count ? Trimming.Trim(_bytes.WrittenSpan[_cells[column].Place]) : [];

    public override bool IsNumber(int column) => column < Count && _cells[column].IsNumber;

    public override bool Read() => Guarded(ReadRow);

    public override void Dispose() => _sheet.Dispose();

    private static void CheckArchive(FeedContent content)
    {
        using Stream packed = content.OpenRead();
        using var archive = new ZipArchive(packed);
        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new SalesImportException($"{content.Name} is a zip file but not an Excel workbook. Unzip it, or save it as xlsx or CSV.");
        }

        // A sheet is streamed, but the other parts are held in memory.
        if (archive.Entries.Sum(entry => entry.Length) > Limits.UnpackedBytes(packed.Length)
            || archive.Entries.Any(entry => entry.Length > Limits.SharedStringBytes && !entry.FullName.Contains("worksheets/")))
        {
            throw Limits.UnpacksTooFar(content.Name);
        }
    }

    private static IExcelDataReader Open(FeedContent content, string? sheet)
    {
        if (content.Head() is [(byte)'P', ..])
        {
            CheckArchive(content);
        }

        IExcelDataReader workbook = ExcelReaderFactory.CreateReader(content.OpenRead());
        List<string> others = [];
        while (sheet is not null && Names.OfValue(workbook.Name) != Names.OfValue(sheet))
        {
            others.Add(workbook.Name);
            if (!workbook.NextResult())
            {
                workbook.Dispose();
                throw Names.Missing(content.Name, "sheet", [sheet], others);
            }
        }

        return workbook;
    }

    private static string Written(double number, string? format) =>
        Math.Abs(number) >= 1e15 ? number.ToString("0.##############E+0", CultureInfo.InvariantCulture)
        : format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
        : format is [.., '%'] ? Invariant($"{number * 100:G15}%")
        : number.ToString("G15", CultureInfo.InvariantCulture);

    // A cell that holds only a time is given the day before the spreadsheet's first.
    private static string Written(DateTime time) => time.ToString(
        time.Year < 1900 || time.Date == new DateTime(1904, 1, 1) ? "HH:mm:ss.FFF"
        : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
        : "yyyy-MM-dd HH:mm:ss.FFF",
        CultureInfo.InvariantCulture);

    private bool ReadRow()
    {
        if (!_sheet.Read())
        {
            return false;
        }

        _line++;
        _bytes.ResetWrittenCount();
        _cells.Clear();
        for (int column = 0; column < _sheet.FieldCount; column++)
        {
            object? value = _sheet.GetValue(column);
            int start = _bytes.WrittenCount;
            Encoding.UTF8.GetBytes(Written(value, column).Replace('\0', ' '), _bytes);
            _cells.Add((start.._bytes.WrittenCount, value is double or int));
            if (column >= Limits.Columns && value is not null)
            {
                throw Limits.TooManyColumns(_name, _line);
            }

            if (_bytes.WrittenCount > Limits.RecordBytes)
            {
                throw Limits.RecordTooLong(_name, _line);
            }
        }

        return true;
    }

    private string Written(object? value, int column) => value switch
    {
        double or int => Written(Convert.ToDouble(value, CultureInfo.InvariantCulture), _sheet.GetNumberFormatString(column)),
        DateTime time when time.TimeOfDay == TimeSpan.Zero && time.Year > 1904 && (_sheet.GetNumberFormatString(column)?.Contains(':') ?? false) =>
            Invariant($"{time:yyyy-MM-dd} 00:00:00"),
        DateTime time => Written(time),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // A damaged workbook makes the library throw exceptions of almost any type.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not SalesException)
        {
            throw new SalesImportException(
                $"{_name} is a workbook that is damaged or has a password. Open it, and save it again as plain xlsx or CSV.", fault);
        }
    }
}
