using System.Text;
using CsvHelper;

namespace Sales.Import.Reading;

/// <summary>The rows of a text file under one separator.</summary>
internal sealed class CsvRows : Rows
{
    private readonly string _name;
    private readonly Stream _stream;
    private readonly CsvReaderOptions _options;
    private readonly CsvReader _file;
    private readonly byte _separator;
    private CsvReader _row;
    private long _lastLine;

    public CsvRows(FeedContent content, char separator)
    {
        (_name, _stream, _separator) = (content.Name, content.OpenRead(), (byte)separator);
        _options = new()
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.RecordBytes,
        };
        _row = _file = CsvReader.Create(_stream, _options with { OnMalformedRecord = OnMalformed });
    }

    public override long Line => _lastLine;

    public override int Count => _row.FieldCount;

    public override string Text => Encoding.UTF8.GetString(_file.RawRecord);

    public override double Fraction => _stream.Position / (double)_stream.Length;

    // ="00420" is how an export stops a spreadsheet from dropping the zeros.
    public override ReadOnlySpan<byte> this[int column] => Trimming.Trim(_row.GetSpan(column)) switch
    {
        [(byte)'=', (byte)'"', .. var guarded, (byte)'"'] => guarded,
        var cell => cell,
    };

    /// <summary>The separators to try: the one that a <c>sep=</c> line names, or else the usual four.</summary>
    public static char[] SeparatorsOf(FeedContent content)
    {
        string head = Encoding.UTF8.GetString(content.Head()).TrimStart('"');
        char named = head.Length > 4 && head.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? head[4] : '\0';
        return named is '\t' or (> ' ' and < '\x7F' and not '"') ? [named] : [',', ';', '\t', '|'];
    }

    public override bool Read()
    {
        Defect = null;
        LeaveInnerRow();
        try
        {
            if (!_file.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException fault)
        {
            throw Limits.RecordTooLong(_name, Math.Max(fault.LineNumber, _lastLine + 1), fault);
        }

        _lastLine = _file.LineNumber;
        if (IsQuotedWhole())
        {
            _row = CsvReader.Create(_file.GetSpan(0).ToArray(), _options);
            _row.Read();
        }

        return Count <= Limits.Columns ? true : throw Limits.TooManyColumns(_name, Line);
    }

    // A line break in quotes is ordinary, unless the lines on both sides of it are each a whole row.
    public override void RequireOneRow(int width)
    {
        ReadOnlySpan<byte> raw = _file.RawRecord;
        int end = raw.IndexOfAny((byte)'\r', (byte)'\n');
        if (end < 0 || width < 3 || raw[..end].Count(_separator) < width - 1)
        {
            return;
        }

        ReadOnlySpan<byte> rest = raw[end..];
        foreach (Range line in rest.SplitAny("\r\n"u8))
        {
            if (rest[line].Count(_separator) == width - 1 && rest[line].ContainsAnyInRange((byte)'0', (byte)'9'))
            {
                throw Unclosed(Line);
            }
        }
    }

    public override void Dispose()
    {
        LeaveInnerRow();
        _file.Dispose();
    }

    // A spreadsheet that took the whole row for one cell has quoted it, and may have padded it to the width of the others.
    private bool IsQuotedWhole()
    {
        ReadOnlySpan<byte> raw = _file.RawRecord;
        int padding = Math.Max(0, _file.FieldCount - 1);
        bool isAlone = padding == 0 || (raw[^1] == _separator && raw.Length - raw.TrimEnd(_separator).Length == padding);
        return isAlone && !raw.ContainsAny("\r\n"u8) && _file.GetSpan(0).Count(_separator) >= (padding == 0 ? 1 : Math.Max(2, padding));
    }

    private void LeaveInnerRow()
    {
        if (_row != _file)
        {
            _row.Dispose();
            _row = _file;
        }
    }

    // A quote inside a bare field, as in 12" pizza, is only text.
    private void OnMalformed(CsvMalformedRecord record)
    {
        switch (record.Reason)
        {
            case CsvMalformedReason.UnterminatedQuote:
            case CsvMalformedReason.TextAfterClosingQuote when record.RawRecord.AsSpan().ContainsAny('\r', '\n'):
                throw Unclosed(record.LineNumber);
            case CsvMalformedReason.TextAfterClosingQuote:
                Defect = new("a quoted field has text after its closing quote", "Quote the whole field, and double each quote inside it");
                break;
        }
    }

    private SalesImportException Unclosed(long line) => new(
        Invariant($"{_name}, line {line}: a quote is opened and never closed, so the lines after it would be lost. ") +
        "Close it or remove it.");
}
