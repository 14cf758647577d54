using System.Text.Json.Serialization;

namespace Sales.Import;

/// <summary>What became of one file's records. Read = stored + duplicates + skipped + rejected.</summary>
/// <param name="FileName">The file.</param>
/// <param name="Read">The records read. A header is not one, and a return that is made from a receipt's refund is.</param>
/// <param name="Stored">The records stored.</param>
/// <param name="Duplicates">The records dropped because the file or the database held them already.</param>
/// <param name="Skipped">The records that are not data, such as blank rows, totals and voids.</param>
/// <param name="Rejected">The records that broke a rule.</param>
/// <param name="Repairs">How many times each named repair was made.</param>
public sealed record FileReport(
    string FileName, long Read, long Stored, long Duplicates, long Skipped, long Rejected, IReadOnlyDictionary<string, long> Repairs)
{
    /// <summary>The repairs made, of every kind.</summary>
    public long Repaired => Repairs.Values.Sum();
}

/// <summary>What an import did. The counts are the sums of <see cref="Files"/>.</summary>
public sealed class ImportReport
{
    internal ImportReport()
    {
    }

    /// <summary>The files of sales or, from an importer of products or stores, its one file.</summary>
    public IReadOnlyList<FileReport> Files { get; internal init; } = [];

    /// <summary>The records read: stored + duplicates + skipped + rejected.</summary>
    public long Read => Files.Sum(file => file.Read);

    /// <summary>The records stored.</summary>
    public long Stored => Files.Sum(file => file.Stored);

    /// <summary>The records dropped because the file or the database held them already.</summary>
    public long Duplicates => Files.Sum(file => file.Duplicates);

    /// <summary>The records that are not data, such as blank rows, totals and voids.</summary>
    public long Skipped => Files.Sum(file => file.Skipped);

    /// <summary>The records that broke a rule.</summary>
    public long Rejected => Files.Sum(file => file.Rejected);

    /// <summary>The repairs made, of every kind.</summary>
    public long Repaired => Files.Sum(file => file.Repaired);

    /// <summary>How many times each named repair was made.</summary>
    public IReadOnlyDictionary<string, long> Repairs =>
        Files.SelectMany(file => file.Repairs).AggregateBy(repair => repair.Key, 0L, (sum, repair) => sum + repair.Value).ToDictionary();

    /// <summary>The stored sales that were removed to make way for these.</summary>
    public long Replaced => StoredSales.Displaced;

    /// <summary>What became of the sales that were stored already: so many replaced, removed, moved or passed over.</summary>
    public StoredSalesEffect StoredSales { get; internal init; } = new();

    /// <summary>The id under which each file of sales was logged, for an undo. There are none after a dry run or a mere repeat.</summary>
    public IReadOnlyList<int> ImportIds { get; internal init; } = [];

    /// <summary>Whether the database held all of this already, and so was left alone.</summary>
    public bool IsUnchanged { get; internal init; }

    /// <summary>The unrounded takings of the files' sales by store name, whether they were stored now or before.</summary>
    public IReadOnlyDictionary<string, decimal> TakingsByStore { get; internal init; } = new Dictionary<string, decimal>();

    /// <summary>The ISO code of the takings' currency, or null if neither the files nor their mapping name one.</summary>
    public string? Currency { get; internal init; }

    /// <summary>The way from the files' gross sales to their net sales, with what was left out and what is estimated.</summary>
    public TakingsBreakdown Breakdown { get; internal init; } = new();

    /// <summary>How the files were read and why, if they came with no mapping.</summary>
    public FileReading? Reading { get; internal init; }

    /// <summary>What deserves a look but refused nothing.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningPhrases.Select(warning => warning.ToString())];

    /// <summary>The <see cref="Warnings"/>, with the options that they name as data.</summary>
    [JsonIgnore]
    public IReadOnlyList<Phrase> WarningPhrases { get; internal init; } = [];

    /// <summary>The first twenty problems of each file. Every rejected line is in <see cref="SalesDbContext.RejectedLines"/>.</summary>
    public IReadOnlyList<ImportProblem> Problems { get; internal init; } = [];

    /// <inheritdoc />
    public override string ToString() =>
        Invariant($"{Read} read, {Stored} stored, {Duplicates} duplicates, {Skipped} skipped, {Rejected} rejected");
}
