using Microsoft.Extensions.Logging;
using Sales.Import.Inference;
using Sales.Import.Mapped;
using Sales.Import.Storing;

namespace Sales.Import;

/// <summary>
/// Loads any till's exports with no mapping. It reads them as it read the last file of their layout, or by a built-in mapping
/// that fits, or as their own arithmetic proves. <see cref="ImportReport.Reading"/> says which, and shows the proof.
/// </summary>
/// <inheritdoc cref="DailyImporter" path="/param" />
/// <example>
/// <code>
/// ImportReport report = await new InferringImporter(db).ImportAsync([path], new LoadOptions { DryRun = true });
/// shown.AddRange(report.Reading!.Proof.Concat(report.Reading.Assumptions));
/// </code>
/// </example>
public sealed class InferringImporter(SalesDbContext db, ILogger<InferringImporter>? logger = null)
{
    /// <summary>Loads files of one layout in one transaction. A dry run shows the reading and its total, and remembers nothing.</summary>
    /// <param name="files">The files, at least one.</param>
    /// <param name="options">How to treat rejected lines and days that are stored already.</param>
    /// <param name="inference">What is known of the files beforehand.</param>
    /// <param name="progress">Hears of every few thousand sales.</param>
    /// <param name="cancellationToken">Stops the load and undoes it.</param>
    /// <returns>What was stored, and how the files were read.</returns>
    /// <exception cref="SalesException">
    /// The load is refused, or the database failed. Nothing was changed. Where the files can be read in several ways, those are
    /// the <see cref="SalesImportException.Candidates"/>.
    /// </exception>
    public async Task<ImportReport> ImportAsync(
        IReadOnlyList<FeedFile> files,
        LoadOptions? options = null,
        InferenceOptions? inference = null,
        IProgress<ImportProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(files);
        ArgumentOutOfRangeException.ThrowIfZero(files.Count);
        options ??= new();
        using UnknownFiles opened = await UnknownFiles.OpenAsync(files, inference ?? new(), cancellationToken).ConfigureAwait(false);
        List<string> remembered = await RememberedAsync(cancellationToken).ConfigureAwait(false);
        FileReading reading = await Task.Run(() => opened.Read(options, remembered, inference?.Choose), cancellationToken)
            .ConfigureAwait(false);
        var run = new ImportRun(db, options, progress, cancellationToken) { Reading = reading };
        var load = new MappedLoad(run, reading.Mapping, options);
        return await load.RunAsync(opened.PreparedFor(reading.Mapping), logger).ConfigureAwait(false);
    }

    private Task<List<string>> RememberedAsync(CancellationToken cancellationToken) => db.Imports
        .Where(import => import.Mapping != null && import.UndoneAt == null)
        .GroupBy(import => import.Mapping!)
        .OrderByDescending(alike => alike.Max(import => import.Id))
        .Select(alike => alike.Key)
        .ToListAsync(cancellationToken);
}
