using System.Data.Common;
using Sales.Data.History;
using Sales.Data.Sqlite;
using Sales.Data.Writing;

namespace Sales.Data;

/// <summary>Undoes imports, and frees the room that makes that possible.</summary>
public static class SalesHistoryExtensions
{
    /// <summary>
    /// Takes away the sales that an import added and brings back those that it displaced, all or nothing. Sales that another import
    /// has too stay. The log keeps the import, and its file can be loaded again.
    /// </summary>
    /// <param name="db">The database.</param>
    /// <param name="importId">The import's <see cref="ImportRecord.Id"/>.</param>
    /// <param name="options">Whether it is a dry run.</param>
    /// <param name="cancellationToken">Stops the undo, and leaves the import as it was.</param>
    /// <returns>The effect on the sales and the takings.</returns>
    /// <exception cref="SalesException">
    /// There is no such import, it is undone already, a later import depends on it, or the database failed. Nothing was changed.
    /// </exception>
    public static Task<UndoReport> UndoAsync(
        this SalesDbContext db, int importId, UndoOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        return WriteAsync(db, options ?? new(), writer => ImportUndo.RunAsync(db, writer, importId, cancellationToken), cancellationToken);
    }

    /// <summary>
    /// Deletes the displaced sales that are kept for an undo, and shrinks a SQLite file. No answer changes.
    /// Undoing the imports that displaced them then warns that they cannot be brought back.
    /// </summary>
    /// <param name="db">The database.</param>
    /// <param name="importedBefore">Frees only what imports before this instant displaced. The default is everything.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <returns>The number of displaced sales deleted.</returns>
    /// <exception cref="SalesException">The database failed.</exception>
    /// <exception cref="DbException">The sales were deleted, but the file could not be shrunk.</exception>
    public static async Task<long> PruneAsync(
        this SalesDbContext db, DateTimeOffset? importedBefore = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        long deleted = await WriteAsync(db, new(), _ => DeleteDisplacedAsync(db, importedBefore, cancellationToken), cancellationToken)
            .ConfigureAwait(false);

        // PostgreSQL reuses the room by itself, and SQLite cannot shrink a file inside a transaction.
        if (deleted > 0 && db.Database.IsSqlite() && db.Sqlite().OpenTransaction() is null)
        {
            await db.Database.ExecuteSqlRawAsync("VACUUM", cancellationToken).ConfigureAwait(false);
        }

        return deleted;
    }

    private static async Task<long> DeleteDisplacedAsync(SalesDbContext db, DateTimeOffset? before, CancellationToken cancellationToken)
    {
        DateTime limit = (before ?? DateTimeOffset.MaxValue).UtcDateTime;
        int[] importIds = await db.Imports.Where(import => import.Displaced > 0 && import.ImportedAt < limit)
            .Select(import => import.Id).ToArrayAsync(cancellationToken).ConfigureAwait(false);
        return await db.Set<DisplacedSale>().Where(sale => EF.Parameter(importIds).Contains(sale.DisplacedBy))
            .ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
    }

    private static async Task<T> WriteAsync<T>(
        SalesDbContext db, UndoOptions options, Func<SalesWriter, Task<T>> write, CancellationToken cancellationToken)
    {
        try
        {
            SalesWriter writer = await SalesWriter.BeginAsync(db, onlyDate: null, options.LockTimeout, cancellationToken)
                .ConfigureAwait(false);
            await using (writer.ConfigureAwait(false))
            {
                await writer.LockSharedTablesAsync().ConfigureAwait(false);
                T result = await write(writer).ConfigureAwait(false);
                if (!options.DryRun)
                {
                    await writer.CommitAsync().ConfigureAwait(false);
                }

                return result;
            }
        }
        catch (DbException interrupted) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException("It was cancelled. Nothing was changed.", interrupted, cancellationToken);
        }
        catch (DbException fault)
        {
            throw db.Explain(fault);
        }
    }
}
