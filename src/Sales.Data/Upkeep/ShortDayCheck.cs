using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Finds the days that stop far earlier than the same day of the weeks around them, as an export taken at noon does.</summary>
internal static class ShortDayCheck
{
    private const int FewestPeers = 2;
    private const int HoursEarly = 3;

    // A quiet last few hours are often empty by chance.
    private const double LeastShareMissed = 0.25;

    // One in so many of the other days may have stopped early too.
    private const int PeersPerException = 8;

    public static async Task<List<Finding>> FindAsync(
        SalesDbContext db, TradingCalendar calendar, DateRange dates, CancellationToken cancellationToken)
    {
        if (dates.Within(calendar.Extent).Length == 0)
        {
            return [];
        }

        SalesTable hours = await SalesQuery.Of(Measure.Count).By(Dimension.Store, Dimension.Day, Dimension.Hour).WithoutNotices()
            .During(dates.Widened(Habit.Days)).RunAsync(db, cancellationToken).ConfigureAwait(false);
        IEnumerable<StoreDay> days = hours
            .GroupBy(row => (row.Store, Date: row.Day!.Value))
            .Where(day => day.All(row => row.Hour is not null) && calendar.Holidays.On(day.Key.Date) is null)
            .Select(day => new StoreDay(day.Key.Store, day.Key.Date, day.ToDictionary(row => row.Hour!.Value, row => row.Count)));

        List<Finding> findings = [];
        foreach (IGrouping<(string, DayOfWeek), StoreDay> weekday in days.GroupBy(day => (day.Store, day.Date.DayOfWeek)))
        {
            foreach (StoreDay day in weekday.Where(day => dates.Contains(day.Date)))
            {
                StoreDay[] peers = [.. weekday.Where(other => other != day && day.Date.Around(Habit.Days).Contains(other.Date))];
                if (StopsEarly(day, peers))
                {
                    findings.Add(new ShortDay(day.LastHour, Median(peers, peer => peer.LastHour))
                    {
                        Stores = [day.Store],
                        Dates = [day.Date],
                    });
                }
            }
        }

        return [.. findings.OrderBy(finding => finding.Dates[0])];
    }

    private static bool StopsEarly(StoreDay day, StoreDay[] peers)
    {
        int exceptions = peers.Count(peer => peer.LastHour < day.LastHour + HoursEarly);
        return peers.Length >= FewestPeers
            && exceptions <= peers.Length / PeersPerException
            && Median(peers, peer => peer.HoursAfter(day.LastHour)) >= HoursEarly
            && Median(peers, peer => peer.ShareAfter(day.LastHour)) >= LeastShareMissed;
    }

    private static T Median<T>(StoreDay[] days, Func<StoreDay, T> figure) => days.Select(figure).Order().ElementAt((days.Length - 1) / 2);

    private sealed class StoreDay(string store, DateOnly date, Dictionary<int, long> linesByHour)
    {
        public string Store => store;

        public DateOnly Date => date;

        public int LastHour { get; } = linesByHour.Keys.Max();

        /// <summary>How many of the later hours have a sale.</summary>
        public int HoursAfter(int hour) => linesByHour.Keys.Count(other => other > hour);

        public double ShareAfter(int hour) =>
            (double)linesByHour.Where(other => other.Key > hour).Sum(other => other.Value) / linesByHour.Values.Sum();
    }
}
