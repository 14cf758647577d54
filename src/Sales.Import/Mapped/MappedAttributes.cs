using System.Buffers;
using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Reads a mapped line's attributes. Lines with the same values share one set.</summary>
internal sealed class MappedAttributes(Mapping mapping, MappedFields fields)
{
    private readonly (string Name, Choice Columns)[] _attributes =
        [.. mapping.Attributes.Select(attribute => (Facet.Named(attribute.Key).Name, fields.Choose(attribute.Value)))];

    private readonly Utf8Cache<AttributeSet?> _sets = new();
    private readonly ArrayBufferWriter<byte> _values = new();

    // No UTF-8 text holds this byte.
    private static ReadOnlySpan<byte> Separator => [0xFF];

    /// <summary>The line's attributes, or null if it has none.</summary>
    public AttributeSet? Read(FeedLine line)
    {
        if (_attributes.Length == 0)
        {
            return null;
        }

        _values.ResetWrittenCount();
        foreach ((_, Choice columns) in _attributes)
        {
            _values.Write(line[columns.On(line)]);
            _values.Write(Separator);
        }

        return _sets.TryGet(_values.WrittenSpan, out AttributeSet? known) ? known : _sets.Add(_values.WrittenSpan, NewSet(line));
    }

    private AttributeSet? NewSet(FeedLine line)
    {
        var set = AttributeSet.Of(_attributes.Select(attribute => (attribute.Name, line.Text(attribute.Columns.On(line)))));
        return set.Count == 0 ? null : set;
    }
}
