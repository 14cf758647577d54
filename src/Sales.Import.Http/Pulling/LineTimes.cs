using System.Globalization;

namespace Sales.Import.Http.Pulling;

/// <summary>When a line was sold, and the business date that this falls in.</summary>
internal readonly record struct LineTime(DateOnly Date, DateTimeOffset Instant);

/// <summary>Reads the times by which a pull sorts lines into days: ISO 8601, and Unix time.</summary>
internal sealed class LineTimes(Mapping mapping, TimeZoneInfo zone)
{
    private const int DateLength = 10;

    // A number is taken for Unix time only from 2001 to 2096, in which seconds and milliseconds cannot be confused.
    private const long FirstUnixSecond = 1_000_000_000;
    private const long EndUnixSecond = 4_000_000_000;

    private readonly LinePath[] _date = LinePath.Of(mapping.Columns.Date, mapping);
    private readonly LinePath[] _time = LinePath.Of(mapping.Columns.Time, mapping);
    private readonly TimeSpan _dayStarts = mapping.DayStarts?.ToTimeSpan() ?? TimeSpan.Zero;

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

    private DateOnly BusinessDateAt(DateTime local) => DateOnly.FromDateTime(local - _dayStarts);

    private LineTime At(DateTimeOffset instant) => new(BusinessDateAt(instant), instant);

    private LineTime? FromUnixTime(long count) => count switch
    {
        >= FirstUnixSecond and < EndUnixSecond => At(DateTimeOffset.FromUnixTimeSeconds(count)),
        >= FirstUnixSecond * 1000 and < EndUnixSecond * 1000 => At(DateTimeOffset.FromUnixTimeMilliseconds(count)),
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
        DateTime local = text.Length == DateLength ? time + _dayStarts : time;
        return new(BusinessDateAt(local), new(local, zone.GetUtcOffset(local)));
    }
}
