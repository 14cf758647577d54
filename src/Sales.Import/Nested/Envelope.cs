using System.Buffers;
using System.Text;
using System.Text.Json;
using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>Follows the tokens around a file's records, to know where their list is and what the answer says beside it.</summary>
internal sealed class Envelope : IDisposable
{
    private const int MostOutlineBytes = 1 << 16;

    private readonly string _name;
    private readonly Mapping _mapping;
    private readonly string _listPath;
    private readonly Stack<Container> _open = [];

    // The answer without its lists, which is small enough to be parsed whole.
    private readonly ArrayBufferWriter<byte> _outline = new();
    private readonly Utf8JsonWriter _outliner;
    private string _key = "";
    private bool _hasList;
    private long _records;

    public Envelope(string name, Mapping mapping)
    {
        _name = name;
        _mapping = mapping;
        _listPath = string.Join('.', new JsonPath(mapping.Records ?? "").Steps);
        _outliner = new(_outline);
    }

    public SignOfMore? SignOfMore { get; private set; }

    public bool StartsRecord(in Utf8JsonReader json)
    {
        if (_open.TryPeek(out Container? parent))
        {
            return parent.HoldsRecords && json.TokenType != JsonTokenType.EndArray;
        }

        return _listPath == "" && json.TokenType != JsonTokenType.StartArray;
    }

    public void CountRecord() => _records++;

    /// <summary>Takes a token that is no part of a record.</summary>
    /// <exception cref="SalesImportException">An answer has ended with no list of records.</exception>
    public void Take(in Utf8JsonReader json)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.PropertyName:
                _key = JsonKeys.TextOf(json);
                return;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                Open(isList: json.TokenType == JsonTokenType.StartArray);
                return;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                Close();
                break;
            default:
                TakeScalar(json);
                break;
        }

        if (_open.Count == 0)
        {
            EndAnswer();
        }
    }

    public void Dispose() => _outliner.Dispose();

    private void Open(bool isList)
    {
        bool isOutlined = TryStartOutlinedValue();
        string? path = StepToValue();
        var container = new Container(path, isList, HoldsRecords: isList && path == _listPath, isOutlined);
        _hasList |= container.HoldsRecords;
        _open.Push(container);
        if (isOutlined && isList)
        {
            _outliner.WriteRawValue("[]"u8);
        }
        else if (isOutlined)
        {
            _outliner.WriteStartObject();
        }
    }

    private void Close()
    {
        Container closed = _open.Pop();
        if (closed is { IsOutlined: true, IsList: false })
        {
            _outliner.WriteEndObject();
        }
    }

    private void TakeScalar(in Utf8JsonReader json)
    {
        StepToValue();
        if (!TryStartOutlinedValue())
        {
            return;
        }

        if (json.TokenType == JsonTokenType.String)
        {
            _outliner.WriteStringValue(Encoding.UTF8.GetString(json.ValueSpan));
        }
        else
        {
            _outliner.WriteRawValue(json.ValueSpan);
        }
    }

    private bool TryStartOutlinedValue()
    {
        if (!_open.TryPeek(out Container? parent))
        {
            return true;
        }

        bool isOutlineFull = _outliner.BytesCommitted + _outliner.BytesPending > MostOutlineBytes;
        if (parent.IsList || !parent.IsOutlined || isOutlineFull)
        {
            return false;
        }

        _outliner.WritePropertyName(_key);
        return true;
    }

    /// <summary>Counts the value that starts now, and returns its path, or null if it cannot lead to the records.</summary>
    private string? StepToValue()
    {
        if (!_open.TryPeek(out Container? parent))
        {
            return "";
        }

        if (parent.Path is null)
        {
            return null;
        }

        string step = parent.IsList ? Invariant($"{parent.Items}") : _key;
        parent.Items++;
        string path = parent.Path == "" ? step : $"{parent.Path}.{step}";
        return _listPath.StartsWith(path, StringComparison.Ordinal) ? path : null;
    }

    private void EndAnswer()
    {
        _outliner.Flush();
        using (var outline = JsonDocument.Parse(_outline.WrittenMemory, RecordStream.Lenient))
        {
            JsonElement answer = outline.RootElement;
            if (!_hasList && (!_mapping.OmitsEmpty || answer.IsSet()))
            {
                throw new SalesImportException(
                    $"{_name} has no list of records at {Wording.Quote(_listPath)}: it {answer.Shape()}. Give records the list's path.");
            }

            SignOfMore = MorePages.SignIn(answer, _records);
        }

        _hasList = false;
        _outline.ResetWrittenCount();
        _outliner.Reset();
    }

    private sealed record Container(string? Path, bool IsList, bool HoldsRecords, bool IsOutlined)
    {
        public int Items { get; set; }
    }
}
