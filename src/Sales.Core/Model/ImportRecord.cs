namespace Sales.Core;

/// <summary>The history of one imported file of sales. Read = stored + duplicates + skipped + rejected.</summary>
public sealed class ImportRecord
{
    /// <summary>The key, which the database generates.</summary>
    public int Id { get; set; }

    /// <summary>The feed's name: one of <see cref="DailySources"/>, or a mapping's <c>source</c>.</summary>
    public string Source { get; set; } = "";

    /// <summary>The file's name, without its folder.</summary>
    public string FileName { get; set; } = "";

    /// <summary>When the import began, in UTC.</summary>
    public DateTime ImportedAt { get; set; }

    /// <summary>The first business date that the file covers, or null if it names none.</summary>
    public DateOnly? FirstDate { get; set; }

    /// <summary>The last business date that the file covers, or null if it names none.</summary>
    public DateOnly? LastDate { get; set; }

    /// <summary>The currency's ISO code, where the feed names one.</summary>
    public string? Currency { get; set; }

    /// <summary>
    /// The minutes past the hour on the stores' clocks when UTC is on the hour: 0 in most places, and 30 in India. With a sale's
    /// timestamp and local hour it gives the local time. Null where the file's lines differ in it, and for an import of format 1.
    /// </summary>
    public int? ClockMinutes { get; set; }

    /// <summary>The file's header line, under which its rejected lines can be loaded again. Null for JSON.</summary>
    public string? Header { get; set; }

    /// <summary>A hash of a mapped file's content, by which the same file is known again.</summary>
    public string? ContentHash { get; set; }

    /// <summary>The YAML of the mapping that was worked out for a file which came with none.</summary>
    public string? Mapping { get; set; }

    /// <summary>The records read.</summary>
    public long Read { get; set; }

    /// <summary>The sales stored.</summary>
    public long Stored { get; set; }

    /// <summary>The records dropped because the file or the database held them already.</summary>
    public long Duplicates { get; set; }

    /// <summary>The records that are not sales, such as blank rows, totals and voids.</summary>
    public long Skipped { get; set; }

    /// <summary>The records that broke a rule.</summary>
    public long Rejected { get; set; }

    /// <summary>The repairs made to records that were accepted.</summary>
    public long Repaired { get; set; }

    /// <summary>Whether nothing of this import counts any longer, because a later one replaced all of it or it was undone.</summary>
    public bool IsReplaced { get; set; }

    /// <summary>The id of the import that replaced the last of this one, where that is known.</summary>
    public int? ReplacedBy { get; set; }

    /// <summary>When the import was undone, in UTC, or null if it has not been.</summary>
    public DateTime? UndoneAt { get; set; }

    /// <summary>How it treated stored sales. It is null for an import from before format 2, of which no history was kept.</summary>
    public ImportKind? Kind { get; set; }

    /// <summary>The settings that chose each line's store and date, by which a correction of them is recognised.</summary>
    public string? Placement { get; set; }

    /// <summary>The id of the import of the same file whose sales this one moved, if it corrected a setting.</summary>
    public int? MovedFrom { get; set; }

    /// <summary>The stored sales that it displaced, and that undoing it should bring back.</summary>
    public long Displaced { get; set; }

    /// <summary>The displaced sales that came from other files, and that this import's file did not hold again.</summary>
    public long Dropped { get; set; }
}
