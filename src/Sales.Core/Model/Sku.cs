using System.Globalization;

namespace Sales.Core;

/// <summary>A product's code, such as <c>00420</c> or <c>85123A</c>. Codes compare exactly, and numbers sort as numbers.</summary>
public readonly record struct Sku : IComparable<Sku>, IComparable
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

    /// <summary>The code as text. Unlike <see cref="Value"/>, this cast can be used in a LINQ query on the database.</summary>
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
    public int CompareTo(Sku other) => CodeOrder.Compare(Value, other.Value);

    /// <inheritdoc />
    public override string ToString() => Value;

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((Sku)obj);
}
