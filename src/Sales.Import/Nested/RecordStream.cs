using System.Text.Json;
using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>The records of a file of nested JSON, one at a time through one buffer, so that a file of any size can be read.</summary>
/// <remarks>Several answers may follow each other in the file, as in JSON Lines.</remarks>
internal sealed class RecordStream(FeedContent content, Nesting nesting) : IDisposable
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = JsonRecords.Options.AllowTrailingCommas,
        CommentHandling = JsonRecords.Options.CommentHandling,
        MaxDepth = JsonRecords.Options.MaxDepth,
    };

    private const int LongestPulledRecord = 1 << 30;

    private readonly Stream _stream = content.OpenRead();
    private readonly Envelope _envelope = new(content.Name, nesting.Mapping);
    private byte[] _buffer = new byte[Limits.RecordBytes];
    private JsonReaderState _state = new(JsonRecords.Options);
    private JsonDocument? _record;
    private int _counted;
    private int _next;
    private int _end;
    private bool _isFinal;

    /// <summary>The record, which lasts until the next is read.</summary>
    public JsonElement Record => _record!.RootElement;

    /// <summary>The line of the file that <see cref="LineOf"/> last reached.</summary>
    public long Line { get; private set; } = 1;

    public double Fraction => _stream.Position / (double)_stream.Length;

    /// <summary>What says that the file's last answer is not the last page, once the file has been read.</summary>
    public SignOfMore? SignOfMore => _envelope.SignOfMore;

    public bool Read()
    {
        _record?.Dispose();
        _record = null;
        try
        {
            while (!TryRead() && !_isFinal)
            {
                Refill();
            }

            return _record is not null;
        }
        catch (JsonException fault)
        {
            throw JsonFaults.Unreadable(content.Name, Line, fault);
        }
    }

    /// <summary>The line of the file on which a value of the record starts.</summary>
    public long LineOf(JsonElement value)
    {
        _buffer.AsSpan().Overlaps(value.Raw(), out int position);
        CountLinesTo(position);
        return Line;
    }

    public void Dispose()
    {
        _record?.Dispose();
        _envelope.Dispose();
        _stream.Dispose();
    }

    /// <summary>Reads as far as the end of the next record, unless the buffer ends first.</summary>
    private bool TryRead()
    {
        int offset = _next;
        var json = new Utf8JsonReader(_buffer.AsSpan(offset.._end), _isFinal, _state);
        while (_record is null && json.Read())
        {
            if (_envelope.StartsRecord(json))
            {
                int start = offset + (int)json.TokenStartIndex;
                if (!json.TrySkip())
                {
                    return false;
                }

                _record = JsonDocument.Parse(_buffer.AsMemory(start..(offset + (int)json.BytesConsumed)), Lenient);
                _envelope.CountRecord();
            }
            else
            {
                _envelope.Take(json);
            }

            MovePast(json, offset);
        }

        // What is left may be only white space, which must not fill the buffer.
        MovePast(json, offset);
        return _record is not null;
    }

    private void MovePast(in Utf8JsonReader json, int offset)
    {
        _next = offset + (int)json.BytesConsumed;
        _state = json.CurrentState;
    }

    private void CountLinesTo(int position)
    {
        // An order's returns are read after its lines, but may be written before them.
        if (position < _counted)
        {
            Line -= _buffer.AsSpan(position.._counted).Count((byte)'\n');
        }
        else
        {
            Line += _buffer.AsSpan(_counted..position).Count((byte)'\n');
        }

        _counted = position;
    }

    private void Refill()
    {
        CountLinesTo(_next);
        int kept = _end - _next;
        if (kept == _buffer.Length)
        {
            Grow();
        }

        _buffer.AsSpan(_next, kept).CopyTo(_buffer);
        _end = kept + _stream.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false);
        _isFinal = _end < _buffer.Length;
        _counted = 0;
        _next = 0;
    }

    private void Grow()
    {
        if (!nesting.IsPulled || _buffer.Length >= LongestPulledRecord)
        {
            throw new SalesImportException(
                $"{Limits.RecordTooLong(content.Name, Line).Message} If it holds a list of orders, give that list's path as records.");
        }

        Array.Resize(ref _buffer, _buffer.Length * 2);
    }
}
