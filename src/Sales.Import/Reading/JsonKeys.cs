using System.Text;
using System.Text.Json;
using Sales.Import.Values;

namespace Sales.Import.Reading;

/// <summary>Matches JSON keys to a feed's fields. Records mostly repeat their keys in order, so that is tried first.</summary>
internal sealed class JsonKeys(IReadOnlyList<Field> fields)
{
    private readonly List<Key> _lastOrder = [];
    private readonly Utf8Cache<Key> _known = new();
    private readonly List<string> _found = [];
    private readonly bool[] _isSeen = new bool[fields.Count];

    public IReadOnlyList<string> Found => _found;

    public string NameOf(int field) => fields[field].Name;

    public string[] NeverSeen() => [.. fields.Where((field, index) => !field.IsOptional && !_isSeen[index]).Select(field => field.Name)];

    /// <summary>The field that the reader's current key names, or -1.</summary>
    public int FieldOf(ref Utf8JsonReader json, int place)
    {
        if (place < _lastOrder.Count && json.ValueSpan.SequenceEqual(_lastOrder[place].Written))
        {
            return _lastOrder[place].Field;
        }

        if (!_known.TryGet(json.ValueSpan, out Key? key))
        {
            key = _known.Add(json.ValueSpan, new(json.ValueSpan.ToArray(), Match(TextOf(json))));
        }

        _lastOrder.RemoveRange(place, _lastOrder.Count - place);
        _lastOrder.Add(key);
        return key.Field;
    }

    /// <summary>A key as text. One with a faulty escape stays as it is written.</summary>
    public static string TextOf(in Utf8JsonReader json)
    {
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(json.ValueSpan);
        }
    }

    private int Match(string key)
    {
        if (_found.Count < Limits.Columns && key.Length <= Limits.CodeLength)
        {
            _found.Add(key);
        }

        string name = Names.OfColumn(key);
        for (int field = 0; field < fields.Count; field++)
        {
            if (Names.OfColumn(fields[field].Name) == name)
            {
                _isSeen[field] = true;
                return field;
            }
        }

        return -1;
    }

    private sealed record Key(byte[] Written, int Field);
}
