namespace Sales.Import.Values;

/// <summary>Reads a time of day and its offset for <see cref="Times"/>.</summary>
internal static class TimeOfDayReader
{
    /// <summary>The most hours by which a zone differs from UTC.</summary>
    public const int LargestOffset = 14;

    private const int Noon = 12;

    private static readonly string[] Morning = ["am", "a.m", "a"];
    private static readonly string[] Afternoon = ["pm", "p.m", "p"];
    private static readonly string[] Universal = ["z", "utc", "gmt"];
    private static readonly string[] OClock = ["h", "hs", "hrs", "horas", "uhr", "uur", "น"];

    private enum Form
    {
        None,

        /// <summary>An hour alone, which is a time only with AM or PM.</summary>
        BareHour,

        /// <summary>0907 or 9.07, which could as well be a code or an amount.</summary>
        LikeNumber,

        /// <summary>9:07 or 9時07分.</summary>
        Plain,
    }

    /// <summary>Reads as far as the time goes. The caller sees to what is left.</summary>
    public static bool TryRead(scoped ref TimeCursor cursor, ref WrittenTime time)
    {
        // Chinese, Japanese and Korean put the half of the day first.
        ReadOnlySpan<char> wordBefore = cursor.TakeWord();
        cursor.SkipSpaces();
        Form form = ReadNumbers(ref cursor, out int hour, out TimeSpan pastHour);
        if (form == Form.None || (!wordBefore.IsEmpty && form != Form.Plain))
        {
            return false;
        }

        int? half = wordBefore.IsEmpty ? ReadHalfOfDay(ref cursor, form) : HalfNamed(wordBefore);
        if (half is { } start)
        {
            if (hour > Noon)
            {
                return false;
            }

            hour = start + (hour % Noon);
        }
        else if (form == Form.BareHour || !wordBefore.IsEmpty)
        {
            return false;
        }

        time.TimeOfDay = TimeSpan.FromHours(hour) + pastHour;
        return time.TimeOfDay <= TimeSpan.FromDays(1) && TryReadZone(ref cursor, ref time);
    }

    private static Form ReadNumbers(scoped ref TimeCursor cursor, out int hour, out TimeSpan pastHour)
    {
        int minute = 0;
        int second = 0;
        Form form = Form.LikeNumber;
        switch (cursor.TakeNumber(out hour))
        {
            case 4:
                minute = hour % 100;
                hour /= 100;
                break;
            case 6:
                second = hour % 100;
                minute = hour / 100 % 100;
                hour /= 10_000;
                break;
            case 1 or 2:
                form = ReadAfterHour(ref cursor, out minute, out second);
                break;
            default:
                form = Form.None;
                break;
        }

        int microseconds = 0;
        if (form != Form.BareHour && cursor.TakeBeforeDigit(".,"))
        {
            microseconds = cursor.TakeMicroseconds();
        }

        pastHour = new TimeSpan(0, 0, minute, second, 0, microseconds);
        return minute < 60 && second < 60 ? form : Form.None;
    }

    private static Form ReadAfterHour(scoped ref TimeCursor cursor, out int minute, out int second)
    {
        minute = 0;
        second = 0;
        if (cursor.IsAtLetter && cursor.TakeAny("時时点點시"))
        {
            minute = ReadNumberBefore(ref cursor, "分분");
            second = ReadNumberBefore(ref cursor, "秒초");
            return Form.Plain;
        }

        Form form = cursor.Rest is [':', ..] ? Form.Plain : Form.LikeNumber;
        if (!cursor.TakeBeforeDigit(":.h") && !cursor.Take(" h "))
        {
            return Form.BareHour;
        }

        bool hasMinute = cursor.TakeNumber(out minute) == 2;
        bool isSecondSound = !cursor.TakeBeforeDigit(":.") || cursor.TakeNumber(out second) == 2;
        return hasMinute && isSecondSound ? form : Form.None;
    }

    /// <summary>Takes a number with one of some signs after it, or else nothing.</summary>
    private static int ReadNumberBefore(scoped ref TimeCursor cursor, string signs)
    {
        TimeCursor after = cursor;
        after.SkipSpaces();
        if (after.TakeNumber(out int value) is not (1 or 2) || !after.TakeAny(signs))
        {
            return 0;
        }

        cursor = after;
        return value;
    }

