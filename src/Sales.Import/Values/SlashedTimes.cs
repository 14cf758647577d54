using System.Buffers.Text;

namespace Sales.Import.Values;

/// <summary>The quick way for <see cref="Times"/>, for what American tills write: 3/5/24, alone or with 1:45 PM.</summary>
internal static class SlashedTimes
{
    public static bool TryParseDate(ReadOnlySpan<byte> text, out WrittenTime time)
    {
        time = default;
        if (!TakeShortNumberBefore(ref text, '/', out int first) || !TakeShortNumberBefore(ref text, '/', out int second))
        {
            return false;
        }

        int yearDigits = TakeNumber(ref text, out int third);
        time.Numbers = (first, second, third);
        time.HasShortYear = yearDigits == 2;
        if (yearDigits is not (2 or 4))
        {
            return false;
        }

        return text.IsEmpty || (text[0] == ' ' && TryParseTime(text[1..], ref time));
    }

    private static bool TryParseTime(ReadOnlySpan<byte> text, ref WrittenTime time)
    {
        if (!TakeShortNumberBefore(ref text, ':', out int hour) || TakeNumber(ref text, out int minute) != 2)
        {
            return false;
        }

        int second = 0;
        if (Take(ref text, ':') && TakeNumber(ref text, out second) != 2)
        {
            return false;
        }

        if (text is [(byte)' ', (byte)'A' or (byte)'P', (byte)'M'] && hour <= 12)
        {
            hour = (hour % 12) + (text[1] == 'P' ? 12 : 0);
        }
        else if (!text.IsEmpty)
        {
            return false;
        }

        time.TimeOfDay = new TimeSpan(hour, minute, second);
        return hour < 24 && minute < 60 && second < 60;
    }

    /// <summary>Takes a number of one or two digits, and the sign that must follow it.</summary>
    private static bool TakeShortNumberBefore(scoped ref ReadOnlySpan<byte> text, char sign, out int value) =>
        TakeNumber(ref text, out value) is 1 or 2 && Take(ref text, sign);

    /// <summary>Takes a number, and returns how many digits it has.</summary>
    private static int TakeNumber(scoped ref ReadOnlySpan<byte> text, out int value)
    {
        value = 0;
        if (text is not [>= (byte)'0' and <= (byte)'9', ..] || !Utf8Parser.TryParse(text, out value, out int digits))
        {
            return 0;
        }

        text = text[digits..];
        return digits;
    }

    private static bool Take(scoped ref ReadOnlySpan<byte> text, char sign)
    {
        if (text.IsEmpty || text[0] != sign)
        {
            return false;
        }

        text = text[1..];
        return true;
    }
}
