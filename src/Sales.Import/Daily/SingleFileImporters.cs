using Microsoft.Extensions.Logging;
using Sales.Import.Daily;

namespace Sales.Import;

/// <summary>Imports a day's prices alone. Replacing them leaves the sales that are stored as they were.</summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class ProductImporter(SalesDbContext db, ILogger<ProductImporter>? logger = null)
{
    /// <summary>Imports the prices of a business date.</summary>
    /// <inheritdoc cref="DailyImporter.ImportAsync" path="/returns|/exception" />
    public Task<ImportReport> ImportAsync(
        DateOnly date,
        FeedFile file,
        ImportOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new DailyImport(db, date, options, progress, cancellationToken)
            .RunAsync(logger, products: file ?? throw new ArgumentNullException(nameof(file)));
}

/// <summary>Imports the stores alone. A store that the file leaves out stays.</summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class StoreImporter(SalesDbContext db, ILogger<StoreImporter>? logger = null)
{
    /// <summary>Imports the stores as they stood on a business date. An older date does not undo a newer name.</summary>
    /// <inheritdoc cref="DailyImporter.ImportAsync" path="/returns|/exception" />
    public Task<ImportReport> ImportAsync(
        DateOnly date,
        FeedFile file,
        ImportOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new DailyImport(db, date, options, progress, cancellationToken)
            .RunAsync(logger, stores: file ?? throw new ArgumentNullException(nameof(file)));
}

/// <summary>Imports a day of the first till system alone. The day's prices and the stores must be stored already.</summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class SalesOneImporter(SalesDbContext db, ILogger<SalesOneImporter>? logger = null)
{
    /// <summary>Imports the source's sales of a business date.</summary>
    /// <inheritdoc cref="DailyImporter.ImportAsync" path="/returns|/exception" />
    public Task<ImportReport> ImportAsync(
        DateOnly date,
        FeedFile file,
        ImportOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new DailyImport(db, date, options, progress, cancellationToken)
            .RunAsync(logger, salesOne: file ?? throw new ArgumentNullException(nameof(file)));
}

/// <summary>Imports a day of the second till system alone. The day's prices and the stores must be stored already.</summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class SalesTwoImporter(SalesDbContext db, ILogger<SalesTwoImporter>? logger = null)
{
    /// <summary>Imports the source's sales of a business date.</summary>
    /// <inheritdoc cref="DailyImporter.ImportAsync" path="/returns|/exception" />
    public Task<ImportReport> ImportAsync(
        DateOnly date,
        FeedFile file,
        ImportOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new DailyImport(db, date, options, progress, cancellationToken)
            .RunAsync(logger, salesTwo: file ?? throw new ArgumentNullException(nameof(file)));
}
