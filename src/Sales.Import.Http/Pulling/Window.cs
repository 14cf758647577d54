namespace Sales.Import.Http.Pulling;

/// <summary>The time that one request asks for, on the shop's clock.</summary>
internal readonly record struct Window(DateTimeOffset Start, DateTimeOffset End)
{
    public DateOnly FirstDate => DateOnly.FromDateTime(Start.DateTime);

    /// <summary>The first date that lies wholly after it.</summary>
    public DateOnly NextDate => DateOnly.FromDateTime(End.DateTime).AddDays(End.TimeOfDay == TimeSpan.Zero ? 0 : 1);

    /// <summary>Whole business dates, up to but not including <paramref name="next"/>. One may last 23 or 25 hours.</summary>
    public static Window Of(DateOnly first, DateOnly next, TimeZoneInfo zone) => new(StartOf(first, zone), StartOf(next, zone));

    public Window Widened(TimeSpan margin, TimeZoneInfo zone) =>
        new(TimeZoneInfo.ConvertTime(Start - margin, zone), TimeZoneInfo.ConvertTime(End + margin, zone));

    // Some zones skip midnight and some show it twice, so the offsets from both sides are tried.
    private static DateTimeOffset StartOf(DateOnly date, TimeZoneInfo zone)
    {
        DateTime midnight = date.ToDateTime(TimeOnly.MinValue);
        return ((DateTime[])[midnight.AddDays(-1), midnight.AddDays(1)])
            .Select(near => new DateTimeOffset(midnight, zone.GetUtcOffset(DateTime.SpecifyKind(near, DateTimeKind.Utc))))
            .Where(start => TimeZoneInfo.ConvertTime(start, zone).DateTime >= midnight)
            .Min();
    }
}
