using System.Text;
using CsvHelper;

namespace Sales.Import.Reading;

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
    public static char[] SeparatorsOf(FeedContent content) =>
        Encoding.UTF8.GetString(content.Head()).TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..]
        && (named == '\t' || (named is > ' ' and < '\x7F' && named != '"'))
            ? [named]
            : [',', ';', '\t', '|'];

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
        if (_file.FieldCount == 1 && _file.GetSpan(0).Contains(_separator) && !_file.RawRecord.ContainsAny("\r\n"u8))
        {
            // A spreadsheet that took the whole row for one cell has quoted it.
            _row = CsvReader.Create(_file.GetSpan(0).ToArray(), _options);
            _row.Read();
        }

        return Count <= Limits.Columns ? true : throw Limits.TooManyColumns(_name, Line);
    }

    public override void RequireOneRow()
    {
        ReadOnlySpan<byte> raw = _file.RawRecord;
        if (Count < 4 || !raw.Contains((byte)'\n'))
        {
            return;
        }

        foreach (Range line in raw.Split((byte)'\n'))
        {
            if (raw[line].Count(_separator) != Count - 1)
            {
                return;
            }
        }

        throw Unclosed(Line);
    }

    public override void Dispose()
    {
        LeaveInnerRow();
        _file.Dispose();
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
        bool spansLines = record.RawRecord.AsSpan().ContainsAny('\r', '\n');
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || (record.Reason == CsvMalformedReason.TextAfterClosingQuote && spansLines))
        {
            throw Unclosed(record.LineNumber);
        }

        if (record.Reason == CsvMalformedReason.TextAfterClosingQuote)
        {
            Defect = new("a quoted field has text after its closing quote", "Quote the whole field, and double each quote inside it");
        }
    }

    private SalesImportException Unclosed(long line) => new(
        Invariant($"{_name}, line {line}: a quote is opened and never closed, so the lines after it would be lost. Close it or remove it."));
}
