namespace Sales.Core;

/// <summary>What an import was told about the sales that were stored already.</summary>
public enum ImportKind
{
    /// <summary>A plain load: the file has whole days, and any that are stored must be the same.</summary>
    Load,

    /// <summary>The file has further sales of its days.</summary>
    Append,

    /// <summary>The file has whole days, which take the place of those stored.</summary>
    Replace,

    /// <summary>The file has an earlier import's rejected lines, mended.</summary>
    Mend,
}
