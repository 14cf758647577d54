using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Inference;

/// <summary>Loads files with no mapping into a database in memory.</summary>
public abstract class InferenceFixture
{
    protected SalesDbContext Db { get; private set; } = null!;

    [SetUp]
    public void OpenDatabase() => Db = SalesDatabase.OpenSqlite(":memory:", create: true);

    [TearDown]
    public void CloseDatabase() => Db.Dispose();

    protected Task<ImportReport> LoadAsync(
        string text, InferenceOptions? inference = null, LoadOptions? options = null, string name = "sales.csv") =>
        new InferringImporter(Db).ImportAsync([Feed.File(text, name)], options, inference);

    protected async Task<decimal> RevenueAsync(string text, InferenceOptions? inference = null) =>
        (await LoadAsync(text, inference)).TakingsByStore.Values.Sum();

    protected async Task<SalesImportException> RefusalAsync(string text, InferenceOptions? inference = null) =>
        (await FluentActions.Awaiting(() => LoadAsync(text, inference)).Should().ThrowAsync<SalesImportException>()).Which;

    protected SalesRow Stored(params Measure[] measures) => SalesQuery.Of(measures).Run(Db).Single();
}
