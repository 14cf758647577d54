using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Works out when a mapped line was sold.</summary>
internal sealed class MappedTimes(Mapping mapping, LoadOptions options, MappedFields fields)
{
    private static readonly Phrase NoOffset =
        $"has no offset from UTC, so its date and hour are as written. To make its instant right too, give {Setting.TimeZone}.";

    private readonly Choice _date = fields.Choose(mapping.Columns.Date, FieldKind.Date);
    private readonly Choice _time = fields.Choose(mapping.Columns.Time);
    private readonly Choice _zone = fields.Choose(options.TimeZone is null ? mapping.Columns.TimeZone : []);
    private readonly TimeSpan? _dayStarts = mapping.DayStarts?.ToTimeSpan();
    private readonly Utf8Cache<ZoneClock?> _clocks = new();

    // Null where each time's own offset is the clock.
    private readonly ZoneClock? _clock = options.TimeZone is { } chosen ? new(chosen) : ClockNamed(mapping.TimeZone);

    public bool HasDateColumn => _date.IsMapped;

    public SaleTime? Read(FeedLine line)
    {
        int dateField = _date.On(line);
        int timeField = _time.On(line);
        ZoneClock? clock = ClockOf(line);
        if (line.When(dateField, timeField, options.Date, clock) is not var (date, written))
        {
            return null;
        }

        SaleTime time = Locate(line, clock, CalendarDateOf(date, written), written);
        if (_dayStarts is { } start && IsBefore(start, time, clock, written))
        {
            time = time with { BusinessDate = time.BusinessDate.AddDays(-1) };
        }

        if (options.Date is { } only && time.BusinessDate != only)
        {
            int field = HasDateColumn ? dateField : timeField;
            line.Reject(field, $"is on {time.BusinessDate:O}, not {only:O}", $"Correct it, or leave out {Setting.Date}");
            return null;
        }

        return time;
    }

    private static ZoneClock? ClockNamed(string? zone) => zone switch
    {
        null => new(ZoneClock.DefaultZone),
        Mapping.OffsetAsWritten => null,
        _ => new(ImportOptions.FindTimeZone(zone)!),
    };

    private static bool IsBefore(TimeSpan start, in SaleTime time, ZoneClock? clock, in WrittenTime written)
    {
        if (time.LocalHour is null)
        {
            return false;
        }

        TimeSpan? onTheClock = clock is null ? written.TimeOfDay : (time.Utc + clock.OffsetAt(time.Utc)).TimeOfDay;
        return onTheClock < start;
    }

    // A date that is given for the whole file is the business date, whose small hours are on the next day of the calendar.
    private DateOnly CalendarDateOf(DateOnly date, in WrittenTime written)
    {
        bool hasOwnDate = HasDateColumn || written.Numbers != default;
        return !hasOwnDate && written.TimeOfDay < _dayStarts ? date.AddDays(1) : date;
    }

    private SaleTime Locate(FeedLine line, ZoneClock? clock, DateOnly date, in WrittenTime written)
    {
        DateTime local = date.ToDateTime(TimeOnly.MinValue) + (written.TimeOfDay ?? default);
        switch (written)
        {
            case { TimeOfDay: null }:
                return clock?.AtUnknownTime(date) ?? ZoneClock.At(local, local) with { LocalHour = null };
            case { Offset: { } offset }:
                return clock?.AtInstant(local - offset) ?? ZoneClock.At(local, local - offset);
            case { } when clock is not null:
                return clock.AtLocal(local);
            default:
                line.Warn(HasDateColumn ? _date.On(line) : _time.On(line), NoOffset);
                return ZoneClock.At(local, local);
        }
    }

    private ZoneClock? ClockOf(FeedLine line)
    {
        int field = _zone.On(line);
        if (line[field].IsEmpty)
        {
            return _clock;
        }

        if (!_clocks.TryGet(line[field], out ZoneClock? clock))
        {
            TimeZoneInfo? zone = ImportOptions.FindTimeZone(line.Text(field)!);
            clock = _clocks.Add(line[field], zone is null ? null : new(zone));
        }

        if (clock is null)
        {
            line.Reject(field, "is not a known time zone", $"Name the shop's zone with {Setting.TimeZone}");
        }

        return clock ?? _clock;
    }
}
