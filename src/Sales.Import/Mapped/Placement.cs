using System.Globalization;

namespace Sales.Import.Mapped;

/// <summary>The settings that choose a line's store and date. The same file under others is a correction, and not more sales.</summary>
internal static class Placement
{
    public static string Of(Mapping mapping, LoadOptions options)
    {
        MappingColumns columns = mapping.Columns;
        (string Key, string? Value)[] settings =
        [
            ("store", mapping.Store),
            ("time_zone", options.TimeZone?.Id ?? mapping.TimeZone),
            ("date_order", (options.DateOrder ?? mapping.DateOrder)?.ToString()),
            ("day_starts", mapping.DayStarts?.ToString("HH:mm", CultureInfo.InvariantCulture)),
            ("columns", string.Join('|', [.. columns.Store, .. columns.StoreName, .. columns.Date, .. columns.Time, .. columns.TimeZone])),
        ];
        return string.Join("; ", settings.Where(setting => setting.Value is not null).Select(setting => $"{setting.Key}: {setting.Value}"));
    }
}
