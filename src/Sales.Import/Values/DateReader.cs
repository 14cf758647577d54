namespace Sales.Import.Values;

/// <summary>Reads the three parts of a date for <see cref="Times"/>.</summary>
internal static class DateReader
{
    private const string Separators = "-/., ";
    private const string YearSigns = "年년";
    private const string MonthAndDaySigns = "月월日일号號";

    private static readonly string[] Ordinals = ["st", "nd", "rd", "th", "er", "º"];
    private static readonly string[] VietnameseMonth = ["tháng", "thg"];

    // The "of", "at" and "year" of the languages that write them in a date.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> LinkingWords = Words.Set(
        "of de del den at à a às as alle ore las les la um om kl klo o v в о г р ж r m d g gada godz ngày năm lúc pukul saat เวลา",
        StringComparer.OrdinalIgnoreCase);

    public static bool TryRead(scoped ref TimeCursor cursor, out WrittenTime time)
    {
        time = default;

        // Nothing parts the date from the time in 20240305090730.
        if (cursor.Rest.Length is 12 or 14 && !cursor.Rest.ContainsAnyExcept(AmountText.Digits))
        {
            new TimeCursor(cursor.Rest[..8]).TakeNumber(out int date);
            SetCompact(date, ref time);
            cursor.Advance(8);
            return time.DateIn(DateOrder.Ymd) is not null;
        }

        Part first = ReadPart(ref cursor);
        if (first.Digits == 8)
        {
            SetCompact(first.Value, ref time);
            return true;
        }

        Part second = ReadNextPart(ref cursor, first);
        Part third = ReadNextPart(ref cursor, second);
        time.Numbers = (first.Value, second.Value, third.Value);
        if (!TrySetShape(first, second, third, ref time))
        {
            return false;
        }

        // A name is looked up last, as that may load the runtime's cultures.
        ReadOnlySpan<char> name = first.Name.IsEmpty ? second.Name : first.Name;
        if (name.IsEmpty)
        {
            return true;
        }

        if (CalendarWords.Month(name) is not { } month)
        {
            return false;
        }

        time.Numbers = first.IsMonth ? (month, second.Value, third.Value) : (first.Value, month, third.Value);

        // Croatian always has a point after the day.
        time.MayBeCroatian = CalendarWords.IsAlsoCroatian(name) && !first.IsBeforeSpace;
        return true;
    }

    /// <summary>Passes over what may stand between a date and its time.</summary>
    public static void SkipToTime(scoped ref TimeCursor cursor)
    {
        if (cursor.Rest is ['.'] or ['.', ' ' or ',', ..])
        {
            cursor.Advance(1);
        }

        cursor.Skip(" ,");
        SkipLinkingWords(ref cursor);
        if (cursor.Rest is ['-' or '–' or '@' or '·' or '|' or 'T', ' ', ..] or ['T' or 't' or '_', >= '0' and <= '9', ..])
        {
            cursor.Advance(1);
        }

        cursor.SkipSpaces();
    }

    /// <summary>Takes a word that may be a weekday, with any brackets around it.</summary>
    public static ReadOnlySpan<char> TakeWeekday(scoped ref TimeCursor cursor)
    {
        TimeCursor after = cursor;
        after.Skip(" ,");
        bool isInBrackets = after.TakeAny("(");
        ReadOnlySpan<char> word = after.TakeWord();
        after.Take("-feira");
        bool isClosed = !isInBrackets || after.TakeAny(")");
        bool hasGap = after.Skip(" ,");
        bool isApart = hasGap || after.IsAtEnd || isInBrackets || after.IsAtLetter;
        if (word.IsEmpty || !isClosed || !isApart)
        {
            return [];
        }

        cursor = after;
        return word;
    }

    private static void SetCompact(int digits, ref WrittenTime time)
    {
        time.Numbers = (digits / 10_000, digits / 100 % 100, digits % 100);
        time.Order = DateOrder.Ymd;
    }

    /// <summary>Notes the order and the year's length that three parts show, and tells whether they can be a date.</summary>
    private static bool TrySetShape(Part first, Part second, Part third, ref WrittenTime time)
    {
        if (first.Digits == 4 || (first.HasYearSign && first.Digits == 2))
        {
            time.Order = DateOrder.Ymd;
            time.HasShortYear = first.Digits == 2;
            return (second.IsMonth || second.IsShort) && third.IsShort;
        }

        time.HasShortYear = third.Digits == 2;
        bool hasYear = third.Digits is 2 or 4 || time.IsPlaceholder;
        if (first.IsMonth)
        {
            time.Order = DateOrder.Mdy;
            return second.IsShort && hasYear;
        }

        time.Order = second.IsMonth ? DateOrder.Dmy : null;
        return first.IsShort && !first.HasYearSign && (second.IsMonth || second.IsShort) && hasYear;
    }

    private static Part ReadNextPart(scoped ref TimeCursor cursor, scoped Part before)
    {
        bool hasSeparator = cursor.Skip(Separators);

        // A named month needs nothing around it, as in 14MAY2020, and nor does a number with its sign, as in 3月5日.
        bool isApart = hasSeparator || cursor.IsAtLetter || before.IsMonth || before.HasSign;
        return isApart ? ReadPart(ref cursor) : default;
    }

    private static Part ReadPart(scoped ref TimeCursor cursor)
    {
        SkipLinkingWords(ref cursor);
        int digits = cursor.TakeNumber(out int value);
        if (digits == 0)
        {
            return ReadMonth(ref cursor);
        }

        bool hasYearSign = cursor.IsAtLetter && cursor.TakeAny(YearSigns);
        bool hasSign = hasYearSign || (cursor.IsAtLetter && cursor.TakeAny(MonthAndDaySigns));
        if (cursor.IsAtLetter && cursor.Word.IsAnyOf(Ordinals))
        {
            cursor.TakeWord();
        }

        return new()
        {
            Value = value,
            Digits = digits,
            HasYearSign = hasYearSign,
            HasSign = hasSign,
            IsBeforeSpace = cursor.Rest is [' ', ..],
        };
    }

    private static Part ReadMonth(scoped ref TimeCursor cursor)
    {
        ReadOnlySpan<char> name = cursor.TakeWord();
        if (!name.IsAnyOf(VietnameseMonth))
        {
            return new() { Name = name, IsMonth = !name.IsEmpty };
        }

        cursor.SkipSpaces();
        int digits = cursor.TakeNumber(out int month);
        return new() { Value = month, IsMonth = digits is 1 or 2 };
    }

    private static void SkipLinkingWords(scoped ref TimeCursor cursor)
    {
        while (cursor.IsAtLetter && LinkingWords.Contains(cursor.Word))
        {
            cursor.TakeWord();
            cursor.Skip(" ,");
        }
    }

    /// <summary>A number, or a month's name.</summary>
    private readonly ref struct Part
    {
        public int Value { get; init; }

        public int Digits { get; init; }

        public ReadOnlySpan<char> Name { get; init; }

        public bool IsMonth { get; init; }

        /// <summary>Whether the number has a Chinese, Japanese or Korean sign for year, month or day.</summary>
        public bool HasSign { get; init; }

        public bool HasYearSign { get; init; }

        public bool IsBeforeSpace { get; init; }

        public bool IsShort => Digits is 1 or 2;
    }
}
