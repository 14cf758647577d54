using Microsoft.Extensions.Logging;
using Sales.Import.Mapped;

namespace Sales.Import;

/// <summary>Loads any till's exports through a <see cref="Mapping"/>, in one transaction. They can span many days and stores.</summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
public sealed class MappedImporter(SalesDbContext db, ILogger<MappedImporter>? logger = null)
{
    /// <summary>Loads files in turn. A store's day that is stored already with the same content is passed over.</summary>
    /// <param name="mapping">How to read them.</param>
    /// <param name="files">The files, at least one.</param>
    /// <param name="options">How to treat rejected lines and days that are stored already.</param>
    /// <param name="progress">Hears of every few thousand sales.</param>
    /// <param name="cancellationToken">Stops the load and undoes it.</param>
    /// <returns>What became of each file's lines, the takings that were read, and any warnings.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="files"/> is empty.</exception>
    /// <exception cref="SalesException">The load is refused, or the database failed. Nothing was changed.</exception>
    public Task<ImportReport> ImportAsync(
        Mapping mapping,
        IReadOnlyList<FeedFile> files,
        LoadOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mapping);
        ArgumentNullException.ThrowIfNull(files);
        ArgumentOutOfRangeException.ThrowIfZero(files.Count);
        options ??= new();
        return new MappedLoad(new(db, options, progress, cancellationToken), mapping, options).RunAsync(files, logger);
    }

    /// <summary>Loads one file.</summary>
    /// <returns>What became of its lines, the takings that were read, and any warnings.</returns>
    /// <exception cref="SalesException">The load is refused, or the database failed. Nothing was changed.</exception>
    /// <example>
    /// <code>
    /// ImportReport report = await new MappedImporter(db).ImportAsync(mapping, path, options);
    /// </code>
    /// </example>
    public Task<ImportReport> ImportAsync(
        Mapping mapping,
        FeedFile file,
        LoadOptions? options = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        return ImportAsync(mapping, [file], options, progress, cancellationToken);
    }
}
