using System.Globalization;

namespace Sales.Import.Values;

/// <summary>Steps through the text of a date or a time. Whatever is not taken stays where it is.</summary>
internal ref struct TimeCursor(ReadOnlySpan<char> text)
{
    private const int MostDigits = 9;

    public ReadOnlySpan<char> Rest { get; private set; } = text;

    public readonly bool IsAtEnd => Rest.IsEmpty;

    public readonly bool IsAtLetter => IsLetter(0);

    /// <summary>The word that comes next, with any points inside it, as in a.m or มี.ค. It is empty if no letter does.</summary>
    public readonly ReadOnlySpan<char> Word
    {
        get
        {
            int length = 0;
            while (IsLetter(length) || JoinsLetters(length))
            {
                length++;

                // Chinese and Japanese put no space between a weekday and the half of the day.
                if (Rest[length..] is ['上' or '下', '午', ..] or ['午', '前' or '後', ..])
                {
                    break;
                }
            }

            return Rest[..length];
        }
    }

    /// <summary>Takes some text in either case.</summary>
    public bool Take(string text) => Rest.StartsWith(text, StringComparison.OrdinalIgnoreCase) && Advance(text.Length);

    /// <summary>Takes one of some characters.</summary>
    public bool TakeAny(string any) => !IsAtEnd && any.Contains(Rest[0]) && Advance(1);

    /// <summary>Takes one of some characters, if a digit follows it.</summary>
    public bool TakeBeforeDigit(string any) => IsDigit(1) && TakeAny(any);

    /// <summary>Takes the next word, and any point that shortens it.</summary>
    public ReadOnlySpan<char> TakeWord()
    {
        ReadOnlySpan<char> word = Word;
        if (Advance(word.Length))
        {
            TakeAny(".");
        }

        return word;
    }

    /// <summary>Takes a run of some characters, and tells whether there was one.</summary>
    public bool Skip(string any)
    {
        int before = Rest.Length;
        Rest = Rest.TrimStart(any);
        return Rest.Length < before;
    }

    public void SkipSpaces() => Rest = Rest.TrimStart(' ');

    /// <summary>Takes up to nine digits, and returns how many.</summary>
    public int TakeNumber(out int value)
    {
        int digits = 0;
        value = 0;
        while (digits < MostDigits && IsDigit(digits))
        {
            value = (value * 10) + (Rest[digits] - '0');
            digits++;
        }

        Advance(digits);
        return digits;
    }

    /// <summary>Takes the digits of a fraction of a second. Every database keeps six of them.</summary>
    public int TakeMicroseconds()
    {
        int value = 0;
        for (int scale = 100_000; IsDigit(0); scale /= 10)
        {
            value += (Rest[0] - '0') * scale;
            Advance(1);
        }

        return value;
    }

    public bool Advance(int length)
    {
        Rest = Rest[length..];
        return length > 0;
    }

    private readonly bool IsDigit(int index) => index < Rest.Length && char.IsAsciiDigit(Rest[index]);

    private readonly bool IsLetter(int index) => index < Rest.Length && (char.IsLetter(Rest[index]) || IsMark(Rest[index]));

    private readonly bool JoinsLetters(int index) => index > 0 && IsLetter(index + 1) && Rest[index] is '.' or '\'' or '’';

    private static bool IsMark(char next) =>
        !char.IsAscii(next) && char.GetUnicodeCategory(next) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
