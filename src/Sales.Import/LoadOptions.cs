namespace Sales.Import;

/// <summary>How a load through a mapping behaves.</summary>
public sealed record LoadOptions : ImportOptions
{
    /// <summary>The business date of every line. It is needed where no column gives one; a line that names another is rejected.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Whether sales that differ from those stored are added to them, rather than refused or put in their place.</summary>
    public bool Append { get; init; }

    /// <summary>
    /// The id of an earlier import whose rejected lines these files mend. The lines are added and come off the list of rejects,
    /// so that they cannot be mended and loaded twice.
    /// </summary>
    public int? Mends { get; init; }

    /// <summary>
    /// Whether the one file holds all the source's sales for <see cref="Date"/>, so that a store it leaves out sold nothing.
    /// If that store has sales stored, the load is refused unless <see cref="AllowEmpty"/> is set.
    /// </summary>
    public bool IsWholeDay { get; init; }

    /// <summary>Whether a replace may empty a store's day, or many, where the file might simply be missing them.</summary>
    public bool AllowEmpty { get; init; }

    /// <summary>
    /// Whether to insist that lines which look like stored sales, of this source or another, are other sales. A line is then passed
    /// over only if its id is stored with the same content, or its whole day is and the load does not append.
    /// </summary>
    public bool KeepBoth { get; init; }

    /// <summary>Whether the source never uses an id twice in a day, so that not even <see cref="KeepBoth"/> stores one again.</summary>
    internal bool HasUniqueIds { get; init; }
}
