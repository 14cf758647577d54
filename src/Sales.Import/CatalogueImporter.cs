using System.Data.Common;
using Sales.Data.Writing;
using Sales.Import.Catalogues;

namespace Sales.Import;

/// <summary>
/// Loads catalogues of products, stores and staff. They give names, categories, costs, postcodes and attributes to sales,
/// whether those were loaded before or come after.
/// </summary>
/// <param name="db">The database.</param>
public sealed class CatalogueImporter(SalesDbContext db)
{
    /// <summary>
    /// Loads a file, all or nothing. Each row sets the columns that the file has, for its key and its <c>From</c> date,
    /// and leaves the rest of the catalogue as it is. Loading the file again changes nothing.
    /// </summary>
    /// <param name="kind">What the file describes. Its key column is <c>SKU</c>, <c>Store</c> or <c>Staff</c>.</param>
    /// <param name="file">The file, in any form that a load reads.</param>
    /// <param name="options">How to read and store it.</param>
    /// <param name="cancellationToken">Stops the load and undoes it.</param>
    /// <returns>What changed, and the keys that match nothing.</returns>
    /// <exception cref="SalesImportException">The file has no key column, no rows or a bad line. Nothing was changed.</exception>
    /// <exception cref="SalesException">The database failed or stayed locked. Nothing was changed.</exception>
    /// <example>
    /// <code>
    /// CatalogueReport report = await new CatalogueImporter(db).ImportAsync(CatalogueKind.Products, path);
    /// </code>
    /// </example>
    public async Task<CatalogueReport> ImportAsync(
        CatalogueKind kind, FeedFile file, CatalogueOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (!Enum.IsDefined(kind))
        {
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "A catalogue is of products, stores or staff.");
        }

        options ??= new();
        CatalogueFile read = await CatalogueFile.ReadAsync(kind, file, options, cancellationToken).ConfigureAwait(false);
        try
        {
            return await StoreAsync(read, options, cancellationToken).ConfigureAwait(false);
        }
        catch (DbException fault)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw db.Explain(fault);
        }
    }

    private async Task<CatalogueReport> StoreAsync(CatalogueFile file, CatalogueOptions options, CancellationToken cancellationToken)
    {
        SalesWriter writer = await SalesWriter.BeginAsync(db, onlyDate: null, options.LockTimeout, cancellationToken).ConfigureAwait(false);
        await using (writer.ConfigureAwait(false))
        {
            CatalogueKind kind = file.Columns.Kind;
            IQueryable<CatalogueEntry> catalogue = db.Catalogue.AsNoTracking().Where(entry => entry.Kind == kind);
            List<CatalogueEntry> stored = await catalogue.ToListAsync(cancellationToken).ConfigureAwait(false);
            var changes = new CatalogueChanges(file, stored, options.Replace);
            var report = new CatalogueReport(kind, file.Name, file.Read, changes.Added, changes.Changed, changes.Removed)
            {
                Attributes = file.Columns.AttributeNames,
                UnmatchedKeys = await UnmatchedKeys.FindAsync(db, kind, file.Entries, cancellationToken).ConfigureAwait(false),
                Warnings = file.Warnings,
            };
            if (report.IsUnchanged || options.DryRun)
            {
                return report;
            }

            if (options.Replace)
            {
                await catalogue.ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
            }

            await writer.SaveAsync(changes.ToSave).ConfigureAwait(false);
            await writer.CommitAsync().ConfigureAwait(false);
            return report;
        }
    }
}
