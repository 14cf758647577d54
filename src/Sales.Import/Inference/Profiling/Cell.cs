using System.Text;
using Sales.Import.Values;

namespace Sales.Import.Inference;

/// <summary>One value of a column, with the ways in which it can be read. Rows that have the same text share one.</summary>
internal sealed class Cell
{
    private readonly Amount? _withPoint;
    private readonly Amount? _withComma;
    private WrittenTime _when;
    private bool _isWhenKnown;
    private bool _isDate;

    /// <param name="text">The value.</param>
    /// <param name="utf8">The same value, as the parsers take it.</param>
    /// <param name="isNumber">Whether the file itself marks it as a number, so that its decimal mark is a point.</param>
    public Cell(string text, ReadOnlySpan<byte> utf8, bool isNumber)
    {
        Text = text;
        IsBlank = NullWords.Match(utf8);
        IsMarkedAsNumber = isNumber;
        if (IsBlank || !utf8.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return;
        }

        _withPoint = Amounts.Parse(utf8, '.');
        _withComma = isNumber || !utf8.ContainsAny(".,"u8) ? _withPoint : Amounts.Parse(utf8, ',');
    }

    public static Cell Blank { get; } = new("", [], isNumber: false);

    public string Text { get; }

    public bool IsBlank { get; }

    public bool IsMarkedAsNumber { get; }

    /// <summary>The value as a date, if it could be one. Few columns are ever asked, so it is parsed on demand.</summary>
    public WrittenTime? When
    {
        get
        {
            if (!_isWhenKnown)
            {
                bool isDate = Text.Any(char.IsAsciiDigit) && Times.TryParseDate(Encoding.UTF8.GetBytes(Text), out _when);
                _isDate = isDate && IsPlausible(_when);
                _isWhenKnown = true;
            }

            return _isDate ? _when : null;
        }
    }

    public bool IsNumber => _withPoint is not null || _withComma is not null;

    public bool IsZero => (_withPoint ?? _withComma) is { Value: 0 };

    /// <summary>Whether the value depends on the decimal mark, as that of 1,500 does.</summary>
    public bool IsAmbiguous => _withPoint is not null && _withComma is not null && _withPoint != _withComma;

    /// <summary>The only decimal mark with which this is a number, if there is such a mark.</summary>
    public char? ProvenMark => (_withPoint, _withComma) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    public bool IsTimeOfDay
    {
        get
        {
            WrittenTime time = default;
            return Times.TryParseTime(Encoding.UTF8.GetBytes(Text), ref time);
        }
    }

    public bool? Flag => Booleans.Parse(Encoding.UTF8.GetBytes(Text));

    public Amount? AmountWith(char decimalMark) => decimalMark == ',' ? _withComma : _withPoint;

    private static bool IsPlausible(WrittenTime time) =>
        (time.DateIn(DateOrder.Dmy) ?? time.DateIn(DateOrder.Mdy) ?? time.DateIn(DateOrder.Ymd)) is { } date && Years.Hold(date);
}
