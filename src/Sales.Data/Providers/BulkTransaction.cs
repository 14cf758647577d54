using System.ComponentModel;

namespace Sales.Data.Providers;

/// <summary>An import's transaction. Changes to Sales inside it leave no stale marks. Disposing it uncommitted rolls it back.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BulkTransaction : IAsyncDisposable
{
    /// <inheritdoc />
    public abstract ValueTask DisposeAsync();

    /// <summary>Takes, until the end, the lock on what imports of different dates share: stores, summaries and the currency.</summary>
    protected internal abstract Task LockSharedTablesAsync(CancellationToken cancellationToken);

    /// <summary>Inserts sales, in order. If <paramref name="ids"/> is empty, the database generates their ids.</summary>
    protected internal abstract Task InsertSalesAsync(
        ReadOnlyMemory<SaleRow> sales, ReadOnlyMemory<long> ids, CancellationToken cancellationToken);

    /// <summary>Inserts the products that are missing, and returns how many rows were inserted or changed. No key comes twice.</summary>
    /// <param name="products">The products, all inferred from sales.</param>
    /// <param name="onConflict">The clause that says what becomes of one that is there already, in SQL that the databases share.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    protected internal virtual Task<int> InferProductsAsync(Product[] products, string onConflict, CancellationToken cancellationToken) =>
        throw new NotSupportedException("This database's provider cannot load a mapped feed. Override InferProductsAsync.");

    /// <summary>Makes every table generate ids above those that its rows came with.</summary>
    protected internal abstract Task ResumeIdsAsync(CancellationToken cancellationToken);

    /// <summary>Adds sums to a summary's rows, creating those that are missing. No key comes twice in one call.</summary>
    protected internal abstract Task AddToSummaryAsync(
        SummaryTable table, ReadOnlyMemory<SummaryChange> changes, CancellationToken cancellationToken);

    /// <summary>Commits durably.</summary>
    protected internal abstract Task CommitAsync(CancellationToken cancellationToken);
}
