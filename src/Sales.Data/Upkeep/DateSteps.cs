using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Arithmetic on dates that stops at the ends of the calendar, where a caller's open range lies.</summary>
internal static class DateSteps
{
    public static DateOnly Shifted(this DateOnly date, int days) =>
        DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber));

    public static DateRange Around(this DateOnly date, int days) => new DateRange(date, date).Widened(days);

    public static DateRange Widened(this DateRange dates, int days) => new(dates.First.Shifted(-days), dates.Last.Shifted(days));

    public static SalesQuery During(this SalesQuery query, DateRange dates) => query.Starting(dates.First).Finishing(dates.Last);
}
