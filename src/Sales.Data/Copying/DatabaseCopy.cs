using System.Data.Common;
using Sales.Data.History;
using Sales.Data.Writing;

namespace Sales.Data.Copying;

/// <summary>Reads one state of a database and writes it to another as an import would, so the summaries are made afresh.</summary>
internal sealed class DatabaseCopy(SalesDbContext source, SalesDbContext target, CancellationToken cancellationToken)
{
    private const int EntitiesPerWrite = 1_000;

    public async Task<CopyResult> RunAsync()
    {
        try
        {
            SalesWriter writer = await SalesWriter.BeginUpkeepAsync(target, cancellationToken).ConfigureAwait(false);
            await using var _ = writer.ConfigureAwait(false);
            await RefuseUnlessEmptyAsync().ConfigureAwait(false);
            await using var snapshot = await Snapshot.BeginAsync(source, cancellationToken).ConfigureAwait(false);
            await CopyAsync(source.Stores).ConfigureAwait(false);
            await CopyAsync(source.Products).ConfigureAwait(false);
            await CopyAsync(source.Labels).ConfigureAwait(false);
            await CopyAsync(source.Catalogue).ConfigureAwait(false);
            await CopyAsync(source.Imports).ConfigureAwait(false);
            await CopyAsync(source.RejectedLines).ConfigureAwait(false);
            await CopyAsync(source.Set<ClosedReject>()).ConfigureAwait(false);
            await CopyAsync(source.Set<SharedSales>()).ConfigureAwait(false);
            await CopyAsync(source.Set<DisplacedSale>()).ConfigureAwait(false);
            await CopySalesAsync(writer).ConfigureAwait(false);

            CopyResult result = await CheckAsync().ConfigureAwait(false);
            await writer.ResumeIdsAsync().ConfigureAwait(false);
            await writer.CommitAsync().ConfigureAwait(false);
            return result;
        }
        catch (DbException interrupted) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException("The copy was cancelled.", interrupted, cancellationToken);
        }
        catch (DbException fault)
        {
            // Each driver keeps its connection and its exceptions in one assembly.
            bool isFromTargetDriver = fault.GetType().Assembly == target.Database.GetDbConnection().GetType().Assembly;
            SalesDbContext failed = isFromTargetDriver ? target : source;
            throw failed.Explain(fault);
        }
    }

    private async Task CopySalesAsync(SalesWriter writer)
    {
        var pages = SalePages.ReadWithIdsAsync(source, source.Sales, cancellationToken);
        await foreach (List<SalePages.Numbered> page in pages.ConfigureAwait(false))
        {
            var rows = page.Select(sale => sale.Row).ToArray();
            var ids = page.Select(sale => sale.Id).ToArray();
            await writer.AddAsync(rows, ids).ConfigureAwait(false);
        }
    }

    private async Task RefuseUnlessEmptyAsync()
    {
        bool hasRows = await target.Stores.AnyAsync(cancellationToken).ConfigureAwait(false)
            || await target.Products.AnyAsync(cancellationToken).ConfigureAwait(false)
            || await target.Labels.AnyAsync(cancellationToken).ConfigureAwait(false)
            || await target.Catalogue.AnyAsync(cancellationToken).ConfigureAwait(false)
            || await target.Imports.AnyAsync(cancellationToken).ConfigureAwait(false)
            || await target.Sales.AnyAsync(cancellationToken).ConfigureAwait(false);
        if (hasRows)
        {
            throw new SalesException(
                "The database to copy to is not empty, and copying into it could double sales. Name a new one. Nothing was copied.");
        }
    }

    private async Task CopyAsync<T>(DbSet<T> table)
        where T : class
    {
        IAsyncEnumerable<T[]> chunks = table.AsNoTracking().AsAsyncEnumerable().Chunk(EntitiesPerWrite);
        await foreach (T[] rows in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            await EntityWriter.CopyAsync(target, rows, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task<CopyResult> CheckAsync()
    {
        DatabaseTotals copied = await DatabaseTotals.TakeAsync(target, cancellationToken).ConfigureAwait(false);
        DatabaseTotals original = await DatabaseTotals.TakeAsync(source, cancellationToken).ConfigureAwait(false);
        if (copied.DifferenceFrom(original) is { } difference)
        {
            throw new SalesException(
                $"The copy differs from its source in {difference}, so it was undone. " +
                "Stop whatever else writes to either database, then copy again.");
        }

        return copied.Whole;
    }
}
