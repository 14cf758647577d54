namespace Sales.Import;

/// <summary>What loading a catalogue did. An entry is what the catalogue says of one key from one date.</summary>
/// <param name="Kind">What the catalogue describes.</param>
/// <param name="FileName">The file's name.</param>
/// <param name="Read">The file's rows of data.</param>
/// <param name="Added">The entries that are new.</param>
/// <param name="Changed">The entries that now say something else.</param>
/// <param name="Removed">The entries that a replacement left out.</param>
public sealed record CatalogueReport(CatalogueKind Kind, string FileName, long Read, int Added, int Changed, int Removed)
{
    /// <summary>Whether the catalogue already said all that the file does.</summary>
    public bool IsUnchanged => Added + Changed + Removed == 0;

    /// <summary>The attributes that the file gives, by the names that a query uses.</summary>
    public IReadOnlyList<string> Attributes { get; init; } = [];

    /// <summary>The keys that match no sale or store. They are stored all the same, for the sales that come later.</summary>
    public IReadOnlyList<UnmatchedValue> UnmatchedKeys { get; init; } = [];

    /// <summary>What is worth a look, such as a column that had to be given another name.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
