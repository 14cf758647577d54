using System.Globalization;

namespace Sales.Core;

/// <summary>How business dates fall into weeks, months, quarters and years. Immutable.</summary>
public sealed record SalesCalendar
{
    // The week of the year in which each 4-5-4 month starts.
    private static readonly int[] RetailMonthStarts = [0, 4, 9, 13, 17, 22, 26, 30, 35, 39, 43, 48];

    private SalesCalendar()
    {
    }

    /// <summary>Calendar months, with weeks that start on Monday and years that start in January.</summary>
    public static SalesCalendar Standard { get; } = new() { FirstDayOfWeek = DayOfWeek.Monday, FirstMonthOfYear = 1 };

    /// <summary>
    /// The 4-5-4 retail calendar. A year starts on the Sunday nearest 1 February, and a 53rd week joins its last month.
    /// </summary>
    public static SalesCalendar Retail454 { get; } = new() { FirstDayOfWeek = DayOfWeek.Sunday, FirstMonthOfYear = 2, IsRetail = true };

    /// <summary>The dates that a query can compare, fill and count back from. Its name words them for a message.</summary>
    public static Period Years { get; } = YearsFrom(Sale.FirstYear, 2999);

    /// <summary>The day on which a week starts.</summary>
    public DayOfWeek FirstDayOfWeek { get; private init; }

    /// <summary>The month, from 1 to 12, in which the financial year starts.</summary>
    public int FirstMonthOfYear { get; private init; }

    /// <summary>Whether months are runs of four or five whole weeks.</summary>
    public bool IsRetail { get; private init; }

    /// <summary>Whether a date is in <see cref="Years"/>.</summary>
    public static bool Covers(DateOnly date) => date >= Years.First && date <= Years.Last;

    /// <summary>Returns a copy whose weeks start on another day.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="day"/> is no day of the week.</exception>
    public SalesCalendar WithFirstDayOfWeek(DayOfWeek day) =>
        Enum.IsDefined(day) ? this with { FirstDayOfWeek = day } : throw new ArgumentOutOfRangeException(nameof(day));

    /// <summary>Returns a copy whose financial year starts in another month, from 1 to 12.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="month"/> is outside that range.</exception>
    public SalesCalendar WithFirstMonthOfYear(int month)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(month, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(month, 12);
        return this with { FirstMonthOfYear = month };
    }

    /// <summary>Finds the day, week, month, quarter or year that holds a date.</summary>
    /// <returns>The whole period, under the name that results give it.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="unit"/> is none of those five.</exception>
    public Period PeriodOf(Dimension unit, DateOnly date) => unit switch
    {
        Dimension.Day => new(date, date, Iso(date)),
        Dimension.Week => WeekOf(date),
        Dimension.Month => MonthsAround(date, 1),
        Dimension.Quarter => MonthsAround(date, 3),
        Dimension.Year => MonthsAround(date, 12),
        _ => throw new ArgumentOutOfRangeException(nameof(unit), unit, "A period is a day, week, month, quarter or year."),
    };

    private static Period YearsFrom(int first, int last) =>
        new(new(first, 1, 1), new(last, 12, 31), FormattableString.Invariant($"the years {first} to {last}"));

    private static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    private Period WeekOf(DateOnly date)
    {
        DateOnly first = StartOfWeek(date);
        return new(first, first.AddDays(6), Iso(first));
    }

    private DateOnly StartOfWeek(DateOnly date) => date.AddDays(-((date.DayOfWeek - FirstDayOfWeek + 7) % 7));

    private Period MonthsAround(DateOnly date, int length)
    {
        int year = date.Year + 1;
        while (date < StartOfMonth(year, 0))
        {
            year--;
        }

        int month = 12 - length;
        while (date < StartOfMonth(year, month))
        {
            month -= length;
        }

        DateOnly first = StartOfMonth(year, month);
        DateOnly next = month + length == 12 ? StartOfMonth(year + 1, 0) : StartOfMonth(year, month + length);
        return new(first, next.AddDays(-1), NameOfMonths(year, month, length));
    }

    private string NameOfMonths(int year, int monthOfYear, int length) => length switch
    {
        12 => NameOfYear(year),
        3 => FormattableString.Invariant($"{NameOfYear(year)}-Q{(monthOfYear / 3) + 1}"),
        _ when IsRetail => FormattableString.Invariant($"{NameOfYear(year)}-P{monthOfYear + 1:00}"),
        _ => StartOfMonth(year, monthOfYear).ToString("yyyy-MM", CultureInfo.InvariantCulture),
    };

    private DateOnly StartOfMonth(int year, int monthOfYear)
    {
        var first = new DateOnly(year, FirstMonthOfYear, 1);
        if (!IsRetail)
        {
            return first.AddMonths(monthOfYear);
        }

        // The week that starts nearest the first of a month is the one that holds the fourth.
        DateOnly startOfYear = StartOfWeek(first.AddDays(3));
        return startOfYear.AddDays(7 * RetailMonthStarts[monthOfYear]);
    }

    private string NameOfYear(int year)
    {
        if (IsRetail)
        {
            return FormattableString.Invariant($"FY{year}");
        }

        return FirstMonthOfYear == 1
            ? FormattableString.Invariant($"{year}")
            : FormattableString.Invariant($"{year}/{(year + 1) % 100:00}");
    }
}
