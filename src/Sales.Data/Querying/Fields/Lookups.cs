using Sales.Data.Schema;

namespace Sales.Data.Querying;

/// <summary>The small tables that turn ids into texts. Each is read when one run of a query first needs it.</summary>
internal sealed class Lookups(SalesDbContext db, CancellationToken cancellationToken)
{
    private readonly Dictionary<string, object> _results = [];
    private readonly List<(string Table, string Covers, IQueryable Query)> _read = [];

    /// <summary>The statements that have been run.</summary>
    public IEnumerable<QueryStep> Steps => _read.Select(step => new QueryStep(step.Table, step.Covers, step.Query.ToQueryString()));

    public Task<List<KnownStore>> StoresAsync() => ReadAsync(
        nameof(db.Stores), "the stores", db.Stores.Select(store => new KnownStore(store.Id, store.Code, store.Name, store.Postcode)));

    public Task<Dictionary<int, string>> SourcesAsync() =>
        TextsAsync(nameof(db.Imports), "the sources", db.Imports.Select(import => new IdAndText(import.Id, import.Source)));

    public Task<Dictionary<int, string>> LabelsAsync(LabelKind kind) => TextsAsync(
        nameof(db.Labels),
        $"the sales' own labels of the kind {kind}",
        db.Labels.Where(label => label.Kind == kind).Select(label => new IdAndText(label.Id, label.Text)));

    public async Task<Dictionary<int, AttributeSet>> AttributesAsync() =>
        (await LabelsAsync(LabelKind.Attributes).ConfigureAwait(false))
        .ToDictionary(label => label.Key, label => AttributeJson.Read(label.Value));

    public Task<List<CatalogueEntry>> CatalogueAsync(CatalogueKind kind) => ReadAsync(
        nameof(db.Catalogue),
        $"the catalogue of {kind.ToString().ToLowerInvariant()}",
        db.Catalogue.AsNoTracking().Where(entry => entry.Kind == kind).OrderBy(entry => entry.Key));

    private async Task<Dictionary<int, string>> TextsAsync(string table, string covers, IQueryable<IdAndText> query) =>
        (await ReadAsync(table, covers, query).ConfigureAwait(false)).ToDictionary(row => row.Id, row => row.Text);

    private async Task<List<T>> ReadAsync<T>(string table, string covers, IQueryable<T> query)
    {
        if (!_results.TryGetValue(covers, out object? rows))
        {
            rows = await query.ToListAsync(cancellationToken).ConfigureAwait(false);
            _results.Add(covers, rows);
            _read.Add((table, covers, query));
        }

        return (List<T>)rows;
    }

    private sealed record IdAndText(int Id, string Text);
}

internal sealed record KnownStore(int Id, string? Code, string Name, string Postcode);
