using System.ComponentModel;
using System.Linq.Expressions;
using Sales.Data.History;
using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Writing;

/// <summary>
/// The one way by which imports write: in bulk, in one transaction, with the summaries kept in step. It checks no
/// feed rule, so an app should use the importers of Sales.Import. Disposing it uncommitted undoes everything.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SalesWriter : IAsyncDisposable
{
    private const string Keep = "ON CONFLICT DO NOTHING";

    private const string OverwriteInferred = """
        ON CONFLICT ("Date", "SKU") DO UPDATE
        SET "Price" = excluded."Price", "Cost" = excluded."Cost", "Name" = excluded."Name", "Category" = excluded."Category"
        WHERE "Products"."IsInferred" AND ("Products"."Price", "Products"."Cost", "Products"."Name", "Products"."Category")
            IS DISTINCT FROM (excluded."Price", excluded."Cost", excluded."Name", excluded."Category")
        """;

    private readonly SalesDbContext _db;
    private readonly BulkTransaction _transaction;
    private readonly SummaryKeeper _summaries;
    private readonly LabelBook _labels;
    private readonly CancellationToken _cancellationToken;
    private SaleRow[] _labelled = [];

    private SalesWriter(SalesDbContext db, BulkTransaction transaction, CancellationToken cancellationToken)
    {
        _db = db;
        _transaction = transaction;
        _cancellationToken = cancellationToken;
        _labels = new(db, cancellationToken);
        _summaries = new(db, transaction, cancellationToken);
    }

    /// <summary>The record of which import shared and displaced which sales, inside this transaction.</summary>
    public SalesHistory History => field ??= new(_db, this, _labels, _cancellationToken);

    /// <summary>Begins a transaction over every date for work that is not an import, and waits a minute at most.</summary>
    internal static Task<SalesWriter> BeginUpkeepAsync(SalesDbContext db, CancellationToken cancellationToken) =>
        BeginAsync(db, onlyDate: null, TimeSpan.FromMinutes(1), cancellationToken);

    /// <summary>Begins a transaction, which the context's own queries join, once no other import can touch the same dates.</summary>
    /// <param name="db">The context. Where its connection has a transaction open, the writer's is a savepoint in that.</param>
    /// <param name="onlyDate">The one business date that will be written, or null for any.</param>
    /// <param name="patience">How long to wait for other imports before throwing a <see cref="SalesException"/>.</param>
    /// <param name="cancellationToken">Stops the wait and every later call.</param>
    public static async Task<SalesWriter> BeginAsync(
        SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        TimeSpan wait = patience == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : patience;
        BulkTransaction transaction = await db.Provider.BeginImportAsync(db, onlyDate, wait, cancellationToken).ConfigureAwait(false);
        return new(db, transaction, cancellationToken);
    }

    /// <summary>Keeps other imports from the stores and the currency until the end. Call it before reading to change them.</summary>
    public Task LockSharedTablesAsync() => _transaction.LockSharedTablesAsync(_cancellationToken);

    /// <summary>Inserts or overwrites stores.</summary>
    public Task SaveAsync(IEnumerable<Store> stores) => EntityWriter.SaveAsync(_db, stores, _cancellationToken);

    /// <summary>Inserts or overwrites products.</summary>
    public Task SaveAsync(IEnumerable<Product> products) => EntityWriter.SaveAsync(_db, products, _cancellationToken);

    /// <summary>Inserts products that were inferred from sales, where their days lack them. No two may have the same key.</summary>
    /// <param name="products">The products.</param>
    /// <param name="overwrite">Whether they replace products that were inferred before. A listed one is never replaced.</param>
    /// <returns>How many were inserted or changed.</returns>
    public Task<int> InferAsync(IEnumerable<Product> products, bool overwrite)
    {
        Product[] all = [.. products];
        string onConflict = overwrite ? OverwriteInferred : Keep;
        return all is [] ? Task.FromResult(0) : _transaction.InferProductsAsync(all, onConflict, _cancellationToken);
    }

    /// <summary>Inserts or overwrites entries of the catalogues. No two may have the same kind, key and date.</summary>
    public Task SaveAsync(IEnumerable<CatalogueEntry> entries) => EntityWriter.SaveAsync(_db, entries, _cancellationToken);

    /// <summary>Inserts rejected lines.</summary>
    public Task AddAsync(IEnumerable<RejectedLine> lines) => EntityWriter.SaveAsync(_db, lines, _cancellationToken);

    /// <summary>Inserts an import's record, and returns the id that it was given.</summary>
    public async Task<int> AddAsync(ImportRecord import) => (int)(await EntityWriter.SaveAsync(_db, [import], _cancellationToken)
        .ConfigureAwait(false))!;

    /// <summary>Inserts sales, whose products, stores and import must be there already.</summary>
    public async Task AddAsync(ReadOnlyMemory<SaleRow> sales)
    {
        ReadOnlyMemory<SaleRow> labelled = await WithLabelIdsAsync(sales).ConfigureAwait(false);
        await AddAsync(labelled, ids: default).ConfigureAwait(false);
    }

    /// <summary>Reads some of a business date's sales, in pages. The writer can be used between pages.</summary>
    public IAsyncEnumerable<SaleRow[]> ReadAsync(DateOnly date, Expression<Func<Sale, bool>> which) =>
        SalePages.ReadAsync(_db, _labels, date, which, _cancellationToken);

    /// <summary>Deletes some of a business date's sales, and returns how many.</summary>
    public async Task<int> DeleteAsync(DateOnly date, Expression<Func<Sale, bool>> which)
    {
        // No other import may rebuild these days' summaries between the reading and the deleting.
        await LockSharedTablesAsync().ConfigureAwait(false);
        IQueryable<Sale> sales = _db.Sales.Where(sale => sale.BusinessDate == date).Where(which);
        int count = 0;
        await foreach (List<SalePages.Numbered> page in SalePages.ReadWithIdsAsync(_db, sales, _cancellationToken).ConfigureAwait(false))
        {
            (long first, long last) = (page[0].Id, page[^1].Id);
            count += await sales.Where(sale => sale.Id >= first && sale.Id <= last).ExecuteDeleteAsync(_cancellationToken)
                .ConfigureAwait(false);
            _summaries.Remove(date, [.. page.Select(sale => sale.Row)]);
            await _summaries.WriteIfFullAsync().ConfigureAwait(false);
        }

        return count;
    }

    /// <summary>Hands some of a business date's sales to another import, and returns how many.</summary>
    internal async Task<int> ReassignAsync(DateOnly date, Expression<Func<Sale, bool>> which, int importId)
    {
        await LockSharedTablesAsync().ConfigureAwait(false);
        IQueryable<Sale> sales = _db.Sales.Where(sale => sale.BusinessDate == date).Where(which);
        await foreach (List<SalePages.Numbered> page in SalePages.ReadWithIdsAsync(_db, sales, _cancellationToken).ConfigureAwait(false))
        {
            _summaries.Remove(date, [.. page.Select(sale => sale.Row)]);
            _summaries.Add([.. page.Select(sale => sale.Row with { ImportId = importId })]);
            await _summaries.WriteIfFullAsync().ConfigureAwait(false);
        }

        return await sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.ImportId, importId), _cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Writes the summaries, mends any that outside changes left stale, and commits.</summary>
    public async Task CommitAsync()
    {
        await _summaries.FinishAsync().ConfigureAwait(false);
        _cancellationToken.ThrowIfCancellationRequested();

        // Cancelling now could report as undone a commit that went through.
        await _transaction.CommitAsync(CancellationToken.None).ConfigureAwait(false);
    }

    /// <inheritdoc />
    public ValueTask DisposeAsync() => _transaction.DisposeAsync();

    /// <summary>Inserts sales that have the ids of their labels already.</summary>
    internal async Task AddAsync(ReadOnlyMemory<SaleRow> sales, ReadOnlyMemory<long> ids)
    {
        _cancellationToken.ThrowIfCancellationRequested();

        // Inserting is the slowest step of an import, so the summing is done beside it.
        Task summing = Task.Run(() => _summaries.Add(sales.Span), CancellationToken.None);
        await Task.WhenAll(summing, InsertAsync()).ConfigureAwait(false);
        await _summaries.WriteIfFullAsync().ConfigureAwait(false);

        async Task InsertAsync() => await _transaction.InsertSalesAsync(sales, ids, _cancellationToken).ConfigureAwait(false);
    }

    internal Task ResumeIdsAsync() => _transaction.ResumeIdsAsync(_cancellationToken);

    private static bool HaveLabels(ReadOnlySpan<SaleRow> sales)
    {
        foreach (ref readonly SaleRow sale in sales)
        {
            if (sale.HasLabels)
            {
                return true;
            }
        }

        return false;
    }

    private async Task<ReadOnlyMemory<SaleRow>> WithLabelIdsAsync(ReadOnlyMemory<SaleRow> sales)
    {
        if (!HaveLabels(sales.Span))
        {
            return sales;
        }

        if (_labelled.Length == 0)
        {
            // From here on no other import can number a label.
            await LockSharedTablesAsync().ConfigureAwait(false);
            await _labels.CatchUpAsync().ConfigureAwait(false);
        }

        if (_labelled.Length < sales.Length)
        {
            _labelled = new SaleRow[sales.Length];
        }

        sales.CopyTo(_labelled);
        foreach (ref SaleRow sale in _labelled.AsSpan(0, sales.Length))
        {
            sale.LabelIds = _labels.IdsOf(sale);
        }

        await _labels.SaveAsync().ConfigureAwait(false);
        return _labelled.AsMemory(0, sales.Length);
    }
}
