using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Sales.Import.Reading;

/// <summary>The objects of a JSON array or of JSON Lines, streamed through one buffer.</summary>
internal sealed class JsonRecords : RecordReader
{
    private const int RecordsSampled = 100;

    private readonly string _name;
    private readonly Stream _stream;
    private readonly JsonKeys _keys;
    private readonly byte[] _buffer = new byte[Limits.RecordBytes];
    private readonly ArrayBufferWriter<byte> _unescaped = new();
    private readonly Value[] _values;
    private readonly byte _lineEnd;
    private readonly JsonFrame _frame;
    private JsonReaderState _state = new(Options);
    private int _recordStart;
    private int _next;
    private int _end;
    private long _line = 1;
    private long _count;
    private bool _sharesLine;
    private bool _isFinal;

    public JsonRecords(FeedContent content, IReadOnlyList<Field> fields)
    {
        _name = content.Name;
        _stream = content.OpenRead();
        _keys = new(fields);
        _values = new Value[fields.Count];
        _frame = new(content, fields);
        Warnings = _frame.Warnings;
        ReadOnlySpan<byte> head = content.Head();
        bool hasOnlyReturns = head.Contains((byte)'\r') && !head.Contains((byte)'\n');
        _lineEnd = hasOnlyReturns ? (byte)'\r' : (byte)'\n';
    }

    public static JsonReaderOptions Options => new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    public override long Line => _line;

    public override long? Ordinal => _sharesLine ? _count : null;

    public override string Text => Encoding.UTF8.GetString(_buffer.AsSpan(_recordStart.._next));

    public override double Fraction => _stream.Position / (double)_stream.Length;

    public override ReadOnlySpan<byte> this[int field]
    {
        get
        {
            ref Value value = ref _values[field];
            return Trimming.Trim((value.IsUnescaped ? _unescaped.WrittenSpan : _buffer).Slice(value.Start, value.Length));
        }
    }

    public static IReadOnlyList<string> KeysIn(FeedContent content)
    {
        using var records = new JsonRecords(content, []);
        while (records._count < RecordsSampled && records.Read())
        {
        }

        return records._keys.Found;
    }

    public override bool IsNumber(int field) => _values[field].Type == JsonTokenType.Number;

    public override bool Read()
    {
        try
        {
            bool? found = TryRead();
            while (found is null)
            {
                Refill();
                found = TryRead();
            }

            return found.Value;
        }
        catch (JsonException fault)
        {
            throw JsonFaults.Unreadable(_name, _line, fault);
        }
    }

    public override void RequireEveryField()
    {
        if (_count > 0 && _keys.NeverSeen() is { Length: > 0 } missing)
        {
            throw WithHintOfList(Names.Missing(_name, "key", missing, _keys.Found), isOfFirstRecord: _count == 1);
        }
    }

    public override void Dispose() => _stream.Dispose();

    // A first record that is too long or lacks the keys may be an object that is wrapped around the real records.
    private static SalesImportException WithHintOfList(SalesImportException fault, bool isOfFirstRecord) =>
        isOfFirstRecord ? new($"{fault.Message} If the records are a list inside one object, save that list alone.") : fault;

    /// <summary>Whether there is another record, or null if the buffer ends before that is known.</summary>
    private bool? TryRead()
    {
        int offset = _next;
        var json = new Utf8JsonReader(_buffer.AsSpan(offset.._end), _isFinal, _state);
        while (true)
        {
            if (!json.Read())
            {
                MovePast(json, offset);
                return _isFinal ? false : null;
            }

            if (!_frame.TryTake(json))
            {
                break;
            }

            MovePast(json, offset);
        }

        int start = offset + (int)json.TokenStartIndex;
        Array.Clear(_values);
        _unescaped.ResetWrittenCount();
        bool isObject = json.TokenType == JsonTokenType.StartObject;
        Defect = isObject ? null : new("the record is not a JSON object", "Write it as {...}, or remove it");
        bool isWhole = isObject ? TryReadObject(ref json, offset) : json.TrySkip();
        if (!isWhole)
        {
            return null;
        }

        int linesPassed = CountLinesUpTo(start);
        _sharesLine = linesPassed == 0 && _count > 0;
        MovePast(json, offset);
        _count++;
        return true;
    }

    private void MovePast(in Utf8JsonReader json, int offset)
    {
        _next = offset + (int)json.BytesConsumed;
        _state = json.CurrentState;
    }

    private bool TryReadObject(ref Utf8JsonReader json, int offset)
    {
        for (int place = 0; json.Read(); place++)
        {
            if (json.TokenType == JsonTokenType.EndObject)
            {
                return true;
            }

            if (place >= Limits.Columns)
            {
                throw Limits.TooManyColumns(_name, _line);
            }

            int field = _keys.FieldOf(ref json, place);
            if (!json.Read())
            {
                return false;
            }

            if (field >= 0)
            {
                Take(ref json, field, offset);
            }

            if (json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray && !json.TrySkip())
            {
                return false;
            }
        }

        return false;
    }

    private void Take(ref Utf8JsonReader json, int field, int offset)
    {
        if (_values[field].Type != JsonTokenType.None)
        {
            Defect = new($"the key {_keys.NameOf(field)} comes twice", "Remove one");
        }

        int start = offset + (int)json.TokenStartIndex;
        _values[field] = json.TokenType switch
        {
            JsonTokenType.String when json.ValueIsEscaped => Unescape(ref json, field),
            JsonTokenType.String => new(json.TokenType, start + 1, json.ValueSpan.Length),
            JsonTokenType.Null => new(json.TokenType, 0, 0),
            JsonTokenType.StartObject or JsonTokenType.StartArray => Unusable(JsonFaults.ListOrObject(_keys.NameOf(field))),
            _ => new(json.TokenType, start, json.ValueSpan.Length),
        };
    }

    private Value Unescape(ref Utf8JsonReader json, int field)
    {
        try
        {
            Span<byte> text = _unescaped.GetSpan(json.ValueSpan.Length);
            text = text[..json.CopyString(text)];
            _unescaped.Advance(text.Length);
            return text.Contains((byte)0)
                ? Unusable(JsonFaults.NullCharacter(_keys.NameOf(field)))
                : new(JsonTokenType.String, _unescaped.WrittenCount - text.Length, text.Length, IsUnescaped: true);
        }
        catch (InvalidOperationException)
        {
            return Unusable(JsonFaults.HalfSurrogate(_keys.NameOf(field)));
        }
    }

    private Value Unusable(Defect defect)
    {
        Defect = defect;
        return new(JsonTokenType.Null, 0, 0);
    }

    private int CountLinesUpTo(int position)
    {
        int lines = _buffer.AsSpan(_recordStart..position).Count(_lineEnd);
        _line += lines;
        _recordStart = position;
        return lines;
    }

    private void Refill()
    {
        CountLinesUpTo(_next);
        int kept = _end - _next;
        if (kept == _buffer.Length)
        {
            throw WithHintOfList(Limits.RecordTooLong(_name, _line), isOfFirstRecord: _count == 0);
        }

        _buffer.AsSpan(_next, kept).CopyTo(_buffer);
        _end = kept + _stream.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false);
        _recordStart = 0;
        _next = 0;
        _isFinal = _end < _buffer.Length;
    }

    private readonly record struct Value(JsonTokenType Type, int Start, int Length, bool IsUnescaped = false);
}
