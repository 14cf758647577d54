using System.Globalization;

namespace Sales.Tests.Querying.Properties;

/// <summary>Calendars and comparisons worked out the slow way, with no code of the product's.</summary>
internal static class PlainDates
{
    public static IEnumerable<DateOnly> Between(DateOnly first, DateOnly last)
    {
        for (DateOnly date = first; date <= last; date = date.AddDays(1))
        {
            yield return date;
        }
    }

    /// <summary>The name of the period that holds a date. Names sort in order of time.</summary>
    public static string NameOf(Dimension unit, DateOnly date, SalesCalendar calendar)
    {
        (int year, int month) = calendar.IsRetail ? RetailMonthOf(date, calendar) : FinancialMonthOf(date, calendar);
        string yearName = calendar.IsRetail ? $"FY{year}" : calendar.FirstMonthOfYear == 1 ? $"{year}" : $"{year}/{year - 1999}";
        return unit switch
        {
            Dimension.Day => $"{date:O}",
            Dimension.Week => $"{Between(date.AddDays(-6), date).Single(day => day.DayOfWeek == calendar.FirstDayOfWeek):O}",
            Dimension.Month => calendar.IsRetail ? $"{yearName}-P{month:00}" : date.ToString("yyyy-MM", CultureInfo.InvariantCulture),
            Dimension.Quarter => $"{yearName}-Q{(month + 2) / 3}",
            _ => yearName,
        };
    }

    /// <summary>Each earlier date of a comparison, with the date that it is set against.</summary>
    public static Dictionary<DateOnly, DateOnly> Earlier(DateOnly from, DateOnly to, Baseline baseline, SalesCalendar calendar)
    {
        DateOnly[] dates = [.. Between(from, to)];
        bool isWholeMonths = !calendar.IsRetail && from.Day == 1 && to.Day == DateTime.DaysInMonth(to.Year, to.Month);
        Func<DateOnly, DateOnly> forward = baseline switch
        {
            Baseline.LastYear => date => date.AddYears(1),
            Baseline.LastYearByWeekday => date => date.AddDays(52 * 7),
            Baseline.PreviousByWeekday => date => date.AddDays(Enumerable.Range(dates.Length, 7).First(days => days % 7 == 0)),
            _ when isWholeMonths => date => date.AddMonths(dates.Count(day => day.Day == 1)),
            _ => date => date.AddDays(dates.Length),
        };
        return Between(from.AddYears(-2), to).Where(date => forward(date) >= from && forward(date) <= to)
            .ToDictionary(date => date, forward);
    }

    private static (int Year, int Month) FinancialMonthOf(DateOnly date, SalesCalendar calendar)
    {
        DateOnly shifted = date.AddMonths(1 - calendar.FirstMonthOfYear);
        return (shifted.Year, shifted.Month);
    }

    private static (int Year, int Month) RetailMonthOf(DateOnly date, SalesCalendar calendar)
    {
        DateOnly StartOf(int year)
        {
            var nominal = new DateOnly(year, calendar.FirstMonthOfYear, 1);
            return Between(nominal.AddDays(-3), nominal.AddDays(3)).Single(day => day.DayOfWeek == calendar.FirstDayOfWeek);
        }

        int year = Enumerable.Range(date.Year - 1, 3).Last(candidate => StartOf(candidate) <= date);
        int week = (date.DayNumber - StartOf(year).DayNumber) / 7;
        return week == 52 ? (year, 12) : (year, (week / 13 * 3) + (week % 13) switch { < 4 => 1, < 9 => 2, _ => 3 });
    }
}
