using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>A product's code, such as <c>00420</c> or <c>85123A</c>. Codes compare exactly, and numbers sort as numbers.</summary>
[TypeConverter(typeof(CodeTypeConverter<Sku>))]
[JsonConverter(typeof(CodeJsonConverter<Sku>))]
public readonly record struct Sku : IComparable<Sku>, IComparable, IParsable<Sku>
{
    private readonly string? _value;

    /// <summary>Wraps a code exactly as it is written.</summary>
    public Sku(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        _value = value.Length == 0 ? null : value;
    }

    /// <summary>The code as text.</summary>
    public string Value => _value ?? "";

    /// <summary>Wraps a code exactly as it is written.</summary>
    public static implicit operator Sku(string value) => new(value);

    /// <summary>Writes a number as a code, with no leading zeros.</summary>
    public static implicit operator Sku(long value) => new(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The code as text.</summary>
    public static explicit operator string(Sku code) => code.Value;

    /// <summary>Whether the left code sorts first.</summary>
    public static bool operator <(Sku left, Sku right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left code sorts last.</summary>
    public static bool operator >(Sku left, Sku right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left code sorts first or is the same.</summary>
    public static bool operator <=(Sku left, Sku right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left code sorts last or is the same.</summary>
    public static bool operator >=(Sku left, Sku right) => left.CompareTo(right) >= 0;

    /// <inheritdoc />
    public static Sku Parse(string s, IFormatProvider? provider) => new(s);

    /// <inheritdoc />
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Sku result)
    {
        result = new(s ?? "");
        return s is not null;
    }

    /// <summary>Whether the code starts with some text. In a query on SQLite, letter case is ignored.</summary>
    public bool StartsWith(string text) => Value.StartsWith(text, StringComparison.Ordinal);

    /// <summary>Whether the code ends with some text. In a query on SQLite, letter case is ignored.</summary>
    public bool EndsWith(string text) => Value.EndsWith(text, StringComparison.Ordinal);

    /// <summary>Whether the code holds some text.</summary>
    public bool Contains(string text) => Value.Contains(text, StringComparison.Ordinal);

    /// <inheritdoc />
    public int CompareTo(Sku other) => CodeOrder.Compare(Value, other.Value);

    /// <inheritdoc />
    public override string ToString() => Value;

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((Sku)obj);
}
