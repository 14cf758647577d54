using System.Globalization;

namespace Sales.Core;

/// <summary>A staff member's code, such as <c>33</c> or <c>Staff1</c>. Codes compare exactly, and numbers sort as numbers.</summary>
public readonly record struct StaffId : IComparable<StaffId>, IComparable
{
    private readonly string? _value;

    /// <summary>Wraps a code exactly as it is written.</summary>
    public StaffId(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        _value = value.Length == 0 ? null : value;
    }

    /// <summary>The id on a sale whose feed names nobody. It is stored as empty text.</summary>
    public static StaffId None => default;

    /// <summary>The code as text.</summary>
    public string Value => _value ?? "";

    /// <summary>Wraps a code exactly as it is written.</summary>
    public static implicit operator StaffId(string value) => new(value);

    /// <summary>Writes a number as a code, with no leading zeros.</summary>
    public static implicit operator StaffId(long value) => new(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The code as text. Unlike <see cref="Value"/>, this cast can be used in a LINQ query on the database.</summary>
    public static explicit operator string(StaffId code) => code.Value;

    /// <summary>Whether the left code sorts first.</summary>
    public static bool operator <(StaffId left, StaffId right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left code sorts last.</summary>
    public static bool operator >(StaffId left, StaffId right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left code sorts first or is the same.</summary>
    public static bool operator <=(StaffId left, StaffId right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left code sorts last or is the same.</summary>
    public static bool operator >=(StaffId left, StaffId right) => left.CompareTo(right) >= 0;

    /// <inheritdoc />
    public int CompareTo(StaffId other) => CodeOrder.Compare(Value, other.Value);

    /// <inheritdoc />
    public override string ToString() => Value;

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((StaffId)obj);
}
