using System.Globalization;

namespace Sales.Import.Http.Pulling;

/// <summary>When a line was sold, and the business date that this falls in.</summary>
internal readonly record struct LineTime(DateOnly Date, DateTimeOffset Instant);

/// <summary>Reads the times by which a pull sorts lines into days: ISO 8601, and Unix time.</summary>
internal sealed class LineTimes(Mapping mapping, TimeZoneInfo zone)
{
    private const int DateLength = 10;

    private readonly LinePath[] _date = LinePath.Of(mapping.Columns.Date, mapping);
    private readonly LinePath[] _time = LinePath.Of(mapping.Columns.Time, mapping);

    /// <summary>The line's time, or null if it has none in those forms.</summary>
    public LineTime? Of(in NestedLine line)
    {
        string? text = (LinePath.FirstText(_date, line), LinePath.FirstText(_time, line)) switch
        {
            (var date, null) => date,
            ({ Length: DateLength } date, var time) => $"{date} {time}",
            _ => null,
        };
        return long.TryParse(text, CultureInfo.InvariantCulture, out long count) ? FromUnixTime(count) : FromIso8601(text);
    }

    public DateOnly BusinessDateAt(DateTimeOffset instant) => BusinessDateAt(TimeZoneInfo.ConvertTime(instant, zone).DateTime);

    private DateOnly BusinessDateAt(DateTime local) => DateOnly.FromDateTime(local - (mapping.DayStarts?.ToTimeSpan() ?? default));

    private LineTime At(DateTimeOffset instant) => new(BusinessDateAt(instant), instant);

    private LineTime? FromUnixTime(long count) => count switch
    {
        >= 1_000_000_000 and < 4_000_000_000 => At(DateTimeOffset.FromUnixTimeSeconds(count)),
        >= 1_000_000_000_000 and < 4_000_000_000_000 => At(DateTimeOffset.FromUnixTimeMilliseconds(count)),
        _ => null,
    };

    private LineTime? FromIso8601(string? text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', ..]
            || !DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
            || time.Year is < Sale.FirstYear or > Sale.LastYear)
        {
            return null;
        }

        if (time.Kind == DateTimeKind.Utc)
        {
            return At(new(time));
        }

        // A date with no time is the business date itself.
        DateTime local = text.Length == DateLength ? time + (mapping.DayStarts?.ToTimeSpan() ?? default) : time;
        return new(BusinessDateAt(local), new(local, zone.GetUtcOffset(local)));
    }
}
