using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace Sales.Core;

/// <summary>
/// Further facts about a sale, product, store or staff member, as texts by name. Names ignore letter case.
/// It is immutable, and equal to any set with the same names and texts.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "The manual calls these attributes, and a sale has a set of them.")]
public sealed class AttributeSet : IReadOnlyDictionary<string, string>, IEquatable<AttributeSet>
{
    private readonly ImmutableSortedDictionary<string, string> _texts;
    private readonly int _hash;

    private AttributeSet(ImmutableSortedDictionary<string, string> texts)
    {
        _texts = texts;
        foreach ((string name, string text) in texts)
        {
            _hash = HashCode.Combine(_hash, StringComparer.OrdinalIgnoreCase.GetHashCode(name), text);
        }
    }

    /// <summary>The set with no attributes.</summary>
    public static AttributeSet Empty { get; } = new(ImmutableSortedDictionary.Create<string, string>(StringComparer.OrdinalIgnoreCase));

    /// <inheritdoc />
    public int Count => _texts.Count;

    /// <inheritdoc />
    public IEnumerable<string> Keys => _texts.Keys;

    /// <inheritdoc />
    public IEnumerable<string> Values => _texts.Values;

    /// <inheritdoc />
    public string this[string key] => _texts[key];

    /// <summary>Makes a set from names and texts. Where a name comes twice, its last text counts.</summary>
    /// <returns>The set, without the names whose text is null or empty.</returns>
    public static AttributeSet Of(IEnumerable<KeyValuePair<string, string?>> attributes)
    {
        ArgumentNullException.ThrowIfNull(attributes);
        ImmutableSortedDictionary<string, string> texts = Empty._texts;
        foreach ((string name, string? text) in attributes)
        {
            if (!string.IsNullOrEmpty(text))
            {
                texts = texts.SetItem(name, text);
            }
        }

        return texts.IsEmpty ? Empty : new(texts);
    }

    /// <inheritdoc cref="Of(IEnumerable{KeyValuePair{string, string}})" />
    public static AttributeSet Of(params IEnumerable<(string Name, string? Text)> attributes) =>
        Of(attributes.Select(attribute => KeyValuePair.Create(attribute.Name, attribute.Text)));

    /// <inheritdoc />
    public bool ContainsKey(string key) => _texts.ContainsKey(key);

    /// <inheritdoc />
    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value) => _texts.TryGetValue(key, out value);

    /// <inheritdoc />
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => _texts.GetEnumerator();

    /// <inheritdoc />
    public bool Equals(AttributeSet? other) =>
        ReferenceEquals(this, other) || (other is not null && Count == other.Count && _texts.All(other._texts.Contains));

    /// <inheritdoc />
    public override bool Equals(object? obj) => Equals(obj as AttributeSet);

    /// <inheritdoc />
    public override int GetHashCode() => _hash;

    /// <inheritdoc />
    public override string ToString() => string.Join(", ", _texts.Select(attribute => $"{attribute.Key}={attribute.Value}"));

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
