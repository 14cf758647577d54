namespace Sales.Import.Settling;

/// <summary>Which setting a load corrects, when it replaces an earlier import of the same file.</summary>
internal enum Correction
{
    None,

    /// <summary>The sales go to another store.</summary>
    Store,

    /// <summary>The sales stay in their store, with other dates, times or amounts.</summary>
    WithinStore,
}

/// <summary>All that is known about one source's sales for one store and business date, in the database and in a file.</summary>
internal readonly record struct DayFacts
{
    public ImportKind Kind { get; init; }

    /// <summary>With a correction, the earlier import's sales have been taken away and are not among those stored.</summary>
    public Correction Correction { get; init; }

    /// <summary>Whether the user insists that lines which look like stored sales are other sales.</summary>
    public bool KeepsBoth { get; init; }

    /// <summary>Whether an id that comes again can only be the same sale, as when an app retries.</summary>
    public bool HasUniqueIds { get; init; }

    /// <summary>The file's sales of the day.</summary>
    public long Lines { get; init; }

    /// <summary>The stored sales of the day.</summary>
    public long Stored { get; init; }

    /// <summary>The lines whose id is stored, with the same content.</summary>
    public long KnownIds { get; init; }

    /// <summary>The lines whose id is stored, with other content.</summary>
    public long ChangedIds { get; init; }

    /// <summary>The lines whose id is stored on another day.</summary>
    public long MovedIds { get; init; }

    /// <summary>Whether such an id may only have been used again, and its old day is one that the file does not replace.</summary>
    public bool IsMoveInDoubt { get; init; }

    /// <summary>The lines that have the content of a stored sale, where ids cannot tell whether they are that sale.</summary>
    public long Lookalikes { get; init; }

    /// <summary>Whether a lookalike has a time, a receipt or an id, so that it is unlikely to be alike by chance.</summary>
    public bool AreLookalikesMarked { get; init; }

    /// <summary>Whether the lines are exactly the sales that one import supplied.</summary>
    public bool IsOneImportsPart { get; init; }

    /// <summary>Whether the lines include all the sales that some import supplied.</summary>
    public bool IncludesOneImportsPart { get; init; }

    /// <summary>Whether lines that are otherwise stored have another tax, or another hour on the store's clock.</summary>
    public bool HasOtherTaxOrHour { get; init; }

    /// <summary>Whether lines that are otherwise stored have another name, category or attribute, or an id where there was none.</summary>
    public bool HasOtherDetails { get; init; }

    /// <summary>Whether a built-in mapping of release 1.0 stored the day, with the file's takings. It kept voids, and no tax.</summary>
    public bool HasOldReadingOfSameTakings { get; init; }

    /// <summary>Whether the stored sales that the file lacks are the mends of lines that it has as faulty as they were before.</summary>
    public bool LacksOnlyMends { get; init; }

    /// <summary>Whether some stored sales came as a part of the day, and so can be alike without being the same.</summary>
    public bool HasAppendedSales { get; init; }

    /// <summary>Whether an earlier file of the same load has the day too. Nothing says which file is the later export.</summary>
    public bool IsFromThisLoad { get; init; }

    /// <summary>Whether the very same file has been loaded before.</summary>
    public bool IsSameFile { get; init; }

    /// <summary>Whether the lines are exactly the sales that the same file supplied or shared then.</summary>
    public bool IsAsLoadedBefore { get; init; }

    /// <summary>Whether a later import has displaced the sales that the same file supplied or shared then.</summary>
    public bool WasCorrectedSince { get; init; }

    /// <summary>Whether the same file put sales here, under settings that may not be today's.</summary>
    public bool WasFilledUnderOtherSettings { get; init; }

    /// <summary>Whether the same file had other settings, and the correction of an overlapping file has moved all its sales.</summary>
    public bool WasMovedAlong { get; init; }

    /// <summary>Whether a replace has found that the day had no sales after all.</summary>
    public bool WasEmptied { get; init; }

    /// <summary>Whether the file may simply be missing the day.</summary>
    public bool IsEmptyingInDoubt { get; init; }

    /// <summary>Whether the same sales are stored under another source or store.</summary>
    public bool IsStoredElsewhere { get; init; }

    /// <summary>Whether all the stored sales were loaded before the import that is being corrected.</summary>
    public bool IsOlderThanCorrected { get; init; }

    /// <summary>Whether every lookalike came here with an overlapping file, which took the corrected import's sales along.</summary>
    public bool AreLookalikesMovedAlready { get; init; }

    /// <summary>The rejected lines of the import being mended that are, or may be, of this day. A replace of the day leaves none.</summary>
    public long RejectsToMend { get; init; }

    /// <summary>Whether a lookalike is of a sale that another import may have stored in the rejected line's place.</summary>
    public bool MayBeMendedAlready { get; init; }

    /// <summary>Whether the file mends an import, and has no more lines than that import has rejects.</summary>
    public bool MayHoldOnlyMends { get; init; }

    public bool IsAllStored => KnownIds + Lookalikes == Lines;

    public bool IsSame => IsAllStored && Lines == Stored;

    public bool KeepsAllStored => KnownIds + Lookalikes == Stored;
}
