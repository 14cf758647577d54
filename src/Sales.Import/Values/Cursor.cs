using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Values;

/// <summary>Steps through the UTF-8 of a date or a time. Whatever is not taken stays where it is.</summary>
internal ref struct Cursor(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> _rest = text;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    public readonly bool IsAtLetter => IsLetter(0);

    /// <summary>Takes some text in either case.</summary>
    public bool Take(string word) =>
        _rest.Length >= word.Length && Ascii.EqualsIgnoreCase(_rest[..word.Length], word) && Advance(word.Length);

    /// <summary>Takes one of some characters, if a digit follows it.</summary>
    public bool TakeBeforeDigit(ReadOnlySpan<byte> any) => Advance(IsDigit(1) && IsAmong(_rest[0], any) ? 1 : 0);

    /// <summary>Takes a run of some characters, and tells whether there was one.</summary>
    public bool Skip(ReadOnlySpan<byte> any)
    {
        int length = 0;
        while (length < _rest.Length && IsAmong(_rest[length], any))
        {
            length++;
        }

        return Advance(length);
    }

    public void SkipSpaces() => _rest = _rest is [] or [> 32 and < 128, ..] ? _rest : Trimming.TrimStart(_rest);

    /// <summary>Takes up to nine digits, and returns how many.</summary>
    public int TakeNumber(out int value)
    {
        int digits = 0;
        for (value = 0; digits < 9 && IsDigit(digits); digits++)
        {
            value = (value * 10) + (_rest[digits] - '0');
        }

        Advance(digits);
        return digits;
    }

    /// <summary>Takes the digits of a fraction of a second. Every database keeps six of them.</summary>
    public int TakeMicroseconds()
    {
        int value = 0;
        for (int scale = 100_000; IsDigit(0); scale /= 10, Advance(1))
        {
            value += (_rest[0] - '0') * scale;
        }

        return value;
    }

    /// <summary>Takes one of some names, or three or more of its first letters, and returns its number from 1, or else 0.</summary>
    public int TakeName(string[] names)
    {
        int length = 0;
        while (IsLetter(length))
        {
            length++;
        }

        for (int index = 0; length >= 3 && index < names.Length; index++)
        {
            if (length <= names[index].Length && Ascii.EqualsIgnoreCase(_rest[..length], names[index].AsSpan(0, length)))
            {
                Advance(length);
                return index + 1;
            }
        }

        return 0;
    }

    // For so few, a loop is quicker than Contains.
    private static bool IsAmong(byte value, ReadOnlySpan<byte> any)
    {
        foreach (byte one in any)
        {
            if (one == value)
            {
                return true;
            }
        }

        return false;
    }

    private readonly bool IsDigit(int index) => index < _rest.Length && char.IsAsciiDigit((char)_rest[index]);

    private readonly bool IsLetter(int index) => index < _rest.Length && char.IsAsciiLetter((char)_rest[index]);

    private bool Advance(int length)
    {
        _rest = _rest[length..];
        return length > 0;
    }
}
