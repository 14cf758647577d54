using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>The values of a feed's fields on one nested line, as UTF-8.</summary>
internal sealed class NestedValues
{
    private const string RefundName = "Refund";

    private readonly IReadOnlyList<Field> _fields;
    private readonly Mapping _mapping;
    private readonly LinePath[] _paths;
    private readonly LinePath[] _receipt;
    private readonly LinePath[] _id;
    private readonly NestedAmounts _amounts;
    private readonly Value[] _values;
    private readonly bool[] _isSeen;
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private bool _hasGoods;
    private Defect? _defect;

    public NestedValues(IReadOnlyList<Field> fields, Mapping mapping)
    {
        _fields = fields;
        _mapping = mapping;
        _paths = LinePath.Of(fields.Select(field => field.Name), mapping);
        _receipt = LinePath.Of(mapping.Columns.Receipt, mapping);
        _id = LinePath.Of(mapping.Columns.Id, mapping);
        _amounts = new(mapping);
        _values = new Value[fields.Count];
        _isSeen = new bool[fields.Count];
    }

    public ReadOnlySpan<byte> this[int field] => Trimming.Trim(_bytes.WrittenSpan.Slice(_values[field].Start, _values[field].Length));

    public bool IsNumber(int field) => _values[field].IsNumber;

    /// <summary>The required fields that no line has had. A refund of an amount is not expected to have a line's fields.</summary>
    public string[] NeverSeen() =>
        [.. _fields.Where((field, index) => _hasGoods && !field.IsOptional && !_isSeen[index]).Select(field => field.Name)];

    /// <summary>Takes a line's values, and says what is wrong with any that cannot be a field.</summary>
    public Defect? Read(in NestedLine line)
    {
        _bytes.ResetWrittenCount();
        _defect = null;
        _hasGoods |= line.Kind != NestedLineKind.AmountRefund;
        for (int field = 0; field < _values.Length; field++)
        {
            _values[field] = ValueOf(field, line);
        }

        return _defect;
    }

    public string ToJson()
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            foreach (int field in Enumerable.Range(0, _values.Length).Where(field => !this[field].IsEmpty))
            {
                json.WritePropertyName(_fields[field].Name);
                if (IsNumber(field))
                {
                    json.WriteRawValue(this[field]);
                }
                else
                {
                    json.WriteStringValue(this[field]);
                }
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    private Value ValueOf(int field, in NestedLine line)
    {
        if (AddedText(_fields[field], line) is { } added)
        {
            return Write(added);
        }

        JsonElement value = _paths[field].In(line);
        if (_fields[field].Kind == FieldKind.Amount && _amounts.WorkOut(_paths[field], value, line) is { } amount)
        {
            _isSeen[field] |= amount.IsFound;
            return Write(amount.Text) with { IsNumber = amount.IsNumber };
        }

        _isSeen[field] |= value.ValueKind != JsonValueKind.Undefined;
        return value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => default,
            JsonValueKind.Object or JsonValueKind.Array => Unusable(JsonFaults.ListOrObject(_fields[field].Name)),
            JsonValueKind.String => WriteString(field, value),
            _ => Write(value.Raw()) with { IsNumber = value.ValueKind == JsonValueKind.Number },
        };
    }

    /// <summary>The text of a field that the reader fills in itself, or null if the line is to give it.</summary>
    private string? AddedText(Field field, in NestedLine line)
    {
        bool isReturn = line.Kind != NestedLineKind.Sale;
        if (field.Name == Nesting.ReturnColumn)
        {
            return isReturn ? "true" : "";
        }

        if (field.Name == Nesting.IdColumn)
        {
            string? id = LinePath.FirstText(_id, line);
            string? receipt = LinePath.FirstText(_receipt, line);
            if (id is null || receipt is null)
            {
                return "";
            }

            // The receipt's own slashes are doubled, so that no other receipt and id join into the same text.
            char sign = isReturn ? '-' : '+';
            return $"{receipt.Replace("/", "//")}/{sign}{id}";
        }

        if (line.Kind != NestedLineKind.AmountRefund)
        {
            return null;
        }

        if (field.Kind == FieldKind.Product)
        {
            return RefundName;
        }

        return _mapping.Columns.Quantity.Contains(field.Name) ? "0" : null;
    }

    private Value WriteString(int field, JsonElement value)
    {
        ReadOnlySpan<byte> written = value.Raw()[1..^1];
        if (!written.Contains((byte)'\\') && Utf8.IsValid(written))
        {
            return Write(written);
        }

        string text = value.Decoded();
        return text.Contains('\0') ? Unusable(JsonFaults.NullCharacter(_fields[field].Name)) : Write(text);
    }

    private Value Write(string text)
    {
        int start = _bytes.WrittenCount;
        long length = Encoding.UTF8.GetBytes(text, _bytes);
        return new(start, (int)length);
    }

    private Value Write(ReadOnlySpan<byte> text)
    {
        int start = _bytes.WrittenCount;
        _bytes.Write(text);
        return new(start, text.Length);
    }

    private Value Unusable(Defect defect)
    {
        _defect = defect;
        return default;
    }

    private readonly record struct Value(int Start, int Length, bool IsNumber = false);
}
