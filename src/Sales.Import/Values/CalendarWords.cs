using System.Globalization;
using System.Text;

namespace Sales.Import.Values;

/// <summary>
/// The names of months, weekdays and halves of the day in the runtime's cultures. Loading a culture is slow, so English is
/// tried first, then the languages of most shops, and only then the rest. A name with two meanings in one group has none.
/// </summary>
internal sealed class CalendarWords
{
    private const int Unknown = -1;
    private const int LongestName = 32;

    // Croatian is left to the last group, as it has Polish and Czech names for other months.
    private const string CommonCultures =
        "de de-AT fr fr-CA es es-MX es-PE it pt nl sv da nb fi is pl cs sk sl hu ro bg el ru uk sr-Latn tr et lv lt ca " +
        "id ms vi th fil ja ko zh zh-Hant ar ar-MA ar-JO he hi";

    private static readonly string[] EnglishMonths = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];
    private static readonly string[] EnglishWeekdays = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;
    private static readonly string[] SharedWithCroatian = ["lip", "srp", "lis", "listopad", "listopada"];
    private static readonly Lazy<CalendarWords> Common =
        new(() => new(CommonCultures.Split(' ').Select(FindCulture).OfType<CultureInfo>()));
    private static readonly Lazy<CalendarWords> All = new(() => new(CultureInfo.GetCultures(CultureTypes.NeutralCultures)));

    // Windows and spreadsheets shorten these otherwise than the runtime does.
    private static readonly (string Name, int Month)[] OtherMonths =
        [("mrz", 3), ("mär", 3), ("mrt", 3), ("fév", 2), ("aoû", 8), ("mac", 3), ("agt", 8), ("nop", 11), ("peb", 2)];

    private readonly Dictionary<string, int> _months = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _weekdays = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _halves = new(StringComparer.OrdinalIgnoreCase);

    private CalendarWords(IEnumerable<CultureInfo> cultures)
    {
        foreach (CultureInfo culture in cultures)
        {
            Add(culture);
        }

        foreach ((string name, int month) in OtherMonths)
        {
            Add(_months, name, month);
        }
    }

    /// <summary>The month that a word names, from 1.</summary>
    public static int? Month(ReadOnlySpan<char> word) =>
        English(word, EnglishMonths) is { } index ? index + 1 : Find(word, words => words._months);

    public static bool IsWeekday(ReadOnlySpan<char> word) =>
        (English(word, EnglishWeekdays) ?? Find(word, words => words._weekdays)) is not null;

    /// <summary>The hour at which the half of the day that a word names starts: 0 or 12.</summary>
    public static int? HalfOfDay(ReadOnlySpan<char> word) => Find(word, words => words._halves);

    /// <summary>Whether a Polish or Czech month's name is Croatian for the month before.</summary>
    public static bool IsAlsoCroatian(ReadOnlySpan<char> word) => word.IsAnyOf(SharedWithCroatian);

    // Any three or more of an English name's first letters stand for it.
    private static int? English(ReadOnlySpan<char> word, string[] names)
    {
        for (int index = 0; word.Length >= 3 && index < names.Length; index++)
        {
            if (names[index].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        return null;
    }

    private static int? Find(ReadOnlySpan<char> word, Func<CalendarWords, Dictionary<string, int>> table)
    {
        if (word.IsEmpty || word.Length > LongestName)
        {
            return null;
        }

        Span<char> key = stackalloc char[word.Length];
        word.Replace(key, '\'', '’');
        bool isFound = table(Common.Value).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out int value)
            || table(All.Value).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out value);
        return isFound && value != Unknown ? value : null;
    }

    // An app that runs without the runtime's culture data has only English.
    private static CultureInfo? FindCulture(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    private static void Add(Dictionary<string, int> table, string name, int value)
    {
        // Catalan has "de març" for a month inside a date.
        string word = (name.StartsWith("de ", StringComparison.Ordinal) ? name[3..] : name).TrimEnd('.').Replace('\'', '’');
        string apart = word.Normalize(NormalizationForm.FormD);
        string unaccented = string.Concat(apart.Where(letter => letter is < '\u0300' or > '\u036F'));
        string turkishCapitals = word.Replace('ı', 'I').Replace('i', 'İ');
        foreach (string spelling in (string[])[word, apart, unaccented, turkishCapitals])
        {
            table[spelling] = table.GetValueOrDefault(spelling, value) == value ? value : Unknown;
        }
    }

    private void Add(CultureInfo culture)
    {
        var format = (DateTimeFormatInfo)culture.DateTimeFormat.Clone();
        if (format.Calendar is not GregorianCalendar)
        {
            format.Calendar = culture.OptionalCalendars.OfType<GregorianCalendar>().FirstOrDefault() ?? format.Calendar;
        }

        if (format.Calendar is GregorianCalendar)
        {
            string[][] months =
                [format.MonthNames, format.MonthGenitiveNames, format.AbbreviatedMonthNames, format.AbbreviatedMonthGenitiveNames];
            foreach ((int index, string name) in months.SelectMany(names => names.Take(12).Index()))
            {
                Add(_months, name, index + 1);
            }
        }

        foreach (string name in (string[])[.. format.DayNames, .. format.AbbreviatedDayNames])
        {
            // Portuguese has "terça-feira", whose second word is the same for each day.
            Add(_weekdays, name.Split('-')[0], 0);
        }

        Add(_halves, format.AMDesignator, 0);
        Add(_halves, format.PMDesignator, 12);
    }
}
