using Microsoft.Extensions.Logging;
using Sales.Import.FromCode;

namespace Sales.Import;

/// <summary>
/// Stores the sales that an app has as objects, with the checks, report and promises of a mapped load. The sales are read once,
/// in constant memory and before the database is locked, so they may come from a query on the same connection.
/// </summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class SaleImporter(SalesDbContext db, ILogger<MappedImporter>? logger = null)
{
    private static readonly LoadOptions AsTheyHappen = new() { Append = true, KeepBoth = true, HasUniqueIds = true };

    /// <summary>
    /// Adds sales as they happen, such as one order's. Sales that look alike are all kept, and a line whose
    /// <see cref="NewSale.Id"/> is stored already is passed over, so a call can safely be retried.
    /// </summary>
    /// <param name="source">The source, or just its name.</param>
    /// <param name="sales">The sales, which are all stored or none.</param>
    /// <param name="cancellationToken">Stops the import and undoes it.</param>
    /// <returns>What became of the sales.</returns>
    /// <exception cref="SalesException">
    /// A sale breaks a rule or has the id of a different one, or the database failed. Nothing was changed.
    /// </exception>
    /// <example>
    /// <code>
    /// var sale = new NewSale("Cambridge", "TEA", 3.20m, DateTimeOffset.Now) { Id = "1001-1" };
    /// await new SaleImporter(db).RecordAsync("web-shop", [sale]);
    /// </code>
    /// </example>
    public Task<ImportReport> RecordAsync(SaleSource source, IEnumerable<NewSale> sales, CancellationToken cancellationToken = default) =>
        ImportAsync(source, sales, AsTheyHappen, progress: null, cancellationToken);

    /// <summary>Loads sales as it would a file of them: a store's day that is stored already is not added again.</summary>
    /// <param name="source">The source, or just its name.</param>
    /// <param name="sales">The sales. A problem's line is its sale's place among them, from 1.</param>
    /// <param name="options">How to treat rejected lines and days that are stored already.</param>
    /// <param name="progress">Hears of every few thousand sales.</param>
    /// <param name="cancellationToken">Stops the import and undoes it.</param>
    /// <returns>What became of the sales.</returns>
    /// <exception cref="SalesException">The import is refused, or the database failed. Nothing was changed.</exception>
    public Task<ImportReport> ImportAsync(
        SaleSource source,
        IEnumerable<NewSale> sales,
        LoadOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sales);
        return ImportAsync(source, sales.ToAsyncEnumerable(), options, progress, cancellationToken);
    }

    /// <inheritdoc cref="ImportAsync(SaleSource, IEnumerable{NewSale}, LoadOptions, IProgress{ImportProgress}, CancellationToken)" />
    public async Task<ImportReport> ImportAsync(
        SaleSource source,
        IAsyncEnumerable<NewSale> sales,
        LoadOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentException.ThrowIfNullOrWhiteSpace(source.Name, nameof(source));
        ArgumentNullException.ThrowIfNull(sales);

        using var spool = new SaleSpool();
        await foreach (NewSale sale in sales.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            spool.Add(sale ?? throw new ArgumentException("One of the sales is null.", nameof(sales)));
        }

        return await new MappedImporter(db, logger)
            .ImportAsync(spool.MappingFor(source), spool.Finish(), options, progress, cancellationToken).ConfigureAwait(false);
    }
}
