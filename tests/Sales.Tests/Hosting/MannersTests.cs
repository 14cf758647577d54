using System.Collections.Concurrent;
using Sales.Data.Writing;
using Sales.Import;
using Sales.Tests.Daily;

namespace Sales.Tests.Hosting;

public sealed class MannersTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public async Task BlockingOnAUiThread_DoesNotDeadlock_AndProgressIsPostedToThatThread()
    {
        var ui = new BlockedUi();
        List<ImportProgress> heard = [];

        Task<int> work = ui.RunAsync(() =>
        {
            Day.Fifth.Many(3_000).ImportAsync(Db, progress: new Progress<ImportProgress>(heard.Add)).GetAwaiter().GetResult();
            Db.ReportAsync().GetAwaiter().GetResult();
            return SalesQuery.OfSales().StreamAsync(Db).ToBlockingEnumerable().Count();
        });

        (await work.WaitAsync(TimeSpan.FromMinutes(1))).Should().Be(3_000);
        heard.Should().BeEmpty("the UI's thread has not yet had a turn");
        ui.RunPosted();
        heard.Should().NotBeEmpty();
    }

    [Test]
    public async Task AnInfiniteLockTimeout_WaitsForTheOtherImport()
    {
        using SalesDbContext other = Database.Open();
        SalesDbContext db = Db;
        Task<ImportReport> import;
        await using (await SalesWriter.BeginAsync(other, onlyDate: null, TimeSpan.Zero))
        {
            import = Task.Run(() => Day.Fifth.One().ImportAsync(db, new() { LockTimeout = Timeout.InfiniteTimeSpan }));

            // Longer than the one second that SQLite's driver waits in any case.
            await Task.WhenAny(import, Task.Delay(Engine == Engine.Sqlite ? 1_500 : 300));
        }

        (await import).Stored.Should().Be(1);
    }

    /// <summary>The context of a UI whose one thread is busy, so that whatever is posted to it waits.</summary>
    private sealed class BlockedUi : SynchronizationContext
    {
        private readonly ConcurrentQueue<Action> _posted = new();

        public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue(() => d(state));

        public Task<T> RunAsync<T>(Func<T> work) => Task.Factory.StartNew(
            () =>
            {
                SetSynchronizationContext(this);
                return work();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        public void RunPosted()
        {
            while (_posted.TryDequeue(out Action? posted))
            {
                posted();
            }
        }
    }
}
