namespace Sales.Data.Querying;

/// <summary>The order of rows' keys: codes as numbers, text by its characters, periods by date and weekdays as the week runs.</summary>
internal sealed class KeyOrder(SalesCalendar calendar) : IComparer<object?[]>
{
    private const int AfterEveryHour = 24;

    public int Compare(object?[]? left, object?[]? right)
    {
        int order = 0;
        for (int index = 0; order == 0 && index < left!.Length; index++)
        {
            order = CompareKeys(left[index], right![index]);
        }

        return order;
    }

    private static int PlaceInDay(object? hour) => (int?)hour ?? AfterEveryHour;

    private int CompareKeys(object? left, object? right) => (left, right) switch
    {
        (Sku a, Sku b) => a.CompareTo(b),
        (StaffId a, StaffId b) => a.CompareTo(b),
        (string a, string b) => string.CompareOrdinal(a, b),
        (Period a, Period b) => a.First.CompareTo(b.First),
        (DayOfWeek a, DayOfWeek b) => PlaceInWeek(a) - PlaceInWeek(b),
        _ => PlaceInDay(left) - PlaceInDay(right),
    };

    private int PlaceInWeek(DayOfWeek day) => (day - calendar.FirstDayOfWeek + 7) % 7;
}
