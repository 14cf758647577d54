using Sales.Import.Inference;
using Sales.Import.Mapped;

namespace Sales.Import;

/// <summary>Where the reading of a file that came with no mapping is from.</summary>
public enum ReadingOrigin
{
    /// <summary>It was worked out from the file.</summary>
    Inferred,

    /// <summary>A file of the same layout was loaded before, and this one follows it.</summary>
    Remembered,

    /// <summary>The file is the export of a till that has a built-in mapping.</summary>
    BuiltIn,
}

/// <summary>How a file that came with no mapping is read, and why.</summary>
public sealed class FileReading
{
    internal FileReading(Mapping mapping, ReadingOrigin origin)
    {
        Mapping = mapping;
        Origin = origin;
    }

    /// <summary>The reading. It is an ordinary mapping, which can be changed and given to a <see cref="MappedImporter"/>.</summary>
    public Mapping Mapping { get; }

    /// <summary>Where it is from.</summary>
    public ReadingOrigin Origin { get; }

    /// <summary>The evidence, as sentences: "Revenue is Net: Qty × Price − Discount = Net on 4,120 of 4,120 rows."</summary>
    public IReadOnlyList<string> Proof { get; internal init; } = [];

    /// <summary>What the file does not prove and was taken on trust, as sentences.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    internal string? BuiltInName { get; init; }

    /// <summary>What the import keeps, so that the next file of this layout is read alike.</summary>
    internal RememberedReading? Memory { get; init; }

    /// <summary>Works out how to read a file, with no database and so with no memory of earlier files.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">What is known of it beforehand.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The reading, with its proof.</returns>
    /// <exception cref="SalesImportException">
    /// The file cannot be read or has no sales. Or it can be read in several ways: see <see cref="SalesImportException.Candidates"/>.
    /// </exception>
    public static async Task<FileReading> InferAsync(
        FeedFile file, InferenceOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        options ??= new();
        using UnknownFiles files = await UnknownFiles.OpenAsync([file], options, cancellationToken).ConfigureAwait(false);
        return await Task.Run(() => files.Read(new(), remembered: [], options.Choose), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Writes the YAML of a file's reading. One that is in doubt is all comments, so that it cannot be used unread.</summary>
    /// <inheritdoc cref="InferAsync" path="/param" />
    /// <returns>What <see cref="ToYaml"/> gives, or the candidates and the first one's mapping as comments.</returns>
    /// <exception cref="SalesImportException">The file cannot be read, or no column could be its takings.</exception>
    public static async Task<string> SuggestAsync(
        FeedFile file, InferenceOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        using UnknownFiles files = await UnknownFiles.OpenAsync([file], options ?? new(), cancellationToken).ConfigureAwait(false);
        return await Task.Run(files.Suggest, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Writes the mapping as YAML, under its proof and assumptions as comments.</summary>
    /// <returns>Text that <see cref="Mapping.Parse"/> reads. It quotes no value from a column that the mapping does not use.</returns>
    public string ToYaml()
    {
        IEnumerable<string> comments = Proof.Concat(Assumptions.Select(assumption => $"Check: {assumption}"));
        string keys = BuiltInName is null ? MappingWriter.Write(Mapping) : BuiltInYaml(BuiltInName);
        return string.Concat(comments.Select(MappingWriter.Comment)) + keys;
    }

    // The built-in's own text keeps its comments.
    private string BuiltInYaml(string name) => MappingText.Read(name)
        .Replace($"\ncurrency: {Mapping.Load(name).Currency}", $"\ncurrency: {Mapping.Currency}", StringComparison.Ordinal);
}

/// <summary>One of several ways in which a file could be read.</summary>
/// <param name="Number">What to give as <see cref="InferenceOptions.Choose"/> to read it this way.</param>
/// <param name="Description">What sets it apart, such as "Revenue is Amount 1".</param>
/// <param name="Revenue">What the file's sales then come to. Of a large file, those of the rows that were sampled.</param>
public sealed record ReadingCandidate(int Number, string Description, decimal Revenue)
{
    /// <inheritdoc />
    public override string ToString() => Invariant($"{Number}. {Revenue:N2}: {Description}.");
}
