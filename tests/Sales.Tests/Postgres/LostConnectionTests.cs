using static Sales.Tests.Postgres.Shop;

namespace Sales.Tests.Postgres;

public sealed class LostConnectionTests
{
    private static readonly DateOnly Tuesday = Monday.AddDays(1);

    // What the client is sending when the fault strikes, and whether the server gets to act on it.
    private static readonly (string Cue, bool IsDelivered)[] Moments =
    [
        ("INSERT INTO \"Products\"", true),
        ("COPY \"Sales\"", true),
        ("PGCOPY", false),
        ("INSERT INTO \"SummaryByStoreSku\"", true),
        ("COMMIT\0", false),
        ("COMMIT\0", true),
    ];

    [Test]
    public async Task ImportAsync_ConnectionCut_LeavesAllOrNothingAndARerunCompletesIt(
        [Values(Engine.Postgres, Engine.Citus)] Engine engine, [Range(0, 5)] int moment)
    {
        using var database = new TestDatabase(engine);
        await CheckAsync(database.Location, Moments[moment]);
    }

    [Test]
    public async Task ImportAsync_ServerCrashes_LeavesAllOrNothingAndARerunCompletesIt()
    {
        using var server = new PrivateServer();
        foreach ((string, bool) moment in Moments)
        {
            using var schema = new TestSchema(server.Url);
            await CheckAsync(schema.Url, moment, () =>
            {
                server.Crash();
                server.Start();
                Servers.ClearPool(server.Url);
                Servers.ClearPool(schema.Url);
            });
        }
    }

    [Test]
    public void Open_ServerStopped_SaysWhereItLooked()
    {
        using var server = new PrivateServer();
        server.Crash();

        FluentActions.Invoking(() => SalesPostgres.Open(server.Url))
            .Should().Throw<SalesException>().WithMessage("Cannot connect to 127.0.0.1:*/postgres: *that the server is up*");
    }

    private static async Task CheckAsync(string url, (string Cue, bool IsDelivered) moment, Action? fault = null)
    {
        using var feeds = new Feeds();
        using var reference = new TestDatabase();
        using SalesDbContext undisturbed = reference.Open();
        await feeds.ImportAsync(undisturbed, Monday);
        List<string> without = Dump(undisturbed, Feeds.Incidental);
        await feeds.ImportAsync(undisturbed, Tuesday);
        List<string> with = Dump(undisturbed, Feeds.Incidental);

        using var relay = new Relay(url);
        using SalesDbContext db = SalesPostgres.Open(relay.Url);
        await feeds.ImportAsync(db, Monday);
        relay.CutAt(moment.Cue, moment.IsDelivered, fault);

        await FluentActions.Awaiting(() => feeds.ImportAsync(db, Tuesday))
            .Should().ThrowAsync<SalesException>().WithMessage("The connection * was lost*Try again*");

        bool committed = moment is ("COMMIT\0", IsDelivered: true);
        Dump(db, Feeds.Incidental).Should().Equal(committed ? with : without);
        (await feeds.ImportAsync(db, Tuesday)).IsUnchanged.Should().Be(committed);
        Dump(db, Feeds.Incidental).Should().Equal(with);
    }
}
