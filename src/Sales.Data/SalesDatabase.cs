using System.Data.Common;
using Sales.Data.Copying;
using Sales.Data.Writing;

namespace Sales.Data;

/// <summary>Opens sales databases and keeps them up to date.</summary>
public static partial class SalesDatabase
{
    /// <summary>
    /// Creates or migrates the schema, all or nothing. Unlike <c>Database.Migrate()</c>, it also upgrades
    /// a database of the Python tool, and refuses one that is not ours or is from a newer release.
    /// </summary>
    /// <returns>The migrations that were applied, and the path of the backup if one was made.</returns>
    /// <exception cref="SalesException">The database is refused or cannot be reached. It is untouched.</exception>
    public static async Task<MigrationResult> UpgradeAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        try
        {
            MigrationResult result = await db.Provider.MigrateAsync(db, cancellationToken).ConfigureAwait(false);
            if (result.Applied.Count > 0)
            {
                await db.RefreshSummariesAsync(cancellationToken).ConfigureAwait(false);
            }

            return result;
        }
        catch (DbException fault)
        {
            throw db.Explain(fault);
        }
    }

    /// <summary>
    /// Rebuilds the summaries of days that were changed outside an import, as the next import would.
    /// Answers are right without it, only slower.
    /// </summary>
    /// <exception cref="SalesException">An import kept the database busy for a minute.</exception>
    /// <exception cref="DbException">The database failed.</exception>
    public static async Task RefreshSummariesAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        if (await db.StaleDays.AnyAsync(cancellationToken).ConfigureAwait(false))
        {
            SalesWriter writer = await SalesWriter.BeginUpkeepAsync(db, cancellationToken).ConfigureAwait(false);
            await using var _ = writer.ConfigureAwait(false);
            await writer.CommitAsync().ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Copies a whole database to an empty one of any kind, all or nothing, with its ids, history and rejected lines.
    /// Counts and each day's totals are checked before the copy commits. Imports into the source meanwhile are not copied.
    /// </summary>
    /// <returns>What the target now holds.</returns>
    /// <exception cref="ArgumentException">The source and the target are one context.</exception>
    /// <exception cref="SalesException">The target is not empty, a check failed or a database did. Nothing was copied.</exception>
    /// <example>
    /// <code>
    /// CopyResult copied = await file.CopyToAsync(server);
    /// </code>
    /// </example>
    public static Task<CopyResult> CopyToAsync(
        this SalesDbContext source, SalesDbContext target, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        if (source == target)
        {
            throw new ArgumentException("A database cannot be copied to itself.", nameof(target));
        }

        return new DatabaseCopy(source, target, cancellationToken).RunAsync();
    }

    /// <summary>
    /// Makes every query on the context see one state of the database until the result is disposed. A single query
    /// does this for itself. Inside a transaction of your own it does nothing.
    /// </summary>
    /// <returns>The snapshot, to dispose, or null inside a transaction.</returns>
    /// <exception cref="DbException">The database failed.</exception>
    public static async Task<IAsyncDisposable?> BeginSnapshotAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        if (db.Database.CurrentTransaction is not null)
        {
            return null;
        }

        return await db.Provider.BeginSnapshotAsync(db, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Finds the database's currency.</summary>
    /// <returns>Its ISO code, or null until an import names one.</returns>
    /// <exception cref="DbException">The database failed.</exception>
    public static Task<string?> CurrencyAsync(this SalesDbContext db, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(db);
        return db.Imports.Where(import => import.Currency != null && import.UndoneAt == null).OrderBy(import => import.Id)
            .Select(import => import.Currency).FirstOrDefaultAsync(cancellationToken);
    }

    /// <summary>Words a fault of the database for a user, with its mend.</summary>
    /// <returns>The exception to throw, with the fault inside it.</returns>
    public static SalesException Explain(this SalesDbContext db, DbException fault)
    {
        ArgumentNullException.ThrowIfNull(db);
        return new(db.Provider.Explain(fault), fault);
    }
}
