namespace Sales.Import.Values;

/// <summary>The quick way for <see cref="Times"/>, for the usual dates and times, in which each digit has its own place.</summary>
internal static class FixedWidthTimes
{
    private const int DateLength = 10;

    /// <summary>Reads 2024-03-05 or 05/03/2024, alone or with a time.</summary>
    public static bool TryParseDate(ReadOnlySpan<byte> text, out WrittenTime time)
    {
        time = default;
        if (text.Length < DateLength)
        {
            return false;
        }

        if (text[4] is (byte)'-' or (byte)'/' && text[7] == text[4])
        {
            time.Numbers = (FourDigits(text), TwoDigits(text[5..]), TwoDigits(text[8..]));
            time.Order = DateOrder.Ymd;
        }
        else if (text[2] is (byte)'/' or (byte)'.' or (byte)'-' && text[5] == text[2])
        {
            time.Numbers = (TwoDigits(text), TwoDigits(text[3..]), FourDigits(text[6..]));
        }
        else
        {
            return false;
        }

        if (time.Numbers.First < 0 || time.Numbers.Second < 0 || time.Numbers.Third < 0)
        {
            return false;
        }

        ReadOnlySpan<byte> rest = text[DateLength..];
        return rest.IsEmpty || (rest[0] is (byte)' ' or (byte)'T' && TryParseTime(rest[1..], ref time));
    }

    /// <summary>Reads 09:07 or 09:07:30, alone or with Z or an offset such as -0500.</summary>
    public static bool TryParseTime(ReadOnlySpan<byte> text, ref WrittenTime time)
    {
        if (text is not [_, _, (byte)':', _, _, ..])
        {
            return false;
        }

        bool hasSeconds = text is [_, _, _, _, _, (byte)':', _, _, ..];
        int hour = TwoDigits(text);
        int minute = TwoDigits(text[3..]);
        int second = hasSeconds ? TwoDigits(text[6..]) : 0;
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59)
        {
            return false;
        }

        ReadOnlySpan<byte> rest = text[(hasSeconds ? 8 : 5)..];
        if (!rest.IsEmpty)
        {
            if (OffsetIn(rest) is not { } offset)
            {
                return false;
            }

            time.Offset = offset;
            time.Zone = null;
        }

        time.TimeOfDay = new TimeSpan(hour, minute, second);
        return true;
    }

    private static TimeSpan? OffsetIn(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'Z'] => TimeSpan.Zero,
        [(byte)' ', var sign, _, _, _, _] => Offset(sign, TwoDigits(text[2..]), TwoDigits(text[4..])),
        [var sign, _, _, (byte)':', _, _] => Offset(sign, TwoDigits(text[1..]), TwoDigits(text[4..])),
        _ => null,
    };

    private static TimeSpan? Offset(byte sign, int hours, int minutes)
    {
        if (sign is not ((byte)'+' or (byte)'-') || hours is < 0 or > TimeOfDayReader.LargestOffset || minutes is < 0 or > 59)
        {
            return null;
        }

        var size = new TimeSpan(hours, minutes, 0);
        return sign == '-' ? -size : size;
    }

    /// <summary>The number that the first two bytes make, or -1.</summary>
    private static int TwoDigits(ReadOnlySpan<byte> text)
    {
        int tens = text[0] - '0';
        int ones = text[1] - '0';
        return (uint)tens <= 9 && (uint)ones <= 9 ? (tens * 10) + ones : -1;
    }

    private static int FourDigits(ReadOnlySpan<byte> text)
    {
        int hundreds = TwoDigits(text);
        int rest = TwoDigits(text[2..]);
        return hundreds >= 0 && rest >= 0 ? (hundreds * 100) + rest : -1;
    }
}
