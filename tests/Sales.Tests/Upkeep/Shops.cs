using Sales.Data.Querying;
using Sales.Data.Upkeep;

namespace Sales.Tests.Upkeep;

/// <summary>Makes up trading calendars, with no database.</summary>
internal static class Shops
{
    public static DateOnly Day(string date) => DateOnly.ParseExact(date, "O");

    public static IEnumerable<DateOnly> Days(string first, string last) => new DateRange(Day(first), Day(last)).Dates;

    public static IEnumerable<DateOnly> Without(this IEnumerable<DateOnly> dates, params string[] removed) =>
        dates.Except(removed.Select(Day));

    public static StoreDays Store(string name, IEnumerable<DateOnly> dates, long lines = 50) =>
        new(name, dates.ToDictionary(date => date, _ => lines));

    /// <summary>The silences of stores whose sales all came in one file.</summary>
    public static Silences InOneFile(params StoreDays[] stores)
    {
        var dates = new DateRange(stores.Min(store => store.Life.First), stores.Max(store => store.Life.Last));
        return new(new(stores, [new(dates, IsEmpty: false, DateTime.MaxValue)], "GBP"));
    }

    public static SilentStore[] All(this Silences silences) => [.. silences.Within(silences.Calendar.Extent)];

    /// <summary>Each finding as its stores and then its dates.</summary>
    public static string[] Brief(this IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => string.Join(' ', finding.Stores.Concat(finding.Dates.Select(date => $"{date:O}"))))];
}
