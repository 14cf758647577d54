using static System.FormattableString;

namespace Sales.Data.Postgres;

/// <summary>
/// The advisory locks by which imports queue. They end with the transaction, however it ends. Each is keyed by
/// the Sales table and a number, which is a date's day number or one of the two below.
/// </summary>
internal sealed class ImportLocks(SalesDbContext db, TimeSpan patience)
{
    /// <summary>Has the server end a transaction whose client has vanished, and so free its locks, after 90 seconds.</summary>
    public const string WatchClient = """
        SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10; SET LOCAL tcp_keepalives_count = 6;
        SET LOCAL tcp_user_timeout = '90s'
        """;

    private const int EveryDate = -1;
    private const int SharedTables = -2;

    private bool _hasSharedTables;

    public Task TakeDatesAsync(DateOnly? onlyDate, CancellationToken cancellationToken)
    {
        string take = onlyDate is { } date ? $"{Take(EveryDate, "_shared")}; {Take(date.DayNumber)}" : Take(EveryDate);
        return WaitAsync($"{WatchClient}; {take}", cancellationToken);
    }

    public async Task TakeSharedTablesAsync(CancellationToken cancellationToken)
    {
        if (!_hasSharedTables)
        {
            await WaitAsync(Take(SharedTables), cancellationToken).ConfigureAwait(false);
            _hasSharedTables = true;
        }
    }

    private static string Take(int number, string mode = "") =>
        Invariant($"""SELECT pg_advisory_xact_lock{mode}('"Sales"'::regclass::int, {number})""");

    private async Task WaitAsync(string take, CancellationToken cancellationToken)
    {
        // To PostgreSQL, zero means for ever.
        int milliseconds = (int)Math.Clamp(patience.TotalMilliseconds, 1, int.MaxValue);
        try
        {
            string sql = Invariant($"SET LOCAL lock_timeout = {milliseconds}; {take}; SET LOCAL lock_timeout TO DEFAULT");
            await db.ExecuteAsync(sql, cancellationToken).ConfigureAwait(false);
        }
        catch (PostgresException busy) when (busy.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            throw new SalesException(
                $"Another import or program is writing to {db.Npgsql().Place()}. Try again when it has finished.", busy);
        }
    }
}
