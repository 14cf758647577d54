using Sales.Import.Checking;
using Sales.Import.Storing;

namespace Sales.Import.Settling;

/// <summary>A file whose sales are in the transaction but not yet settled, and the stores and dates for which it speaks.</summary>
internal sealed class Claim
{
    /// <param name="run">The import.</param>
    /// <param name="files">The file. Only a day that the Python tool stored is claimed by two files together.</param>
    /// <param name="storeName">Names a store for a message.</param>
    public Claim(ImportRun run, IReadOnlyList<StoredFile> files, Func<int, string> storeName)
    {
        Run = run;
        Files = files;
        StoreName = storeName;
        OwnIds = [.. files.Select(file => file.Record.Id)];
        Sources = [.. files.Select(file => file.Record.Source)];
        foreach (StoredFile file in files)
        {
            Coverage.Add(file.Coverage);
        }
    }

    public ImportRun Run { get; }

    public IReadOnlyList<StoredFile> Files { get; }

    public Func<int, string> StoreName { get; }

    public int[] OwnIds { get; }

    /// <summary>The sources whose stored sales the file is set against.</summary>
    public string[] Sources { get; init; }

    /// <summary>Whether the file speaks for every store on its date, those that it leaves out included.</summary>
    public bool IsForEveryStore { get; init; }

    /// <summary>Whether the source is one that a built-in mapping fills, which release 1.0 may have read otherwise.</summary>
    public bool HasSourceOfBuiltInMapping { get; init; }

    /// <summary>The rejected lines that the load says it mends.</summary>
    public MendedRejects? Mended { get; init; }

    public Coverage Coverage { get; } = new();

    public ImportRecord Record => Files[0].Record;

    public string FileName => Record.FileName;

    public LoadOptions Options => Run.LoadOptions;

    public SalesDbContext Db => Run.Db;

    public CancellationToken CancellationToken => Run.CancellationToken;

    /// <summary>The file's records that are, or should have been, sales.</summary>
    public long LineCount => Files.Sum(file => file.Counts.Accepted + file.Counts.Rejected);

    public bool HasRejects => Files.Any(file => file.Counts.Rejected > 0);

    public bool Covers(StoreDay day) => Coverage.Spans(day.Date) && CoversStore(day.StoreId);

    public bool CoversStore(int storeId) => IsForEveryStore || Coverage.Stores.Contains(storeId);

    public string Describe(StoreDay day) => Invariant($"{Sources[^1]}, {Wording.Quote(StoreName(day.StoreId))}, {day.Date:O}");
}
