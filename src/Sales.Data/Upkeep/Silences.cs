using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Tells the gaps in each store's sales that break its habit from those on which it was shut. Threads can share it.</summary>
internal sealed class Silences
{
    // A longer run of days without any sale is more likely a hole in the export than a holiday.
    private const int LongestHoliday = 2;

    private readonly Gap[] _gaps;

    public Silences(TradingCalendar calendar)
    {
        Calendar = calendar;
        _gaps = [.. calendar.Stores.SelectMany(store => store.Gaps().Select(dates => new Gap(store, dates, calendar.Holidays)))];
    }

    public TradingCalendar Calendar { get; }

    /// <summary>The silences, cut to some dates, in the order of their first days.</summary>
    public IEnumerable<SilentStore> Within(DateRange dates) => Within(dates, _ => true, _ => true);

    /// <summary>The silences of some of the stores on some of the dates.</summary>
    public IEnumerable<SilentStore> Within(DateRange dates, Func<string, bool> hasStore, Func<DateOnly, bool> hasDate)
    {
        List<SilentStore> silences = [];
        foreach (Gap gap in GapsWithin(dates).Where(gap => hasStore(gap.Store.Name) && !IsClosedForGood(gap)))
        {
            // A silence is judged by all that is known of it, whatever part was asked about.
            DateOnly lastKnown = dates.Last > Calendar.Extent.Last ? dates.Last : Calendar.Extent.Last;
            DateOnly[] missed = [.. gap.UsualDaysUpTo(lastKnown).Where(date => WhyShut(gap.Store, date) is null)];
            DateOnly[] shown = [.. missed.Where(dates.Contains).Where(hasDate)];
            if (shown.Length > 0 && gap.Habit.IsBrokenBy(missed.Length))
            {
                silences.Add(new() { Stores = [gap.Store.Name], Dates = shown });
            }
        }

        return silences
            .GroupBy(silence => string.Join(' ', silence.Dates.Select(date => date.DayNumber)))
            .Select(alike => alike.First() with { Stores = [.. alike.SelectMany(silence => silence.Stores)] })
            .OrderBy(silence => silence.Dates[0]);
    }

    /// <summary>The usual days that were passed over because their stores seem to have been shut.</summary>
    public IEnumerable<Closure> ClosuresWithin(DateRange dates) => GapsWithin(dates)
        .Where(gap => gap.Habit.IsKnown)
        .SelectMany(gap => ClosuresIn(gap, dates))
        .GroupBy(closure => (closure.Date, closure.Reason))
        .Select(alike => alike.First() with { Stores = [.. alike.SelectMany(closure => closure.Stores)] })
        .OrderBy(closure => closure.Date);

    /// <summary>The stores that sold around some dates, but had no known habit by the end of them.</summary>
    public IEnumerable<string> UnwatchedWithin(DateRange dates)
    {
        foreach (StoreDays store in Calendar.Stores.Where(store => store.Dates.Any(dates.Contains)))
        {
            DateOnly lastSale = store.Dates.Last(dates.Contains);
            DateOnly dayAfter = lastSale.Shifted(1);
            var habit = new Habit(store, gap: new(dayAfter, dayAfter), Calendar.Holidays);
            if (!habit.IsKnown)
            {
                yield return store.Name;
            }
        }
    }

    private IEnumerable<Gap> GapsWithin(DateRange dates) => _gaps.Where(gap => gap.Dates.Within(dates).Length > 0 && gap.HasUsualDays);

    private IEnumerable<Closure> ClosuresIn(Gap gap, DateRange dates)
    {
        if (IsClosedForGood(gap))
        {
            yield return new(gap.Dates.First, [gap.Store.Name], ClosureReason.ClosedForGood);
            yield break;
        }

        foreach (DateOnly date in gap.UsualDaysUpTo(dates.Last).Where(dates.Contains))
        {
            if (WhyShut(gap.Store, date) is { } reason)
            {
                yield return new(date, [gap.Store.Name], reason);
            }
        }
    }

    private bool IsClosedForGood(Gap gap) => gap.IsOpenEnded && gap.Dates.Within(Calendar.Extent).Length > Habit.Days;

    private ClosureReason? WhyShut(StoreDays store, DateOnly date)
    {
        if (Calendar.Holidays.On(date) is not null)
        {
            bool openedLastYear = Calendar.Holidays.YearBefore(date) is { } holiday && store.TradedOn(holiday);
            return openedLastYear ? null : ClosureReason.Holiday;
        }

        if (WereAllShut(date))
        {
            return ClosureReason.AllShut;
        }

        return WasShutLastYear(store, date) ? ClosureReason.ShutLastYear : null;
    }

    // One store's empty day looks just like a lost one. Several stores' in an export that goes on past it is a holiday.
    private bool WereAllShut(DateOnly date)
    {
        if (Calendar.HasSalesOn(date))
        {
            return false;
        }

        Coverage[] imports = [.. Calendar.ImportsCovering(date)];
        if (imports.Any(import => import.IsEmpty))
        {
            return true;
        }

        DateOnly[] nearby = [.. date.Around(LongestHoliday).Dates.Where(Calendar.HasSalesOn)];
        bool isBrief = nearby.Any(other => other < date) && nearby.Any(other => other > date);
        return imports.Length > 0 && isBrief && Calendar.Stores.Count(store => nearby.Any(store.TradedOn)) > 1;
    }

    // The silence then must have been on a usual day, or every closed Sunday would excuse a Monday a year later.
    private bool WasShutLastYear(StoreDays store, DateOnly date)
    {
        if (date.Year == 1)
        {
            return false;
        }

        DateOnly then = date.AddYears(-1);
        bool wasUsualDay = store.TradedOn(then.Shifted(-7)) && store.TradedOn(then.Shifted(7));
        return !store.TradedOn(then) && wasUsualDay && Calendar.Holidays.On(then) is null;
    }

    /// <summary>A run of dates on which a store has no sales. Its habit is learnt only if a question touches it.</summary>
    private sealed class Gap(StoreDays store, DateRange dates, Holidays holidays)
    {
        private readonly Lazy<Habit> _habit = new(() => new(store, dates, holidays));

        public StoreDays Store => store;

        public DateRange Dates => dates;

        public Habit Habit => _habit.Value;

        public bool IsOpenEnded => dates.Last == DateOnly.MaxValue;

        /// <summary>Most gaps are only a store's weekly closed days, and have none.</summary>
        public bool HasUsualDays => dates.Dates.Take(7).Any(Habit.TradesOn);

        public IEnumerable<DateOnly> UsualDaysUpTo(DateOnly last) => dates.Within(new(dates.First, last)).Dates.Where(Habit.TradesOn);
    }
}
