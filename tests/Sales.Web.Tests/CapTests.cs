using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Sales.Web.Tests;

public sealed class CapTests : FortnightFixture
{
    // Only a hung test waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Test]
    public async Task MaxRows_AllowsThatManyAndRefusesMore()
    {
        await using Site site = await Site.StartAsync(Shop.Configure, new() { MaxRows = 2 });

        (await site.JsonAsync("/api/query?by=sku")).AsArray().Should().HaveCount(2);
        (await site.JsonAsync("/api/sales"))["sales"]!.AsArray().Should().HaveCount(2);
        (await site.JsonAsync("/api/imports")).AsArray().Should().HaveCount(2);
        ((string?)(await site.ProblemAsync("/api/query?by=store", HttpStatusCode.BadRequest))["detail"])
            .Should().Be("The answer has at least 3 rows, and the cap is 2. Group by less, narrow the filters, or give top.");
        (await site.Client.GetStringAsync("/dashboard/sales")).Should().Contain("Narrow to 2 sales to download");
    }

    [Test]
    public async Task QueryTimeout_StopsAQueryThatWouldNeverEnd()
    {
        await using Site site = await StartAsync(new EndlessQuery(), new() { QueryTimeout = TimeSpan.FromSeconds(1) });

        JsonNode problem = await site.ProblemAsync("/api/query", HttpStatusCode.ServiceUnavailable);

        ((string?)problem["title"]).Should().Be("The query took too long.");
    }

    [Test]
    public async Task DroppedRequest_CancelsItsQueryAndGivesUpItsTurn()
    {
        var endless = new EndlessQuery();
        await using Site site = await StartAsync(endless, new() { QueryTimeout = TimeSpan.FromHours(1), MaxConcurrentQueries = 1 });
        using var leave = new CancellationTokenSource();
        Task dropped = site.Client.GetAsync("/api/query", leave.Token);
        await endless.Started.Task.WaitAsync(Patience);
        Task<JsonNode> queued = site.JsonAsync("/api/query");

        await leave.CancelAsync();

        await FluentActions.Awaiting(() => dropped).Should().ThrowAsync<OperationCanceledException>();
        ((decimal)(await queued.WaitAsync(Patience))[0]!["revenue"]!).Should().Be(4655.14m);
    }

    [Test]
    public void Options_OutOfRange_AreRefused()
    {
        Func<SalesWebOptions>[] attempts =
            [() => new() { MaxRows = 0 }, () => new() { QueryTimeout = TimeSpan.Zero }, () => new() { MaxConcurrentQueries = 1_001 }];

        attempts.Should().AllSatisfy(attempt => attempt.Should().Throw<ArgumentOutOfRangeException>());
    }

    private Task<Site> StartAsync(EndlessQuery endless, SalesWebOptions options) =>
        Site.StartAsync(database => Shop.Configure(database.AddInterceptors(endless)), options);

    /// <summary>Makes the first statement run inside SQLite until it is interrupted.</summary>
    private sealed class EndlessQuery : DbCommandInterceptor
    {
        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken)
        {
            if (!Started.TrySetResult())
            {
                return new(result);
            }

            command.CommandText = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";
            return new(InterceptionResult<DbDataReader>.SuppressWithResult(command.ExecuteReader()));
        }
    }
}
