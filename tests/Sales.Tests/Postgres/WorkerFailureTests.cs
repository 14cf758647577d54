using Sales.Import;
using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

/// <summary>A Citus cluster of the tests' own, one of whose workers is crashed at exact points of an import.</summary>
public sealed class WorkerFailureTests : IDisposable
{
    private static readonly Dictionary<string, string> Settings = new()
    {
        // Recovery is left to the tests, so that they can see what comes before it.
        ["postgresql.auto.conf"] = """
            shared_preload_libraries = 'citus'
            ssl = off
            citus.enable_statistics_collection = off
            citus.node_conninfo = 'sslmode=disable'
            citus.recover_2pc_interval = -1
            citus.shard_count = 2
            """,
    };

    private readonly Stack<IDisposable> _parts = [];
    private PrivateServer _coordinator = null!;
    private PrivateServer _worker = null!;
    private Relay _toWorker = null!;
    private Feeds _feeds = null!;

    [OneTimeSetUp]
    public async Task StartCluster()
    {
        _coordinator = StartNode();
        PrivateServer steadyWorker = StartNode();
        _worker = StartNode();
        _toWorker = Own(new Relay(_worker.Url));
        _feeds = Own(new Feeds());
        Servers.Run(_coordinator.Url, $"SELECT citus_set_coordinator_host('127.0.0.1', {_coordinator.Port})");
        Servers.Run(_coordinator.Url, $"SELECT citus_add_node('127.0.0.1', {steadyWorker.Port})");
        Servers.Run(_coordinator.Url, $"SELECT citus_add_node('127.0.0.1', {_toWorker.Port})");
        await using SalesDbContext db = SalesPostgres.Open(_coordinator.Url);
        await db.DistributeAsync();
    }

    public void Dispose()
    {
        while (_parts.TryPop(out IDisposable? part))
        {
            part.Dispose();
        }
    }

    [TestCase(1, "COPY ", true)]
    [TestCase(2, "\"SummaryByStoreSku_", true)]
    [TestCase(3, "PREPARE TRANSACTION", false)]
    [TestCase(4, "PREPARE TRANSACTION", true)]
    public async Task ImportAsync_WorkerCrashesBeforeTheCommit_LeavesNothing(int day, string cue, bool isDelivered)
    {
        DateOnly date = Monday.AddDays(day);
        await using SalesDbContext db = SalesPostgres.Open(_coordinator.Url);
        List<string> before = Dump(db);
        _toWorker.CutAt(cue, isDelivered, _worker.Crash);

        var failure = await FluentActions.Awaiting(() => _feeds.ImportAsync(db, date)).Should().ThrowAsync<SalesException>();

        RestartWorker();
        Recover();
        failure.WithMessage("*every node is up*");
        Dump(db).Should().Equal(before);
        await _feeds.ImportAsync(db, date);
        CountOn(db, date).Should().Be(200);
    }

    [Test]
    public async Task ImportAsync_WorkerCrashesWithinTheCommit_IsWholeOnceRecoveredAndCannotBeDoubledMeanwhile()
    {
        await using SalesDbContext db = SalesPostgres.Open(_coordinator.Url);
        _toWorker.CutAt("COMMIT PREPARED", isDelivered: false, _worker.Crash);

        await _feeds.ImportAsync(db, Monday);

        RestartWorker();
        db.Sales.Count(sale => sale.BusinessDate == Monday).Should().BeInRange(1, 199, "the worker's share is in doubt");
        var impatient = new ImportOptions { Replace = true, LockTimeout = TimeSpan.Zero };
        await FluentActions.Awaiting(() => new DailyImporter(db).ImportAsync(Monday, DailyFiles.InFolder(_feeds.Write(Monday)), impatient))
            .Should().ThrowAsync<SalesException>().WithMessage("*has yet to finish an earlier commit*");

        Task<ImportReport> patient = _feeds.ImportAsync(db, Monday, replace: true);
        Recover();
        (await patient).IsUnchanged.Should().BeTrue();
        CountOn(db, Monday).Should().Be(200);
    }

    private static long CountOn(SalesDbContext db, DateOnly date)
    {
        SalesQuery count = SalesQuery.Of(Measure.Count).Starting(date).Finishing(date);
        long fromSummaries = count.Run(db).Single().Count;
        count.WithoutSummaries().Run(db).Single().Count.Should().Be(fromSummaries);
        return fromSummaries;
    }

    private void RestartWorker()
    {
        _worker.Start();

        // Each session of the coordinator keeps its own connections to the workers.
        Servers.ClearPool(_coordinator.Url);
    }

    private void Recover() => Servers.Run(_coordinator.Url, "SELECT recover_prepared_transactions()");

    private PrivateServer StartNode()
    {
        PrivateServer node = Own(new PrivateServer(like: Servers.Citus, Settings));
        Servers.Run(node.Url, "CREATE EXTENSION citus");
        return node;
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _parts.Push(part);
        return part;
    }
}
