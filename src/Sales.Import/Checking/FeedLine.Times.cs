using Sales.Import.Reading.Workbooks;
using Sales.Import.Values;

namespace Sales.Import.Checking;

internal sealed partial class FeedLine
{
    /// <summary>The date and the time that a line has in one field or in two.</summary>
    /// <param name="dateField">The date's field, or -1.</param>
    /// <param name="timeField">The time's field, or -1.</param>
    /// <param name="givenDate">The date where no field has one.</param>
    /// <param name="clock">The shop's clock, or null where each time is on its own.</param>
    public (DateOnly Date, WrittenTime Time)? When(int dateField, int timeField, DateOnly? givenDate, ZoneClock? clock)
    {
        WrittenTime dated = default;
        DateOnly? date = null;
        if (dateField < 0)
        {
            date = givenDate;
        }
        else if (Time(dateField, clock) is { } written)
        {
            dated = written;
            date = DateOf(dateField, dated);
        }

        WrittenTime time = dated;
        bool hasOwnTime = !this[timeField].IsEmpty;
        if (hasOwnTime && !Times.TryParseTime(this[timeField], ref time))
        {
            Reject(timeField, "is not a time that can be read", "Write it as 13:45 or 13:45:00");
            return null;
        }

        // A whole timestamp in the time's field has brought its own date.
        if (date is not null && time.Numbers != dated.Numbers)
        {
            date = DateOf(timeField, time);
        }

        int zoneField = hasOwnTime ? timeField : dateField;
        if (date is not { } day || !TrySettleZone(zoneField, day, clock, ref time))
        {
            return null;
        }

        return (day, time);
    }

    /// <summary>A date with any time beside it.</summary>
    /// <param name="field">The field.</param>
    /// <param name="clock">The shop's clock, whose country settles a month's name that two languages share.</param>
    public WrittenTime? Time(int field, ZoneClock? clock = null)
    {
        if (!Times.TryParseDate(this[field], out WrittenTime time))
        {
            const string Mend = "Write it as 2020-05-14 or 2020-05-14 13:45:00";
            return Unreadable<WrittenTime?>(field, "is not a date and time that can be read", Mend);
        }

        if (time.IsCountOfDays && _countsFrom1904 && Records.IsNumber(field))
        {
            time.SetDate(time.DateIn(DateOrder.Ymd)!.Value.AddDays(CellValue.DaysTo1904).ToDateTime(default));
        }

        return time.MayBeCroatian ? InLanguageOf(clock, field, time) : time;
    }

    /// <summary>The date of what <see cref="Time"/> gave, in the file's order.</summary>
    public DateOnly? DateOf(int field, in WrittenTime time) => time.DateIn(time.Order ?? _notation.DateOrder) switch
    {
        { } date when Years.Hold(date) => date,
        null when time.Order is null => Fail<DateOnly?>(
            field,
            $"is not a date in the order {_notation.DateOrder.ToString().ToLowerInvariant()}",
            $"Correct it, or give {Setting.DateOrder}"),
        _ => Fail<DateOnly?>(field, $"is not a date in {Years.Name}", "Correct it"),
    };

    /// <summary>Turns a zone's abbreviation into an offset, unless it stands for several and the shop's clock has none of them.</summary>
    /// <param name="field">The field that holds the time.</param>
    /// <param name="date">The time's date.</param>
    /// <param name="clock">The shop's clock, or null where each time is on its own.</param>
    /// <param name="time">The time, which gains the offset.</param>
    public bool TrySettleZone(int field, DateOnly date, ZoneClock? clock, ref WrittenTime time)
    {
        if (time.Zone is not { } zone)
        {
            return true;
        }

        DateTime local = date.ToDateTime(TimeOnly.MinValue) + time.TimeOfDay.GetValueOrDefault();
        time.Offset = OffsetOf(field, zone, clock, local);
        if (time.Offset is null)
        {
            Reject(field, "ends in a name that several time zones have", $"Name the shop's zone with {Setting.TimeZone}");
            return false;
        }

        return true;
    }

    private TimeSpan? OffsetOf(int field, ZoneAbbreviation zone, ZoneClock? clock, DateTime local)
    {
        if (clock is null)
        {
            return zone.Offsets[0];
        }

        TimeSpan? onTheClock = zone.OffsetOn(clock, local) ?? OffsetOutOfSeason(field, zone, clock, local);
        if (onTheClock is not null)
        {
            return onTheClock;
        }

        return zone.Offsets is [var only] ? only : null;
    }

    private TimeSpan? OffsetOutOfSeason(int field, ZoneAbbreviation zone, ZoneClock clock, DateTime local)
    {
        TimeSpan? offset = zone.OffsetOn(clock, new DateTime(local.Year, 1, 15)) ?? zone.OffsetOn(clock, new DateTime(local.Year, 7, 15));
        if (offset is not null)
        {
            Warn(field, "names the shop's time of another season. It was taken as written, and may be an hour out.");
        }

        return offset;
    }

    private WrittenTime? InLanguageOf(ZoneClock? clock, int field, WrittenTime time)
    {
        switch (clock?.Name)
        {
            case "Europe/Warsaw" or "Europe/Prague":
                return time;
            case "Europe/Zagreb" or "Europe/Sarajevo" when time.Order != DateOrder.Mdy:
                return time with { Numbers = time.Numbers with { Second = time.Numbers.Second - 1 } };
            default:
                const string Cause = "names one month in Croatian and the next in Polish or Czech";
                return Fail<WrittenTime?>(field, Cause, $"Name the shop's zone with {Setting.TimeZone}");
        }
    }
}
