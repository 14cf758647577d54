using System.Buffers;
using System.Text;
using ExcelDataReader;

namespace Sales.Import.Reading;

/// <summary>The rows of an xlsx or xls worksheet.</summary>
internal sealed class SheetRows : Rows
{
    private readonly string _name;
    private readonly IExcelDataReader _sheet;
    private readonly Dictionary<(long Row, int Column), string> _errors;
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly List<(Range Place, bool IsNumber)> _cells = [];
    private long _line;

    // An xls file names its code page, which .NET knows only once this is registered.
    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public SheetRows(FeedContent content, string sheet)
    {
        _name = content.Name;
        (_sheet, int index) = Guarded(_name, () => Open(content, sheet));
        _errors = content.IsXls ? Guarded(_name, () => XlsErrors.In(content.OpenRead(), index)) : [];
    }

    public override long Line => _line;

    public override int Count => _cells.Count;

    public override string Text => string.Join(',', Cells().Select(Quoted));

    public override double Fraction => Math.Min(1, _line / (double)Math.Max(1, _sheet.RowCount));

    public override ReadOnlySpan<byte> this[int column] => column < Count ? Trimming.Trim(_bytes.WrittenSpan[_cells[column].Place]) : [];

    /// <summary>The names of a workbook's sheets, leaving out those with no rows.</summary>
    public static List<string> SheetsIn(FeedContent content) => Guarded(content.Name, () =>
    {
        using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(content.OpenRead());
        List<string> names = [];
        do
        {
            if (workbook.Read())
            {
                names.Add(workbook.Name);
            }
        }
        while (workbook.NextResult());

        return names;
    });

    /// <summary>Reads from a workbook. A damaged one makes the libraries throw exceptions of almost any type.</summary>
    public static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (SalesException or OperationCanceledException))
        {
            throw new SalesImportException(
                $"{name} is a workbook that is damaged or has a password. Open it, and save it again as plain xlsx or CSV.", fault);
        }
    }

    public override bool IsNumber(int column) => column < Count && _cells[column].IsNumber;

    public override bool Read() => Guarded(_name, ReadRow);

    public override void Dispose() => _sheet.Dispose();

    private static (IExcelDataReader Sheet, int Index) Open(FeedContent content, string sheet)
    {
        IExcelDataReader workbook = ExcelReaderFactory.CreateReader(content.OpenRead());
        int index = 0;
        while (workbook.Name != sheet && workbook.NextResult())
        {
            index++;
        }

        return (workbook, index);
    }

    private static string Quoted(string cell) => cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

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
            // Formatting alone can stretch a sheet to its last column.
            object? value = _sheet.GetValue(column) ?? _errors.GetValueOrDefault((_line - 1, column));
            if (column < Limits.Columns)
            {
                Add(value, value is null or string ? null : _sheet.GetNumberFormatString(column));
            }
            else if (value is not null)
            {
                throw Limits.TooManyColumns(_name, _line);
            }
        }

        return true;
    }

    private void Add(object? value, string? format)
    {
        int start = _bytes.WrittenCount;
        Encoding.UTF8.GetBytes(SheetCells.Write(value, format ?? ""), _bytes);
        _cells.Add((start.._bytes.WrittenCount, value is double or int));
        if (_bytes.WrittenCount > Limits.RecordBytes)
        {
            throw Limits.RecordTooLong(_name, _line);
        }
    }
}
