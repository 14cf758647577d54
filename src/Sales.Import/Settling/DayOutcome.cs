namespace Sales.Import.Settling;

/// <summary>What a load does with one store's day. Any outcome that starts with Refuse refuses the whole load.</summary>
internal enum DayOutcome
{
    /// <summary>The file has no sales of the day, and the stored ones stay.</summary>
    Leave,

    /// <summary>All the file's lines are stored as new sales.</summary>
    Add,

    /// <summary>The file's lines that are stored already are passed over, and the rest are added.</summary>
    AddTheRest,

    /// <summary>The file's lines are all stored already.</summary>
    PassOver,

    /// <summary>The file was loaded before, and a later import has corrected the day since. The correction stays.</summary>
    PassOverAsOutdated,

    /// <summary>The day's takings are stored, as a built-in mapping of release 1.0 read them.</summary>
    PassOverAsOldReading,

    /// <summary>The file's lines take the place of the stored sales.</summary>
    Replace,

    /// <summary>The stored sales are displaced, and the file has none to put in their place.</summary>
    Remove,

    /// <summary>The stored sales differ from the file's, and nothing says which are right.</summary>
    RefuseDifferentSales,

    /// <summary>The same file was loaded before, and its tax or its hours were then read differently.</summary>
    RefuseDifferentReading,

    /// <summary>The same file was loaded before, with settings that put sales here.</summary>
    RefuseOtherSettings,

    /// <summary>Emptying the day looks more like a gap in the file than like a correction.</summary>
    RefuseEmptying,

    /// <summary>Lines that are said to be new may be stored ones.</summary>
    RefuseLookalikes,

    /// <summary>A line's id is stored with other content, so it is either corrected or reused.</summary>
    RefuseChangedIds,

    /// <summary>A line's id is stored on another day.</summary>
    RefuseMovedIds,

    /// <summary>The same sales are stored under another source or store.</summary>
    RefuseStoredElsewhere,

    /// <summary>Lines that are said to be mended were not rejected, or their day has been replaced since.</summary>
    RefuseUnexpectedMends,

    /// <summary>A file that may hold only mended lines would replace whole days.</summary>
    RefuseMendsAsWholeDay,

    /// <summary>Sales that a corrected setting moves would meet other stored sales.</summary>
    RefuseCrowdedMove,
}
