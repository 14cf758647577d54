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

    /// <summary>Whether a later import has replaced all of this one.</summary>
    public bool IsReplaced { get; set; }
}
