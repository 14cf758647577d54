using System.Globalization;

namespace Sales.Data.Output;

/// <summary>The text of dates in a sheet.</summary>
internal static class SheetTimes
{
    public static string Write(DateTime value, SheetTime time) => value.ToString(PatternOf(time), CultureInfo.InvariantCulture);

    public static DateTime? Read(string text, SheetTime time)
    {
        string pattern = PatternOf(time);
        if (!DateTime.TryParseExact(text, pattern, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out DateTime value))
        {
            return null;
        }

        return DateTime.SpecifyKind(value, time == SheetTime.Utc ? DateTimeKind.Utc : DateTimeKind.Unspecified);
    }

    private static string PatternOf(SheetTime time) => time switch
    {
        SheetTime.Date => "yyyy-MM-dd",
        SheetTime.Utc => "yyyy-MM-dd'T'HH:mm:ss'Z'",
        _ => "HH:mm:ss",
    };
}
