namespace Sales.Data.Querying;

/// <summary>The dates that a comparison looks back to, and the way from each of them to the date that it is compared with.</summary>
internal sealed record EarlierDates(DateRange Dates, Func<DateOnly, DateOnly> Align)
{
    private const int DaysInWeek = 7;

    public static EarlierDates Of(SalesQuery query, Baseline baseline)
    {
        if (query.Filter is not { From: { } from, To: { } to } || !SalesCalendar.Covers(from) || !SalesCalendar.Covers(to))
        {
            throw new QueryParameterException(
                "compare",
                $"A comparison needs a first and a last date, in {SalesCalendar.Years}. Give from and to (Starting and Finishing).");
        }

        var dates = new DateRange(from, to);
        bool isWholeMonths = !query.Calendar.IsRetail && from <= to && from.Day == 1 && to.AddDays(1).Day == 1;
        int months = ((to.Year - from.Year) * 12) + to.Month - from.Month + 1;
        int weeksRoundedUp = (dates.Length + DaysInWeek - 1) / DaysInWeek;
        return baseline switch
        {
            Baseline.LastYear => MonthsBack(dates, 12),
            Baseline.LastYearByWeekday => DaysBack(dates, 52 * DaysInWeek),
            Baseline.PreviousByWeekday => DaysBack(dates, weeksRoundedUp * DaysInWeek),
            _ when isWholeMonths => MonthsBack(dates, months),
            _ => DaysBack(dates, dates.Length),
        };
    }

    private static EarlierDates DaysBack(DateRange dates, int days) =>
        new(new(dates.First.AddDays(-days), dates.Last.AddDays(-days)), date => date.AddDays(days));

    // The end of a month goes back to the end of a month. Days that the later month lacks fall under its last.
    private static EarlierDates MonthsBack(DateRange dates, int months)
    {
        DateOnly first = dates.First.AddMonths(-months);
        bool lacksFirstDay = first.AddMonths(months) < dates.First;
        if (lacksFirstDay)
        {
            first = first.AddDays(1);
        }

        DateOnly next = dates.Last.AddDays(1);
        DateOnly last = next.Day == 1 ? next.AddMonths(-months).AddDays(-1) : dates.Last.AddMonths(-months);
        return new(new(first, last), date => date.AddMonths(months));
    }
}
