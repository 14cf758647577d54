using System.Collections.Concurrent;
using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Sqlite;
using Sales.Data.Summaries;

namespace Sales.Data.Upkeep;

/// <summary>Keeps each database's silences between queries, as learning them takes many times as long as a query does.</summary>
internal static class SilenceCache
{
    private const int MostDatabases = 32;

    // This bounds the cost of learning in a large chain. It is over two years of fifty stores.
    private const int MostStoreDays = 40_000;

    // The stamp misses a rare change, such as a client's moving a sale to another day and refreshing the summaries.
    private static readonly TimeSpan LongestKept = TimeSpan.FromMinutes(1);

    private static readonly ConcurrentDictionary<string, Entry> Entries = new();

    public static async Task<Silences> GetAsync(QuerySession session)
    {
        string database = KeyOf(session.Db);
        Stamp stamp = await StampAsync(session.Db, session.CancellationToken).ConfigureAwait(false);
        if (Entries.TryGetValue(database, out Entry? kept) && kept.Stamp == stamp && kept.Age < LongestKept)
        {
            return kept.Silences;
        }

        var silences = new Silences(await RecentDaysAsync(session).ConfigureAwait(false));
        if (Entries.Count >= MostDatabases)
        {
            Entries.Clear();
        }

        Entries[database] = new(stamp, silences);
        return silences;
    }

    // Each connection to :memory: has a database of its own, under the very same connection string.
    private static string KeyOf(SalesDbContext db)
    {
        string connectionString = db.Database.GetConnectionString() ?? "";
        bool isPrivate = connectionString.Contains(SqliteLocation.Memory, StringComparison.Ordinal);
        return isPrivate ? db.ContextId.ToString() : connectionString;
    }

    // The query in hand may have asked for no summaries, but they are no less right here.
    private static async Task<TradingCalendar> RecentDaysAsync(QuerySession query)
    {
        QuerySession session = await QuerySession.BeginAsync(query.Db, useSummaries: true, query.CancellationToken).ConfigureAwait(false);
        int stores = await session.Db.Stores.CountAsync(session.CancellationToken).ConfigureAwait(false);
        int days = Math.Max(2 * Habit.Days, MostStoreDays / Math.Max(1, stores));
        DateRange extent = session.Planner.Extent;
        return await TradingCalendar.LoadAsync(session, extent.Last.Around(days).Within(extent)).ConfigureAwait(false);
    }

    private static async Task<Stamp> StampAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        DateTime? lastImport = await db.Imports.OrderByDescending(import => import.Id).Select(import => (DateTime?)import.ImportedAt)
            .FirstOrDefaultAsync(cancellationToken).ConfigureAwait(false);
        long sales = await db.Summaries(SummaryTable.Of(Population.All)).Where(row => row.Grain == Grain.Year)
            .SumAsync(row => row.Count, cancellationToken).ConfigureAwait(false);
        int staleDays = await db.StaleDays.CountAsync(cancellationToken).ConfigureAwait(false);
        return new(lastImport, sales, staleDays);
    }

    /// <summary>What an import, an undo or a client's own SQL changes.</summary>
    private sealed record Stamp(DateTime? LastImport, long Sales, int StaleDays);

    private sealed record Entry(Stamp Stamp, Silences Silences)
    {
        private readonly long _madeAt = TimeProvider.System.GetTimestamp();

        public TimeSpan Age => TimeProvider.System.GetElapsedTime(_madeAt);
    }
}
