using System.Collections.Concurrent;
using Sales.Data.Providers;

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

    public static async Task<Silences> GetAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        string database = db.Database.GetConnectionString() ?? "";
        Stamp stamp = await StampAsync(db, cancellationToken).ConfigureAwait(false);
        if (Entries.TryGetValue(database, out Entry? kept) && kept.Stamp == stamp && kept.Age < LongestKept)
        {
            return kept.Silences;
        }

        SalesQuery query = await RecentDaysAsync(db, cancellationToken).ConfigureAwait(false);
        var silences = new Silences(await TradingCalendar.LoadAsync(db, query, cancellationToken).ConfigureAwait(false));
        if (Entries.Count >= MostDatabases)
        {
            Entries.Clear();
        }

        Entries[database] = new(stamp, silences);
        return silences;
    }

    private static async Task<SalesQuery> RecentDaysAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        int stores = await db.Stores.CountAsync(cancellationToken).ConfigureAwait(false);
        DateOnly? last = await db.Sales.MaxAsync(sale => (DateOnly?)sale.BusinessDate, cancellationToken).ConfigureAwait(false);
        int days = Math.Max(2 * Habit.Days, MostStoreDays / Math.Max(1, stores));
        return TradingCalendar.Query.Starting(last.GetValueOrDefault().Shifted(-days));
    }

    private static async Task<Stamp> StampAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        DateTime? lastImport = await db.Imports.OrderByDescending(import => import.Id).Select(import => (DateTime?)import.ImportedAt)
            .FirstOrDefaultAsync(cancellationToken).ConfigureAwait(false);
        long sales = await db.Summaries(SummaryTable.All[0]).Where(row => row.Grain == Grain.Year)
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
