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
        return cursor.IsAtEnd || TryReadTime(ref cursor, ref time);
    }

    /// <summary>Reads a time from a column of its own into a date that was read before. A date in front of it is ignored.</summary>
    public static bool TryParseTime(ReadOnlySpan<byte> text, ref WrittenTime time)
    {
        if (text is [(byte)'0'] or [(byte)'0', (byte)'.' or (byte)',', _, _, _, ..] && Amounts.Parse(text, text.Contains((byte)',') ? ',' : '.') is { } part)
        {
            time.TimeOfDay = PartOfDay(part.Value);
            return true;
        }

        var cursor = new Cursor(text);
        if (TryReadTime(ref cursor, ref time))
        {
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

        Part second = cursor.Skip("-/., "u8) ? ReadPart(ref cursor) : default;
        Part third = cursor.Skip("-/., "u8) ? ReadPart(ref cursor) : default;
        time.Numbers = (first.Value, second.Value, third.Value);
        time.Order = first.Digits == 4 ? DateOrder.Ymd : first.IsMonth ? DateOrder.Mdy : second.IsMonth ? DateOrder.Dmy : null;
        time.HasShortYear = first.Digits != 4 && third.Digits == 2;
        return (first.IsMonth || first.Digits is 1 or 2 or 4)
            && (second.IsMonth ? !first.IsMonth : second.Digits is 1 or 2)
            && (first.Digits == 4 ? third.Digits is 1 or 2 : third.Digits is 2 or 4 || (third.Digits == 1 && time.IsPlaceholder));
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
        bool hasMinutes = digits is 4 or 6;
        if (hasMinutes)
        {
            (hour, minute, second) = digits == 4 ? (hour / 100, hour % 100, 0) : (hour / 10_000, hour / 100 % 100, hour % 100);
        }
        else if (digits is not (1 or 2)
            || ((hasMinutes = cursor.TakeBeforeDigit(":.h"u8)) && cursor.TakeNumber(out minute) != 2)
            || (cursor.TakeBeforeDigit(":."u8) && cursor.TakeNumber(out second) != 2))
        {
            return false;
        }

        long ticks = cursor.TakeBeforeDigit(".,"u8) ? cursor.TakeMicroseconds() * TimeSpan.TicksPerMicrosecond : 0;
        cursor.SkipSpaces();
        if (cursor.IsAtLetter && (cursor.Take("am") || cursor.Take("a.m.") ? 0 : cursor.Take("pm") || cursor.Take("p.m.") ? 12 : -1) is >= 0 and int half)
        {
            (hour, hasMinutes) = (hour > 12 ? 99 : (hour % 12) + half, true);
        }

        time.TimeOfDay = new TimeSpan(hour, minute, second) + new TimeSpan(ticks);
        return hasMinutes && minute < 60 && second < 60 && time.TimeOfDay <= TimeSpan.FromDays(1) && TryReadOffset(ref cursor, ref time);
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
        switch (Amounts.Parse(text, text.Contains((byte)',') ? ',' : '.'))
        {
            case { Unit: '\0', Value: >= 25_569 and < 73_051 and var days }:
                time.SetDate(DateTime.FromOADate((int)days));
                time.TimeOfDay = days.Scale == 0 ? null : PartOfDay(days % 1);
                return true;
            case { Unit: '\0', Value: ((>= 1e9m and < 4e9m) or (>= 1e12m and < 4e12m)) and var count }:
                DateTime instant = DateTime.UnixEpoch.AddTicks((long)(count < 4e9m ? count * 1000 : count) * TimeSpan.TicksPerMillisecond);
                time.SetDate(instant);
                (time.TimeOfDay, time.Offset) = (instant.TimeOfDay, TimeSpan.Zero);
                return true;
            default:
                return false;
        }
    }

    // To the second, as a fraction of a day is seldom written with digits enough for more.
    private static TimeSpan PartOfDay(decimal part) => TimeSpan.FromSeconds(Math.Min(86_399, (int)Math.Round(part * 86_400)));

    private readonly record struct Part(int Value, int Digits, bool IsMonth);
}
