using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>
/// Anything that sales are grouped or filtered by: a built-in <see cref="Core.Dimension"/>, or an attribute that a mapping or a
/// catalogue named. Both convert to it, so a query reads <c>By(Dimension.Store, "payment")</c>. In JSON it is its name.
/// </summary>
[JsonConverter(typeof(CodeJsonConverter<Facet>))]
[TypeConverter(typeof(CodeTypeConverter<Facet>))]
public readonly record struct Facet : IParsable<Facet>
{
    private readonly Dimension _dimension;

    private Facet(Dimension dimension) => _dimension = dimension;

    private Facet(string attribute) => Attribute = attribute;

    /// <summary>The built-in dimension, or null for an attribute.</summary>
    public Dimension? Dimension => Attribute is null ? _dimension : null;

    /// <summary>The attribute's name in lower case, or null for a built-in dimension.</summary>
    public string? Attribute { get; }

    /// <summary>The name in options and output, such as <c>postcode-area</c> or <c>payment</c>.</summary>
    public string Name => Attribute ?? _dimension.Name();

    /// <summary>Whether this is a day, week, month, quarter or year.</summary>
    public bool IsPeriod => Attribute is null && _dimension.IsPeriod();

    /// <summary>A built-in dimension as a facet.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is no member of <see cref="Core.Dimension"/>.</exception>
    public static implicit operator Facet(Dimension dimension) => new(Names.Defined(dimension));

    /// <inheritdoc cref="Named" />
    public static implicit operator Facet(string name) => Named(name);

    /// <summary>Finds a facet by its name, in any letter case.</summary>
    /// <returns>The built-in dimension of that name if there is one, and otherwise an attribute.</returns>
    /// <exception cref="ArgumentException"><paramref name="name"/> is null, empty or white space.</exception>
    public static Facet Named(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        string plain = LetterCase.Composed(name.Trim()).ToLowerInvariant();
        return Names.Find<Dimension>(plain) is { } dimension ? new(dimension) : new(plain);
    }

    /// <summary>Tests a name that a mapping or a catalogue gives to an attribute.</summary>
    /// <returns>Why an attribute cannot have the name, such as "it is the name of a measure", or null if it can.</returns>
    public static string? FaultInAttributeName(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return "it is empty";
        }

        if (Named(name).Attribute is not { } attribute)
        {
            return "it is the name of a built-in dimension";
        }

        if (Names.Find<Measure>(attribute) is not null)
        {
            return "it is the name of a measure";
        }

        bool hasOperator = attribute.AsSpan().ContainsAny(",=~") || attribute.EndsWith('!');
        return hasOperator ? "a query would read its , = ~ or ! as an operator" : null;
    }

    /// <inheritdoc />
    public static Facet Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out Facet parsed) ? parsed : throw new FormatException("A facet needs a name.");

    /// <inheritdoc />
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Facet result)
    {
        bool isName = !string.IsNullOrWhiteSpace(s);
        result = isName ? Named(s!) : default;
        return isName;
    }

    /// <inheritdoc />
    public override string ToString() => Name;
}