    /// <summary>Reads AM or PM as the hour at which it starts.</summary>
    private static int? ReadHalfOfDay(scoped ref TimeCursor cursor, Form form)
    {
        cursor.SkipSpaces();
        ReadOnlySpan<char> word = cursor.Word;
        if (word.IsEmpty || word.IsAnyOf(Universal))
        {
            return null;
        }

        // A lone letter after what could be a number is a size or pence.
        int? half = word.Length > 1 || form == Form.Plain ? EnglishHalf(word) : null;
        if (half is null && form == Form.Plain && !word.IsAnyOf(OClock) && ZoneAbbreviation.Find(word) is null)
        {
            half = CalendarWords.HalfOfDay(word);
        }

        if (half is not null || word.IsAnyOf(OClock))
        {
            cursor.TakeWord();

            // Spanish has a space inside "p. m."
            if (word.Length == 1 && cursor.Take(" m"))
            {
                cursor.TakeAny(".");
            }
        }

        return half;
    }

    private static int? HalfNamed(ReadOnlySpan<char> word) => EnglishHalf(word) ?? CalendarWords.HalfOfDay(word);

    private static int? EnglishHalf(ReadOnlySpan<char> word)
    {
        if (word.IsAnyOf(Morning))
        {
            return 0;
        }

        return word.IsAnyOf(Afternoon) ? Noon : null;
    }

    private static bool TryReadZone(scoped ref TimeCursor cursor, ref WrittenTime time)
    {
        cursor.SkipSpaces();
        if (cursor.IsAtEnd)
        {
            return true;
        }

        TimeCursor inBrackets = cursor;
        bool isNamedInBrackets = inBrackets.TakeAny("(") && TakeZoneName(ref inBrackets, ref time);
        if (isNamedInBrackets && TryReadOffset(ref inBrackets, ref time) && inBrackets.TakeAny(")"))
        {
            cursor = inBrackets;
            return true;
        }

        TakeZoneName(ref cursor, ref time);
        return TryReadOffset(ref cursor, ref time);
    }

    private static bool TakeZoneName(scoped ref TimeCursor cursor, ref WrittenTime time)
    {
        ReadOnlySpan<char> word = cursor.Word;
        if (word.IsAnyOf(Universal))
        {
            time.Offset = TimeSpan.Zero;
            time.Zone = null;
        }
        else if (!word.IsEmpty && ZoneAbbreviation.Find(word) is { } zone)
        {
            time.Offset = null;
            time.Zone = zone;
        }
        else
        {
            return false;
        }

        cursor.Advance(word.Length);
        cursor.SkipSpaces();
        return true;
    }

    /// <summary>Reads an offset in numbers, if one comes next. It is false only for one that is faulty.</summary>
    private static bool TryReadOffset(scoped ref TimeCursor cursor, ref WrittenTime time)
    {
        int sign = cursor.Rest is ['-', ..] ? -1 : 1;
        if (!cursor.TakeBeforeDigit("+-"))
        {
            return true;
        }

        int digits = cursor.TakeNumber(out int hours);
        int minutes = 0;
        if (digits == 4)
        {
            minutes = hours % 100;
            hours /= 100;
        }
        else if (digits > 2 || (cursor.Take(":") && cursor.TakeNumber(out minutes) != 2))
        {
            return false;
        }

        time.Offset = new TimeSpan(sign * hours, sign * minutes, 0);
        time.Zone = null;
        SkipNameOfOffset(ref cursor);
        return hours <= LargestOffset && minutes < 60;
    }

    // JavaScript, Java and Go each name the zone after its offset, which adds nothing.
    private static void SkipNameOfOffset(scoped ref TimeCursor cursor)
    {
        cursor.SkipSpaces();
        if (cursor.Rest is ['(', .., ')'] or ['[', .., ']'])
        {
            cursor.Advance(cursor.Rest.Length);
        }
        else if (cursor.IsAtLetter && (cursor.Word.IsAnyOf(Universal) || ZoneAbbreviation.Find(cursor.Word) is not null))
        {
            cursor.TakeWord();
        }
    }
}
