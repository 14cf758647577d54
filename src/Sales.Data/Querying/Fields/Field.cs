namespace Sales.Data.Querying;

/// <summary>
/// Where the text of a dimension or an attribute comes from: the first of its sources that has one for the sale, or else it is empty.
/// The database groups and filters by ids, and the texts are found in memory. That spares joins, lets a summary outlive
/// a change of name or catalogue, and matches letters alike on every database.
/// </summary>
internal sealed class Field(params IEnumerable<TextSource> sources)
{
    private readonly TextSource[] _sources = [.. sources.Where(source => !source.IsEmpty)];

    public FactColumns Columns => _sources.Aggregate(FactColumns.None, (columns, source) => columns | source.Column);

    /// <summary>The dates on which a catalogue changes some text.</summary>
    public IEnumerable<DateOnly> Changes => _sources.SelectMany(source => source.Changes);

    /// <summary>Every text that the field can give, or null if some are known only to the database.</summary>
    public HashSet<string>? Texts =>
        _sources.Any(source => source.Texts is null) ? null : [.. _sources.SelectMany(source => source.Texts!), ""];

    public bool IsEmpty => _sources is [];

    public string? Find(FactKey key, DateOnly date)
    {
        foreach (TextSource source in _sources)
        {
            if (source.Find(key, date) is { } text)
            {
                return text;
            }
        }

        return null;
    }

    public string TextOf(FactKey key, DateOnly date) => Find(key, date) ?? "";

    /// <summary>The test that keeps the facts whose text is one of those wanted.</summary>
    /// <param name="wanted">The texts.</param>
    /// <param name="emptyColumns">The columns that none of the facts has.</param>
    public FactTest IsOneOf(IReadOnlySet<string> wanted, FactColumns emptyColumns)
    {
        FactTest test = wanted.Contains("") ? FactTest.Always : FactTest.Never;
        foreach (TextSource source in _sources.Reverse().Where(source => !emptyColumns.HasFlag(source.Column)))
        {
            test = source.IsOneOf(wanted, otherwise: test);
        }

        return test;
    }
}

/// <summary>One place to look for a field's text, by one column of a fact.</summary>
internal abstract class TextSource
{
    public abstract FactColumns Column { get; }

    public virtual bool IsEmpty => false;

    public virtual IEnumerable<DateOnly> Changes => [];

    public virtual IEnumerable<string>? Texts => null;

    public abstract string? Find(FactKey key, DateOnly date);

    /// <summary>Tests that the text is one of those wanted. A fact that has none here goes by <paramref name="otherwise"/>.</summary>
    public abstract FactTest IsOneOf(IReadOnlySet<string> wanted, FactTest otherwise);
}
