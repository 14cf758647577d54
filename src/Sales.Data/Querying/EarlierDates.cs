namespace Sales.Data.Querying;

/// <summary>The dates that a comparison looks back to, and the way from each of them to the date that it is compared with.</summary>
internal sealed record EarlierDates(DateRange Dates, Func<DateOnly, DateOnly> Align)
{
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
        return baseline switch
        {
            Baseline.LastYear => MonthsBack(dates, 12),
            Baseline.LastYearByWeekday => DaysBack(dates, 364),
            Baseline.PreviousByWeekday => DaysBack(dates, (dates.Length + 6) / 7 * 7),
            _ when isWholeMonths => MonthsBack(dates, ((to.Year - from.Year) * 12) + to.Month - from.Month + 1),
            _ => DaysBack(dates, dates.Length),
        };
    }

    private static EarlierDates DaysBack(DateRange dates, int days) =>
        new(new(dates.First.AddDays(-days), dates.Last.AddDays(-days)), date => date.AddDays(days));

    // The end of a month goes back to the end of a month. Days that the later month lacks fall under its last.
    private static EarlierDates MonthsBack(DateRange dates, int months)
    {
        DateOnly first = dates.First.AddMonths(-months);
        first = first.AddMonths(months) < dates.First ? first.AddDays(1) : first;
        DateOnly next = dates.Last.AddDays(1);
        DateOnly last = next.Day == 1 ? next.AddMonths(-months).AddDays(-1) : dates.Last.AddMonths(-months);
        return new(new(first, last), date => date.AddMonths(months));
    }
}
