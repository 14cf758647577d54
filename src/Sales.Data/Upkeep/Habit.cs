using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>How a store trades in the weeks on either side of a gap in its sales.</summary>
internal sealed class Habit
{
    /// <summary>How far to either side a habit is learnt from: eight weeks.</summary>
    public const int Days = 56;

    public const int FewestDaysKnown = 5;

    private const int Week = 7;
    private const int FewestWeekdaysOfADailyStore = 4;

    // With this many lines a day, a day without any is never just a quiet one.
    private const int BusyLines = 10;

    // The share of its usual days on which a daily store may fall silent, and still have each silence pointed out.
    private const double MostLapsesIfBusy = 0.2;
    private const double MostLapsesIfQuiet = 0.1;

    // Any other store's silence is pointed out if it is so long that chance would bring it less than once in four years.
    private const double MostChanceSilencesAYear = 0.25;

    private readonly HashSet<DayOfWeek> _weekdays;
    private readonly int _daysTraded;
    private readonly int _lapses;
    private readonly bool _isBusy;

    public Habit(StoreDays store, DateRange gap, Holidays holidays)
    {
        List<Day> days = [.. DaysAround(store, gap).Where(day => holidays.On(day.Date) is null)];
        _weekdays = [.. days.GroupBy(day => day.Date.DayOfWeek).Where(IsUsual).Select(weekday => weekday.Key)];

        Day[] usualDays = [.. days.Where(day => _weekdays.Contains(day.Date.DayOfWeek))];
        _daysTraded = usualDays.Count(day => day.Traded);
        _lapses = usualDays.Zip(usualDays.Skip(1)).Count(pair => pair.First.Traded && !pair.Second.Traded);
        _isBusy = usualDays.Count(day => day.Lines >= BusyLines) * 2 > _daysTraded;
    }

    /// <summary>Whether the store has usual days, and enough history to be sure of them.</summary>
    public bool IsKnown => _daysTraded >= FewestDaysKnown;

    public bool TradesOn(DateOnly date) => _weekdays.Contains(date.DayOfWeek);

    /// <summary>Whether it is out of character for the store to miss so many of its usual days in a row.</summary>
    public bool IsBrokenBy(int daysMissed)
    {
        if (!IsKnown || daysMissed == 0)
        {
            return false;
        }

        bool isDaily = _weekdays.Count >= FewestWeekdaysOfADailyStore;
        double mostLapses = _isBusy ? MostLapsesIfBusy : MostLapsesIfQuiet;
        if (isDaily && (double)_lapses / _daysTraded <= mostLapses)
        {
            return true;
        }

        // A few weeks without a lapse do not show that there never is one.
        double chanceOfLapse = (_lapses + 0.5) / _daysTraded;
        double usualDaysAYear = 52 * _weekdays.Count;
        return usualDaysAYear * Math.Pow(chanceOfLapse, daysMissed) <= MostChanceSilencesAYear;
    }

    // A day of the week is a usual one if the store trades on at least two in three of them.
    private static bool IsUsual(IEnumerable<Day> weekday) => weekday.Count(day => day.Traded) * 3 >= weekday.Count() * 2;

    // Only the first week of another silence counts, so that one long outage does not unlearn the habit.
    private static IEnumerable<Day> DaysAround(StoreDays store, DateRange gap)
    {
        DateRange nearby = gap.Widened(Days).Within(store.Life);
        IEnumerable<DateOnly> before = (nearby with { Last = gap.First.Shifted(-1) }).Dates;
        IEnumerable<DateOnly> after = (nearby with { First = gap.Last.Shifted(1) }).Dates;
        int silentFor = 0;
        foreach (DateOnly date in before.Concat(after))
        {
            silentFor = store.TradedOn(date) ? 0 : silentFor + 1;
            if (silentFor <= Week)
            {
                yield return new(date, store.LinesOn(date));
            }
        }
    }

    private readonly record struct Day(DateOnly Date, long Lines)
    {
        public bool Traded => Lines > 0;
    }
}
