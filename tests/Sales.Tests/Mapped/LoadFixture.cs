using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

public abstract class LoadFixture(Engine engine) : DatabaseFixture(engine)
{
    protected Task<ImportReport> LoadAsync(string text, Mapping? mapping = null, LoadOptions? options = null) =>
        new MappedImporter(Db).ImportAsync(mapping ?? Feed.Simple, Feed.File(text), options);

    protected async Task<string> RefusalAsync(string text, Mapping? mapping = null, LoadOptions? options = null) =>
        (await FluentActions.Awaiting(() => LoadAsync(text, mapping, options)).Should().ThrowAsync<SalesImportException>()).Which.Message;

    /// <summary>The number of stored sales, and their revenue.</summary>
    protected (long Count, decimal Revenue) Stored()
    {
        SalesRow all = SalesQuery.Of(Measure.Count, Measure.Revenue).Run(Db).Single();
        return (all.Count, all.Revenue);
    }

    protected IReadOnlyDictionary<string, decimal> ByStore() => SalesQuery.OfTotalSalesByStoreName().Run(Db);
}
