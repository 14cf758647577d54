using System.Runtime.CompilerServices;

namespace Sales.Import.Values;

/// <summary>The one parser of dates and times. It allocates nothing, and the current culture does not change what it reads.</summary>
internal static class Times
{
    private const int Longest = 100;
    private const int SecondsInDay = 86_400;

    // A spreadsheet's count of days on the first of January of these years.
    private const decimal DaysTo1970 = 25_569;
    private const decimal DaysTo2100 = 73_051;

    // Unix time is taken from 2001 to 2096, so that a shorter or a longer number is no date.
    private const decimal FirstUnixSecond = 1e9m;
    private const decimal LastUnixSecond = 4e9m;

    /// <summary>Reads a date, with any time of day and offset beside it.</summary>
    [SkipLocalsInit]
    public static bool TryParseDate(ReadOnlySpan<byte> utf8, out WrittenTime time)
    {
        if (FixedWidthTimes.TryParseDate(utf8, out time) || SlashedTimes.TryParseDate(utf8, out time))
        {
            return true;
        }

        ReadOnlySpan<char> text = PlainText.Of(utf8, stackalloc char[Longest]);
        return TryParseInOrder(text, out time) || TryParseOutOfOrder(text, out time) || TryParseNumber(utf8, out time);
    }

    /// <summary>
    /// Reads a time from a column of its own into a date that was read before. A date in front of it is ignored,
    /// unless an offset makes the two an instant, which then takes the place of that date.
    /// </summary>
    [SkipLocalsInit]
    public static bool TryParseTime(ReadOnlySpan<byte> utf8, ref WrittenTime time)
    {
        if (FixedWidthTimes.TryParseTime(utf8, ref time))
        {
            return true;
        }

        WrittenTime timed = time;
        var cursor = new TimeCursor(PlainText.Of(utf8, stackalloc char[Longest]));
        if (TimeOfDayReader.TryRead(ref cursor, ref timed) && cursor.IsAtEnd)
        {
            time = timed;
            return true;
        }

        if (NumberIn(utf8) is >= 0 and < 1 and decimal part)
        {
            time.TimeOfDay = PartOfDay(part);
            return true;
        }

        if (!TryParseDate(utf8, out WrittenTime dated) || dated.TimeOfDay is null)
        {
            return false;
        }

        bool isInstant = (dated.Offset is not null || dated.Zone is not null) && !dated.HasStandInDate;
        time = isInstant ? dated : time.WithTimeOf(dated);
        return true;
    }

    private static bool TryParseInOrder(ReadOnlySpan<char> text, out WrittenTime time)
    {
        var cursor = new TimeCursor(text);
        if (TryReadDateAndTime(cursor, out time))
        {
            return true;
        }

        // A word in front is tried as a month first, as "mar" is also Tuesday in Spanish, French and Italian.
        ReadOnlySpan<char> weekday = DateReader.TakeWeekday(ref cursor);
        return !weekday.IsEmpty && TryReadDateAndTime(cursor, out time) && CalendarWords.IsWeekday(weekday);
    }

    private static bool TryReadDateAndTime(TimeCursor cursor, out WrittenTime time)
    {
        if (!DateReader.TryRead(ref cursor, out time))
        {
            return false;
        }

        DateReader.SkipToTime(ref cursor);
        if (cursor.IsAtEnd || TryReadTimeToEnd(cursor, ref time))
        {
            return true;
        }

        ReadOnlySpan<char> weekday = DateReader.TakeWeekday(ref cursor);
        if (weekday.IsEmpty)
        {
            return false;
        }

        DateReader.SkipToTime(ref cursor);
        bool isReadToEnd = cursor.IsAtEnd || TryReadTimeToEnd(cursor, ref time);
        return isReadToEnd && CalendarWords.IsWeekday(weekday);
    }

    private static bool TryReadTimeToEnd(TimeCursor cursor, ref WrittenTime time)
    {
        WrittenTime timed = time;
        if (!TimeOfDayReader.TryRead(ref cursor, ref timed))
        {
            return false;
        }

        ReadOnlySpan<char> weekday = DateReader.TakeWeekday(ref cursor);
        if (!cursor.IsAtEnd || !(weekday.IsEmpty || CalendarWords.IsWeekday(weekday)))
        {
            return false;
        }

        time = timed;
        return true;
    }

    /// <summary>Reads a time before its date, as in 09:07 05/03/2024, or inside it, as in Tue Mar 5 09:07:30 GMT 2024.</summary>
    private static bool TryParseOutOfOrder(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        int colon = text.IndexOf(':');
        if (colon < 0)
        {
            return false;
        }

        int timeStart = text[..colon].LastIndexOf(' ') + 1;
        var cursor = new TimeCursor(text[timeStart..]);
        WrittenTime timed = default;
        if (!TimeOfDayReader.TryRead(ref cursor, ref timed) || cursor.IsAtEnd)
        {
            return false;
        }

        cursor.Skip(" ,-");
        Span<char> date = stackalloc char[text.Length];
        text[..timeStart].CopyTo(date);
        cursor.Rest.CopyTo(date[timeStart..]);
        if (!TryParseInOrder(date[..(timeStart + cursor.Rest.Length)], out time) || time.TimeOfDay is not null)
        {
            return false;
        }

        time = time.WithTimeOf(timed);
        return true;
    }

    /// <summary>Reads a spreadsheet's count of days, or Unix time in seconds or milliseconds, from 1970 to about 2100.</summary>
    private static bool TryParseNumber(ReadOnlySpan<byte> text, out WrittenTime time)
    {
        time = default;
        switch (NumberIn(text))
        {
            case >= DaysTo1970 and < DaysTo2100 and decimal days:
                time.SetDate(DateTime.FromOADate((int)days));
                time.TimeOfDay = days.Scale == 0 ? null : PartOfDay(days % 1);
                time.IsCountOfDays = true;
                return true;
            case >= FirstUnixSecond and < LastUnixSecond and decimal seconds:
                time = AtUnixTime((long)(seconds * 1000));
                return true;
            case >= FirstUnixSecond * 1000 and < LastUnixSecond * 1000 and decimal milliseconds:
                time = AtUnixTime((long)milliseconds);
                return true;
            default:
                return false;
        }
    }

    private static WrittenTime AtUnixTime(long milliseconds)
    {
        DateTime instant = DateTime.UnixEpoch.AddTicks(milliseconds * TimeSpan.TicksPerMillisecond);
        var time = new WrittenTime { TimeOfDay = instant.TimeOfDay, Offset = TimeSpan.Zero };
        time.SetDate(instant);
        return time;
    }

    // Unix time that a spreadsheet has saved as 1.70963E+12 is hours out.
    private static decimal? NumberIn(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || LongCodes.HasLostDigits(text))
        {
            return null;
        }

        Amount? amount = Amounts.Parse(text, text.Contains((byte)',') ? ',' : '.');
        return amount is { Unit: Amount.NoUnit } number ? number.Value : null;
    }

    // To the second, as a fraction of a day is seldom written with digits enough for more.
    private static TimeSpan PartOfDay(decimal part) =>
        TimeSpan.FromSeconds(Math.Min(SecondsInDay - 1, (int)Math.Round(part * SecondsInDay)));
}
