using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>A staff member's code, such as <c>33</c> or <c>Staff1</c>. Codes compare exactly, and numbers sort as numbers.</summary>
[TypeConverter(typeof(CodeTypeConverter<StaffId>))]
[JsonConverter(typeof(CodeJsonConverter<StaffId>))]
public readonly record struct StaffId : IComparable<StaffId>, IComparable, IParsable<StaffId>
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

    /// <summary>The code as text.</summary>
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
    public static StaffId Parse(string s, IFormatProvider? provider) => new(s);

    /// <inheritdoc />
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out StaffId result)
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
    public int CompareTo(StaffId other) => CodeOrder.Compare(Value, other.Value);

    /// <inheritdoc />
    public override string ToString() => Value;

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((StaffId)obj);
}
