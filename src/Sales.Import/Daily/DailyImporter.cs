using Microsoft.Extensions.Logging;
using Sales.Import.Daily;

namespace Sales.Import;

/// <summary>Imports a trading day's four files in one transaction: all of them or, whatever goes wrong, nothing.</summary>
/// <param name="db">The database, with no transaction open.</param>
/// <param name="logger">Gets each file's counts, and any warnings.</param>
public sealed class DailyImporter(SalesDbContext db, ILogger<DailyImporter>? logger = null)
{
    /// <summary>Imports a day. The same content again changes nothing.</summary>
    /// <param name="date">The business date.</param>
    /// <param name="files">The files.</param>
    /// <param name="options">How to treat rejected lines and a day that is stored already.</param>
    /// <param name="progress">Hears of every few thousand sales.</param>
    /// <param name="cancellationToken">Stops the import and undoes it.</param>
    /// <returns>What became of each file's lines, the takings that were read, and any warnings.</returns>
    /// <exception cref="SalesException">The import is refused, or the database failed. Nothing was changed.</exception>
    /// <example>
    /// <code>
    /// var options = new ImportOptions { MaxRejects = 10 };
    /// ImportReport report = await new DailyImporter(db).ImportAsync(new DateOnly(2020, 5, 14), DailyFiles.InFolder(folder), options);
    /// </code>
    /// </example>
    public Task<ImportReport> ImportAsync(
        DateOnly date,
        DailyFiles files,
        ImportOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(files);
        return new DailyImport(db, date, options, progress, cancellationToken)
            .RunAsync(logger, files.Products, files.Stores, files.SalesOne, files.SalesTwo);
    }
}
