using System.Buffers;
using System.Text;
using CsvHelper;

namespace Sales.Import.Reading;

/// <summary>The rows of a text file under one separator.</summary>
internal sealed class CsvRows : Rows
{
    private static readonly Defect TextAfterQuote = new(
        "a quoted field has text after its closing quote", "Quote the whole field, and double each quote inside it");

    private readonly string _name;
    private readonly Stream _stream;
    private readonly CsvReaderOptions _options;
    private readonly byte _separator;
    private readonly SearchValues<byte> _blanks;
    private readonly CellBuffer _resplit = new();
    private CsvReader _file;
    private long _line;
    private int _lastWidth;
    private bool _isMalformed;
    private bool _isResplit;

    // Where the reader last started, which is not the top once a stray quote has made it run on.
    private long _bytesBefore;
    private long _linesBefore;

    // The length of a row that is only the first line of what the reader took for one.
    private int? _cutLength;

    public CsvRows(FeedContent content, char separator)
    {
        _name = content.Name;
        _stream = content.OpenRead();
        _separator = (byte)separator;
        _blanks = SearchValues.Create(_separator, (byte)' ', (byte)'\t', (byte)'"');
        _options = new()
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.RecordBytes,
            OnMalformedRecord = _ => _isMalformed = true,
        };
        _file = CsvReader.Create(_stream, _options);
    }

    public override long Line => _line;

    public override int Count => _isResplit ? _resplit.Count : _file.FieldCount;

    public override string Text => Encoding.UTF8.GetString(Raw);

    public override double Fraction => _stream.Position / (double)_stream.Length;

    public override bool IsBlank => !Raw.ContainsAnyExcept(_blanks);

    private ReadOnlySpan<byte> Raw => _cutLength is { } length ? _file.RawRecord[..length] : _file.RawRecord;

    // ="00420" is how an export stops a spreadsheet from dropping the zeros.
    public override ReadOnlySpan<byte> this[int column] => Trimming.Trim(_isResplit ? _resplit[column] : _file.GetSpan(column)) switch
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
        if (_cutLength is { } length)
        {
            RestartAfterLine(length);
        }

        Defect = null;
        _isMalformed = false;
        _isResplit = false;
        try
        {
            if (!_file.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException fault)
        {
            throw Limits.RecordTooLong(_name, Math.Max(_linesBefore + fault.LineNumber, _line + 1), fault);
        }

        _line = _linesBefore + _file.LineNumber;
        if (_isMalformed)
        {
            ReadMalformed();
        }
        else if (IsQuotedWhole())
        {
            ReadQuotedWhole();
        }

        int count = Count;
        if (count > 1 && !_isMalformed)
        {
            _lastWidth = count;
        }

        if (count > Limits.Columns)
        {
            throw Limits.TooManyColumns(_name, Line);
        }

        return true;
    }

    // A line break in quotes is ordinary, unless the lines on both sides of it are each a whole row.
    public override void RequireOneRow(int width)
    {
        ReadOnlySpan<byte> raw = Raw;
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
                throw Unclosed();
            }
        }
    }

    public override void Dispose() => _file.Dispose();

    // A spreadsheet that took the whole row for one cell has quoted it, and may have padded it to the width of the others.
    private bool IsQuotedWhole()
    {
        ReadOnlySpan<byte> raw = _file.RawRecord;
        int padding = Math.Max(0, _file.FieldCount - 1);
        bool isAlone = padding == 0 || (raw[^1] == _separator && raw.Length - raw.TrimEnd(_separator).Length == padding);
        if (!isAlone || raw.ContainsAny("\r\n"u8))
        {
            return false;
        }

        int fewestSeparators = padding == 0 ? 1 : Math.Max(2, padding);
        return _file.GetSpan(0).Count(_separator) >= fewestSeparators;
    }

    private void ReadQuotedWhole()
    {
        ReadOnlySpan<byte> inner = _file.GetSpan(0);
        _isResplit = TrySplit(inner, QuoteStyle.Doubled) || TrySplit(inner, QuoteStyle.Unescaped);
    }

    // CsvHelper reports only a record's first fault, and a harmless inch mark can come before a quote that swallows lines.
    private void ReadMalformed()
    {
        ReadOnlySpan<byte> raw = _file.RawRecord;
        bool isStandard = TrySplit(raw, QuoteStyle.Doubled);
        if (isStandard && _resplit.Count == _lastWidth)
        {
            return;
        }

        int lineEnd = raw.IndexOfAny((byte)'\r', (byte)'\n');
        ReadOnlySpan<byte> line = lineEnd < 0 ? raw : raw[..lineEnd];
        _isResplit = line.IndexOf("\\\""u8) >= 0 && TrySplitLikeLastRow(line, QuoteStyle.Backslash);
        if (!_isResplit && !isStandard)
        {
            _isResplit = TrySplitLikeLastRow(line, QuoteStyle.Unescaped);
        }

        if (_isResplit)
        {
            _cutLength = lineEnd < 0 ? null : lineEnd;
        }
        else if (!isStandard)
        {
            bool isUnclosed = lineEnd >= 0 || LooseQuotes.EndsInsideQuotes(raw, _separator);
            if (isUnclosed)
            {
                throw Unclosed();
            }

            Defect = TextAfterQuote;
        }
    }

    private bool TrySplitLikeLastRow(ReadOnlySpan<byte> line, QuoteStyle style) =>
        TrySplit(line, style) && (_lastWidth == 0 || _resplit.Count == _lastWidth);

    private bool TrySplit(ReadOnlySpan<byte> text, QuoteStyle style) => LooseQuotes.TrySplit(text, _separator, style, _resplit);

    private void RestartAfterLine(int length)
    {
        int lineBreak = _file.RawRecord[length..].StartsWith("\r\n"u8) ? 2 : 1;
        _bytesBefore += _file.ByteOffset + length + lineBreak;
        _linesBefore = _line;
        _cutLength = null;
        _file.Dispose();
        _stream.Position = _bytesBefore;
        _file = CsvReader.Create(_stream, _options);
    }

    private SalesImportException Unclosed() => new(
        Invariant($"{_name}, line {Line}: a quote is opened and never closed, so the lines after it would be lost. ") +
        "Close it or remove it.");
}
