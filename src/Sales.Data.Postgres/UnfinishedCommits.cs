using System.Diagnostics;

namespace Sales.Data.Postgres;

/// <summary>
/// The Citus transactions that have committed, but not yet on a worker that failed at that moment. Until Citus recovers one, that
/// worker's share of its sales cannot be seen, and an import that took them for missing would store them a second time.
/// </summary>
internal static class UnfinishedCommits
{
    // A row of pg_dist_transaction is the coordinator's record that a worker's prepared transaction is to be committed.
    private const string Find = """
        SELECT gid FROM pg_dist_transaction WHERE gid IN (
            SELECT unnest(string_to_array(result, ','))
            FROM run_command_on_workers('SELECT string_agg(gid, '','') FROM pg_prepared_xacts') WHERE success)
        """;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(250);

    /// <summary>Waits for those that there are now. Only a superuser may hurry their recovery.</summary>
    /// <exception cref="SalesException">They outlast the patience.</exception>
    public static async Task WaitAsync(SalesDbContext db, TimeSpan patience, CancellationToken cancellationToken)
    {
        long started = Stopwatch.GetTimestamp();
        List<string> unfinished = await db.ColumnAsync<string>(Find, cancellationToken).ConfigureAwait(false);
        while (unfinished.Count > 0)
        {
            if (patience != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(started) >= patience)
            {
                throw new SalesException(
                    $"A worker of {db.Npgsql().Place()} has yet to finish an earlier commit. Nothing was changed.",
                    "Try again in a minute, or have a superuser run SELECT recover_prepared_transactions().");
            }

            await Task.Delay(BetweenLooks, cancellationToken).ConfigureAwait(false);
            unfinished = [.. unfinished.Intersect(await db.ColumnAsync<string>(Find, cancellationToken).ConfigureAwait(false))];
        }
    }
}
