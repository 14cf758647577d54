using System.Globalization;

namespace Sales.Import.Values;

/// <summary>The one parser of dates and times. It allocates nothing, and no culture changes what it reads.</summary>
internal static class Times
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];
    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    /// <summary>Reads a date, with any time of day and offset that follow it.</summary>
    public static bool TryParseDate(ReadOnlySpan<byte> text, out WrittenTime time)
    {
        // Nothing parts the date from the time in 20240305090730.
        if (text.Length == 14 && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return TryParseDate(text[..8], out time) && TryParseTime(text[8..], ref time);
        }

        time = default;
        var cursor = new Cursor(text);
        if (cursor.TakeName(Weekdays) > 0)
        {
            cursor.Skip(" ,."u8);
        }

        if (!TryReadDate(ref cursor, ref time))
        {
            time = default;
            return TryParseNumber(text, ref time);
        }

        cursor.Skip(" ,T_"u8);
        _ = cursor.Take("at ") || cursor.Take("- ");
        cursor.SkipSpaces();
        return cursor.IsAtEnd || TryReadTime(ref cursor, ref time);
    }

    /// <summary>Reads a time from a column of its own into a date that was read before. A date in front of it is ignored.</summary>
    public static bool TryParseTime(ReadOnlySpan<byte> text, ref WrittenTime time)
    {
        var cursor = new Cursor(text);
        if (TryReadTime(ref cursor, ref time))
        {
            return true;
        }

        if (NumberIn(text) is >= 0 and < 1 and decimal part)
        {
            time.TimeOfDay = PartOfDay(part);
            return true;
        }

        bool isDated = TryParseDate(text, out WrittenTime dated) && dated.TimeOfDay is not null;
        (time.TimeOfDay, time.Offset) = (dated.TimeOfDay, dated.Offset);
        return isDated;
    }

    private static bool TryReadDate(ref Cursor cursor, ref WrittenTime time)
    {
        Part first = ReadPart(ref cursor);
        if (first.Digits == 8)
        {
            (time.Numbers, time.Order) = ((first.Value / 10_000, first.Value / 100 % 100, first.Value % 100), DateOrder.Ymd);
            return true;
        }

        // A named month needs nothing around it, as in 14MAY2020.
        Part second = cursor.Skip("-/., "u8) || cursor.IsAtLetter ? ReadPart(ref cursor) : default;
        Part third = cursor.Skip("-/., "u8) || second.IsMonth ? ReadPart(ref cursor) : default;
        time.Numbers = (first.Value, second.Value, third.Value);
        if (first.Digits == 4)
        {
            time.Order = DateOrder.Ymd;
            return (second.IsMonth || second.IsShort) && third.IsShort;
        }

        time.Order = first.IsMonth ? DateOrder.Mdy : second.IsMonth ? DateOrder.Dmy : null;
        time.HasShortYear = third.Digits == 2;
        bool hasDayAndMonth = first.IsMonth ? second.IsShort : first.IsShort && (second.IsMonth || second.IsShort);
        return hasDayAndMonth && (third.Digits is 2 or 4 || time.IsPlaceholder);
    }

    private static Part ReadPart(ref Cursor cursor)
    {
        int digits = cursor.TakeNumber(out int value);
        if (digits == 0)
        {
            int month = cursor.TakeName(Months);
            return new(month, 0, IsMonth: month > 0);
        }

        _ = cursor.IsAtLetter && (cursor.Take("st") || cursor.Take("nd") || cursor.Take("rd") || cursor.Take("th"));
        return new(value, digits, IsMonth: false);
    }

    private static bool TryReadTime(ref Cursor cursor, ref WrittenTime time)
    {
        int digits = cursor.TakeNumber(out int hour), minute = 0, second = 0;
        bool isBareHour = false;
        switch (digits)
        {
            case 4:
                (hour, minute) = Math.DivRem(hour, 100);
                break;
            case 6:
                (hour, minute, second) = (hour / 10_000, hour / 100 % 100, hour % 100);
                break;
            case 1 or 2 when cursor.TakeBeforeDigit(":.h"u8):
                if (cursor.TakeNumber(out minute) != 2 || (cursor.TakeBeforeDigit(":."u8) && cursor.TakeNumber(out second) != 2))
                {
                    return false;
                }

                break;
            case 1 or 2:
                isBareHour = true;
                break;
            default:
                return false;
        }

        int microseconds = !isBareHour && cursor.TakeBeforeDigit(".,"u8) ? cursor.TakeMicroseconds() : 0;
        int? half = ReadHalfOfDay(ref cursor);
        if (half is null ? isBareHour : hour > 12)
        {
            return false;
        }

        time.TimeOfDay = new TimeSpan(0, (hour % 12) + half ?? hour, minute, second, 0, microseconds);
        return minute < 60 && second < 60 && time.TimeOfDay <= TimeSpan.FromDays(1) && TryReadOffset(ref cursor, ref time);
    }

    /// <summary>Reads AM or PM as the hour at which it starts.</summary>
    private static int? ReadHalfOfDay(ref Cursor cursor)
    {
        cursor.SkipSpaces();
        return !cursor.IsAtLetter ? null
            : cursor.Take("am") || cursor.Take("a.m.") ? 0
            : cursor.Take("pm") || cursor.Take("p.m.") ? 12
            : null;
    }

    // Names such as CST and IST are not read, as each stands for several offsets.
    private static bool TryReadOffset(ref Cursor cursor, ref WrittenTime time)
    {
        cursor.SkipSpaces();
        if (cursor.IsAtLetter && (cursor.Take("z") || cursor.Take("utc") || cursor.Take("gmt")))
        {
            time.Offset = TimeSpan.Zero;
        }

        if (cursor.IsAtEnd)
        {
            return true;
        }

        int sign = cursor.Take("+") ? 1 : cursor.Take("-") ? -1 : 0;
        int digits = cursor.TakeNumber(out int hours), minutes = 0;
        if (digits == 4)
        {
            (hours, minutes) = Math.DivRem(hours, 100);
        }
        else if (digits is not (1 or 2) || (cursor.Take(":") && cursor.TakeNumber(out minutes) != 2))
        {
            return false;
        }

        time.Offset = new TimeSpan(sign * hours, sign * minutes, 0);
        return sign != 0 && hours <= 14 && minutes < 60 && cursor.IsAtEnd;
    }

    /// <summary>Reads a spreadsheet's count of days, or Unix time in seconds or milliseconds, from 1970 to about 2100.</summary>
    private static bool TryParseNumber(ReadOnlySpan<byte> text, ref WrittenTime time)
    {
        switch (NumberIn(text))
        {
            case >= 25_569 and < 73_051 and decimal days:
                time.SetDate(DateTime.FromOADate((int)days));
                time.TimeOfDay = days.Scale == 0 ? null : PartOfDay(days % 1);
                return true;
            case ((>= 1e9m and < 4e9m) or (>= 1e12m and < 4e12m)) and decimal count:
                long milliseconds = (long)(count < 4e9m ? count * 1000 : count);
                DateTime instant = DateTime.UnixEpoch.AddTicks(milliseconds * TimeSpan.TicksPerMillisecond);
                time.SetDate(instant);
                (time.TimeOfDay, time.Offset) = (instant.TimeOfDay, TimeSpan.Zero);
                return true;
            default:
                return false;
        }
    }

    // Unix time that a spreadsheet has saved as 1.70963E+12 is hours out.
    private static decimal? NumberIn(ReadOnlySpan<byte> text) =>
        !LongCodes.HasLostDigits(text) && Amounts.Parse(text, text.Contains((byte)',') ? ',' : '.') is { Unit: '\0' } number
            ? number.Value
            : null;

    // To the second, as a fraction of a day is seldom written with digits enough for more.
    private static TimeSpan PartOfDay(decimal part) => TimeSpan.FromSeconds(Math.Min(86_399, (int)Math.Round(part * 86_400)));

    private readonly record struct Part(int Value, int Digits, bool IsMonth)
    {
        public bool IsShort => Digits is 1 or 2;
    }
}
