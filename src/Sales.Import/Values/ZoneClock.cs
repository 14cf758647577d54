namespace Sales.Import.Values;

/// <summary>When a sale was made, in the three forms that are stored.</summary>
internal readonly record struct SaleTime(DateOnly BusinessDate, DateTime Utc, int? LocalHour)
{
    /// <inheritdoc cref="ImportRecord.ClockMinutes" />
    public int ClockMinutes { get; init; }
}

/// <summary>Converts between UTC and a shop's clock. It remembers offsets by the hour, as asking the zone is slow.</summary>
internal sealed class ZoneClock(TimeZoneInfo zone)
{
    private readonly (long Hour, TimeSpan Offset)[] _offsets = new (long, TimeSpan)[1024];

    public static TimeZoneInfo DefaultZone => TimeZoneInfo.FindSystemTimeZoneById(Sale.DefaultTimeZone);

    public string Name => zone.Id;

    public SaleTime AtInstant(DateTime utc) => At(utc + OffsetAt(utc), utc);

    /// <summary>A time that the clock shows twice is taken as the first. One that it skips keeps the offset from before.</summary>
    public SaleTime AtLocal(DateTime local)
    {
        TimeSpan before = OffsetAt(local.AddDays(-1));
        TimeSpan after = OffsetAt(local.AddDays(1));
        bool isAfterChange = before != after && OffsetAt(local - before) != before && OffsetAt(local - after) == after;
        return At(local, local - (isAfterChange ? after : before));
    }

    /// <summary>Midnight UTC, as the Python tool wrote it, unless that is outside the business date.</summary>
    public SaleTime AtUnknownTime(DateOnly date)
    {
        DateTime midnight = date.ToDateTime(TimeOnly.MinValue);
        SaleTime time = AtInstant(midnight);
        if (time.BusinessDate != date)
        {
            time = AtLocal(midnight);
        }

        return time with { LocalHour = null };
    }

    public static SaleTime At(DateTime local, DateTime utc) =>
        new(DateOnly.FromDateTime(local), DateTime.SpecifyKind(utc, DateTimeKind.Utc), local.Hour)
        {
            ClockMinutes = ((local - utc).Minutes + 60) % 60,
        };

    public TimeSpan OffsetAt(DateTime utc)
    {
        long hour = utc.Ticks / TimeSpan.TicksPerHour;
        ref (long Hour, TimeSpan Offset) known = ref _offsets[hour % _offsets.Length];
        if (known.Hour != hour)
        {
            TimeSpan offset = Ask(hour * TimeSpan.TicksPerHour);
            bool changesWithinHour = offset != Ask(((hour + 1) * TimeSpan.TicksPerHour) - 1);
            if (changesWithinHour)
            {
                return Ask(utc.Ticks);
            }

            known = (hour, offset);
        }

        return known.Offset;
    }

    private TimeSpan Ask(long ticks) => zone.GetUtcOffset(new DateTime(ticks, DateTimeKind.Utc));
}
