using System.Data.Common;
using Sales.Data.Writing;

namespace Sales.Data.Copying;

/// <summary>Reads one state of a database and writes it to another as an import would, so the summaries are made afresh.</summary>
internal sealed class DatabaseCopy(SalesDbContext source, SalesDbContext target, CancellationToken cancellationToken)
{
    private const int EntitiesPerWrite = 1_000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public async Task<CopyResult> RunAsync()
    {
        try
        {
            await using SalesWriter writer = await SalesWriter.BeginAsync(target, onlyDate: null, Patience, cancellationToken);
            await RefuseUnlessEmptyAsync();
            await using IAsyncDisposable? snapshot = await source.BeginSnapshotAsync(cancellationToken);
            await CopyAsync(source.Stores);
            await CopyAsync(source.Products);
            await CopyAsync(source.Imports);
            await CopyAsync(source.RejectedLines);
            await foreach (List<SalePages.Numbered> page in SalePages.ReadWithIdsAsync(source, source.Sales, cancellationToken))
            {
                await writer.AddAsync(page.Select(sale => sale.Row).ToArray(), page.Select(sale => sale.Id).ToArray());
            }

            CopyResult result = await CheckAsync();
            await writer.ResumeIdsAsync();
            await writer.CommitAsync();
            return result;
        }
        catch (DbException interrupted) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException("The copy was cancelled.", interrupted, cancellationToken);
        }
        catch (DbException fault)
        {
            // Each driver keeps its connection and its exceptions in one assembly.
            bool isTargets = fault.GetType().Assembly == target.Database.GetDbConnection().GetType().Assembly;
            throw (isTargets ? target : source).Explain(fault);
        }
    }

    private async Task RefuseUnlessEmptyAsync()
    {
        if (await target.Stores.AnyAsync(cancellationToken) || await target.Products.AnyAsync(cancellationToken)
            || await target.Imports.AnyAsync(cancellationToken) || await target.Sales.AnyAsync(cancellationToken))
        {
            throw new SalesException(
                "The database to copy to is not empty, and copying into it could double sales. Name a new one. Nothing was copied.");
        }
    }

    private async Task CopyAsync<T>(DbSet<T> table)
        where T : class
    {
        await foreach (T[] rows in table.AsNoTracking().AsAsyncEnumerable().Chunk(EntitiesPerWrite).WithCancellation(cancellationToken))
        {
            await EntityWriter.CopyAsync(target, rows, cancellationToken);
        }
    }

    private async Task<CopyResult> CheckAsync()
    {
        Census copied = await Census.TakeAsync(target, cancellationToken);
        return copied.DifferenceFrom(await Census.TakeAsync(source, cancellationToken)) is { } difference
            ? throw new SalesException(
                $"The copy differs from its source in {difference}, so it was undone. " +
                "Stop whatever else writes to either database, then copy again.")
            : copied.Whole;
    }
}
