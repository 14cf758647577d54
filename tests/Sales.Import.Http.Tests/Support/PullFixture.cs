using System.Collections.Concurrent;
using FluentAssertions.Specialized;
using Microsoft.Extensions.Logging;

namespace Sales.Import.Http.Tests.Support;

/// <summary>A server, a database and a clock for each test. It is noon on 10 March 2024, when London keeps UTC.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class PullFixture : IDisposable
{
    private protected const string Secret = "s3cr3t/k+y=Zq81";

    private protected const string Columns = "columns: {sku: sku, total: total, date: at, store: store, id: id}";

    private protected const string ByDate = "query: {day: '{date}'}";

    private protected static readonly DateOnly Day = new(2024, 3, 5);

    private protected PullFixture()
    {
        Api = new(Clock);
        Db = SalesDatabase.OpenSqlite(Folder["sales.db"]);
    }

    private protected TestClock Clock { get; } = new(new(2024, 3, 10, 12, 0, 0, TimeSpan.Zero));

    private protected TempFolder Folder { get; } = new();

    private protected Server Api { get; }

    private protected SalesDbContext Db { get; }

    private protected Dictionary<string, string> Variables { get; } = new() { ["KEY"] = Secret, ["USER"] = "till" };

    private protected ConcurrentQueue<string> Log { get; } = new();

    private protected ResponseCache? Cache { get; set; }

    private protected string[] StoredIds => [.. Db.Sales.Select(sale => sale.ExternalId!).AsEnumerable().Order(StringComparer.Ordinal)];

    private protected decimal Takings => Db.Sales.Select(sale => sale.SoldFor).AsEnumerable().Sum();

    public void Dispose()
    {
        Api.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Db.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static object Sale(object id, string at = "2024-03-05T10:00:00Z", string store = "Ely", decimal total = 1.5m) =>
        new { id, sku = "tea", total, at, store };

    /// <summary>Those of the sales 1 to 5 that a page of two holds.</summary>
    private protected static object[] TwoAfter(int passed) => [.. Enumerable.Range(1, 5).Skip(passed).Take(2).Select(id => Sale(id))];

    private protected string Yaml(string http = ByDate, string mapping = Columns) =>
        $"source: shop\n{mapping}\nhttp: {{url: '{Api.Url}/sales', {http}}}";

    private protected HttpFeed Feed(string http = ByDate, string mapping = Columns) => HttpFeed.Parse(Yaml(http, mapping));

    private protected HttpFeedClient Client() => new(
        new()
        {
            Clock = Clock,
            Cache = Cache,
            Variables = Variables.GetValueOrDefault,
            SaveRefreshToken = (variable, token) => Variables[variable] = token,
        },
        new Recorder(Log));

    /// <summary>What the stored sales come to.</summary>
    private protected SalesRow Totals() =>
        SalesQuery.Of(Measure.Revenue, Measure.Tax, Measure.ListValue, Measure.Units, Measure.Count).Run(Db).Single();

    /// <summary>Pulls <see cref="Day"/> unless told otherwise, with a new client as a new run of the tool would have.</summary>
    private protected async Task<PullReport> PullAsync(HttpFeed? feed = null, PullOptions? options = null)
    {
        using HttpFeedClient client = Client();
        return await new HttpImporter(Db, client).PullAsync(feed ?? Feed(), options ?? new() { From = Day, To = Day });
    }

    /// <summary>Expects a pull to fail at its first day, and to leave the database as it was.</summary>
    private protected async Task<ExceptionAssertions<PullException>> FailsAsync(string message, HttpFeed? feed = null, DateOnly? day = null)
    {
        (string[] sales, int imports) = (StoredIds, Db.Imports.Count());
        ExceptionAssertions<PullException> failure = await FluentActions
            .Awaiting(() => PullAsync(feed, new() { From = day ?? Day, To = day ?? Day }))
            .Should().ThrowAsync<PullException>().WithMessage(message);
        StoredIds.Should().Equal(sales);
        Db.Imports.Count().Should().Be(imports);
        return failure;
    }

    private protected sealed class Recorder(ConcurrentQueue<string> lines) : ILogger, ILoggerProvider
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull
        {
            lines.Enqueue($"{state}");
            return null;
        }

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            lines.Enqueue($"{formatter(state, exception)}{exception}");

        public ILogger CreateLogger(string categoryName) => this;

        public void Dispose()
        {
        }
    }
}
