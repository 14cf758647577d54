using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.Logging;
using Sales.Import;
using Sales.Tests.Daily;

namespace Sales.Tests.Hosting;

/// <summary>Results as an endpoint, a route and a debugger meet them.</summary>
public sealed class ResultTests : IDisposable
{
    private static readonly DateOnly Fifth = Day.Fifth.Date;

    private readonly SalesDbContext _db = SalesDatabase.OpenSqlite(":memory:");
    private ImportReport _import = null!;

    [OneTimeSetUp]
    public async Task Import() => _import = await Day.Fifth.One(percent: "10").Two(store: "2").ImportAsync(_db);

    public void Dispose() => _db.Dispose();

    [Test]
    public void EveryPublicResult_HasAShapeThatJsonCanWrite()
    {
        Type[] results =
        [
            .. Libraries.All.SelectMany(library => library.GetExportedTypes()).Where(IsForApps)
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static))
                .Where(method => method.Name.EndsWith("Async", StringComparison.Ordinal) || method.Name is "Run" or "Explain")
                .SelectMany(method => OursWithin(method.ReturnType))
                .Where(type => !type.IsAssignableTo(typeof(Exception)) && !type.IsAssignableTo(typeof(IAsyncDisposable)))
                .Distinct(),
        ];

        results.Should().Contain([typeof(SalesTable), typeof(SaleDetail), typeof(ImportReport), typeof(SalesPivot)]);
        results.SelectMany(result => FaultsIn(result, result.Name, [])).Should().BeEmpty();
    }

    [TestCase(typeof((int, string)))]
    [TestCase(typeof(Dictionary<Period, int>))]
    [TestCase(typeof(List<SaleRule>))]
    public void FaultsIn_FindsWhatJsonCannotWrite(Type type) => FaultsIn(type, "", []).Should().NotBeEmpty();

    [Test]
    public async Task Results_AreWrittenWithNoSetUp()
    {
        SalesQuery everything = SalesQuery.Of(Enum.GetValues<Measure>()).By(Dimension.Store).WithTotal();
        object?[] results =
        [
            _import,
            await _db.ReportAsync(),
            await everything.By(Enum.GetValues<Dimension>().Where(by => !by.IsPeriod())).Top(1).RunAsync(_db),
            await SalesQuery.Of(Measure.Revenue).By(Dimension.Store).Pivot(Dimension.Day).RunAsync(_db),
            await SalesQuery.OfSales().PageAsync(_db),
            everything.Explain(_db),
        ];

        results.Select(Json).Should().OnlyContain(json => json.Contains("Cambridge") || json.Contains("SELECT"));
    }

    [Test]
    public void ATable_HoldsWhatWasAskedAndNoMore()
    {
        SalesTable table = SalesQuery.Of(Measure.Revenue).By(Dimension.Store, Dimension.Staff).WithStoreNames("Cambridge", "Leeds", "Ely")
            .Starting(Fifth).Finishing(Fifth).ComparedWith(Baseline.Previous).Top(1, withOther: false).Run(_db);

        JsonNode json = JsonNode.Parse(Json(table))!;

        json["rows"]!.ToJsonString().Should().Be(
            """[{"kind":"group","store":"Leeds","staffId":"7","revenue":10.00,"previous":{"revenue":0.00},""" +
            """ "change":{"revenue":10.00},"percentChange":{"revenue":null}}]""".TrimStart());
        ((string?)json["notices"]![0]!["value"]).Should().Be("Ely");
    }

    [Test]
    public void ASku_IsAString_AsAKeyToo_AndReadsBack()
    {
        var bySku = SalesQuery.OfAverageSoldForAndSkuPriceBySku().Run(_db);

        Json(bySku).Should().StartWith("""{"1":{"count":2,""");
        JsonSerializer.Deserialize<Dictionary<Sku, SaleAverages>>(Json(bySku), JsonSerializerOptions.Web).Should().Equal(bySku);
        JsonSerializer.Deserialize<StaffId[]>("""["007", 7, null]""").Should().Equal("007", "7", StaffId.None);
    }

    [Test]
    public void CodesAndTheirKin_ParseForRoutesAndConfiguration()
    {
        ShouldParse("00420", new Sku("00420"));
        ShouldParse("Ann", new StaffId("Ann"));
        ShouldParse<Facet>("Store", Dimension.Store);
        ShouldParse("last-7-days", RelativePeriod.LastDays(7));

        static void ShouldParse<T>(string text, T expected)
            where T : IParsable<T>
        {
            T.Parse(text, provider: null).Should().Be(expected);
            T.TryParse(null, provider: null, out _).Should().BeFalse();
            TypeDescriptor.GetConverter(typeof(T)).ConvertFromInvariantString(text).Should().Be(expected);
        }
    }

    [Test]
    public async Task ToString_SaysWhatWasAskedAndFound()
    {
        SalesQuery query = SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store).WithSkus(1, 2).Starting(Fifth).Top(3);
        SalesTable table = query.Run(_db);

        table.ToString().Should().Be("2 rows of count, revenue by store where date from 2024-03-05 and sku in (1, 2) top 3");
        table.Select(row => row.ToString()).Should().Contain("Cambridge: count 1, revenue 9.00");
        (await _db.ReportAsync())!.ToString().Should().StartWith("2024-03-05 to 2024-03-05: count 2, revenue 19.00");
        _import.ToString().Should().Be("2 read, 2 stored, 0 duplicates, 0 skipped, 0 rejected");
    }

    [Test]
    public async Task ReversedDates_AreANotice_OrForANamedQueryAWarningInTheLog()
    {
        DateOnly later = Fifth.AddDays(1);
        List<string> log = [];
        using ILoggerFactory logging = LoggerFactory.Create(builder => builder.AddProvider(new ListLogger(log)));
        using var db = new SalesDbContext(
            new DbContextOptionsBuilder<SalesDbContext>().UseSqlite(_db.Database.GetDbConnection()).UseLoggerFactory(logging).Options);

        SalesQuery.Of(Measure.Count).Starting(later).Finishing(Fifth).Run(db).Notices.Should().Equal(new ReversedDates(later, Fifth));
        (await db.ReportAsync(later, Fifth))!.Notices.Should().Equal(new ReversedDates(later, Fifth));
        SalesQuery.OfTotalSalesByStoreName().Starting(later).Finishing(Fifth).Run(db).Should().BeEmpty();

        log.Should().ContainSingle().Which.Should().Contain("2024-03-06, is after the last, 2024-03-05");
    }

    private static string Json(object? result) => JsonSerializer.Serialize(result, JsonSerializerOptions.Web);

    private static bool IsForApps(Type type) => type.Namespace is not ("Sales.Data.Providers" or "Sales.Data.Writing");

    private static IEnumerable<Type> OursWithin(Type type) => Libraries.All.Contains(type.Assembly) && !type.ContainsGenericParameters
        ? [type]
        : type.GenericTypeArguments.SelectMany(OursWithin);

    private static IEnumerable<string> FaultsIn(Type type, string path, HashSet<Type> seen)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!seen.Add(type))
        {
            return [];
        }

        JsonTypeInfo shape = JsonSerializerOptions.Web.GetTypeInfo(type);
        if (type.IsAssignableTo(typeof(Delegate)) || shape is { Kind: JsonTypeInfoKind.Object, Properties: [] })
        {
            return [$"{path} is a {type.Name}, which has nothing to write"];
        }

        if (shape.KeyType is { } key && JsonSerializerOptions.Web.GetTypeInfo(key).Kind != JsonTypeInfoKind.None)
        {
            return [$"{path} is keyed by {key.Name}"];
        }

        if (shape.ElementType is { } element)
        {
            return FaultsIn(element, $"{path}[]", seen);
        }

        IEnumerable<Type> kinds = shape.PolymorphismOptions?.DerivedTypes.Select(kind => kind.DerivedType) ?? [];
        return shape.Properties.Where(property => property.Get is not null)
            .SelectMany(property => FaultsIn(property.PropertyType, $"{path}.{property.Name}", seen))
            .Concat(kinds.SelectMany(kind => FaultsIn(kind, kind.Name, seen)));
    }

    private sealed class ListLogger(List<string> warnings) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            warnings.Add(formatter(state, exception));

        public void Dispose()
        {
        }
    }
}
