namespace Sales.Import.Http.Pulling;

/// <summary>The time that one request asks for, on the shop's clock.</summary>
internal readonly record struct Window(DateTimeOffset Start, DateTimeOffset End)
{
    public DateOnly FirstDate => DateOnly.FromDateTime(Start.DateTime);

    /// <summary>The first date that lies wholly after it.</summary>
    public DateOnly NextDate => DateOnly.FromDateTime(End.DateTime).AddDays(End.TimeOfDay == TimeSpan.Zero ? 0 : 1);

    /// <summary>Whole days, up to but not including <paramref name="next"/>. One may last 23 or 25 hours.</summary>
    public static Window Of(DateOnly first, DateOnly next, TimeZoneInfo zone, TimeOnly dayStarts = default) =>
        new(FirstInstantFrom(first.ToDateTime(dayStarts), zone), FirstInstantFrom(next.ToDateTime(dayStarts), zone));

    public Window Widened(TimeSpan margin, TimeZoneInfo zone) =>
        new(TimeZoneInfo.ConvertTime(Start - margin, zone), TimeZoneInfo.ConvertTime(End + margin, zone));

    public bool Holds(DateTimeOffset instant) => instant >= Start && instant <= End;

    // A change of the clocks can skip a time or show it twice, so the offsets from both sides are tried.
    private static DateTimeOffset FirstInstantFrom(DateTime local, TimeZoneInfo zone)
    {
        DateTime[] sides = [local.AddDays(-1), local.AddDays(1)];
        return sides
            .Select(side => new DateTimeOffset(local, zone.GetUtcOffset(DateTime.SpecifyKind(side, DateTimeKind.Utc))))
            .Where(start => TimeZoneInfo.ConvertTime(start, zone).DateTime >= local)
            .Min();
    }
}
