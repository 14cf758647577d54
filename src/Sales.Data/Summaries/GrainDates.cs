using Sales.Data.Providers;

namespace Sales.Data.Summaries;

internal static class GrainDates
{
    public static DateOnly StartOf(this Grain grain, DateOnly date) => grain switch
    {
        Grain.Day => date,
        Grain.Month => new(date.Year, date.Month, 1),
        Grain.Year => new(date.Year, 1, 1),
        _ => DateOnly.MinValue,
    };

    public static DateOnly EndOf(this Grain grain, DateOnly date) => grain switch
    {
        Grain.Day => date,
        Grain.Month => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month)),
        Grain.Year => new(date.Year, 12, 31),
        _ => DateOnly.MaxValue,
    };
}
