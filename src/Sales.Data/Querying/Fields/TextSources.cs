namespace Sales.Data.Querying;

/// <summary>A column that holds the text itself.</summary>
/// <param name="column">The column.</param>
/// <param name="parse">Turns a text into the column's type.</param>
internal sealed class OwnText<T>(KeyColumn<T> column, Func<string, T> parse) : TextSource
    where T : notnull
{
    public override FactColumns Column => column.Flag;

    public override string? Find(FactKey key, DateOnly date) => column.Read(key).ToString() is { Length: > 0 } text ? text : null;

    public override FactTest IsOneOf(IReadOnlySet<string> wanted, FactTest otherwise)
    {
        FactTest isWanted = FactTest.IsIn(column.InSql, [.. wanted.Where(text => text.Length > 0).Select(parse)]);
        FactTest isEmpty = FactTest.IsIn(column.InSql, [parse("")]);
        return isWanted.Or(isEmpty.And(otherwise));
    }
}

/// <summary>Texts by id.</summary>
/// <param name="column">The column that holds the id.</param>
/// <param name="texts">The texts.</param>
/// <param name="ofUnknownId">What to show for an id that is missing, as a SQL client with foreign keys off can leave one.</param>
internal sealed class TextById(KeyColumn<int> column, IReadOnlyDictionary<int, string> texts, Func<int, string>? ofUnknownId = null)
    : TextSource
{
    public override FactColumns Column => column.Flag;

    public override bool IsEmpty => texts.Count == 0 && ofUnknownId is null;

    public override IEnumerable<string> Texts => texts.Values;

    public override string? Find(FactKey key, DateOnly date)
    {
        int id = column.Read(key);
        return texts.GetValueOrDefault(id) ?? ofUnknownId?.Invoke(id);
    }

    public override FactTest IsOneOf(IReadOnlySet<string> wanted, FactTest otherwise)
    {
        // Where a fact with no text passes, one list of the ids that fail says it all.
        if (otherwise == FactTest.Always)
        {
            return Where(text => !wanted.Contains(text)).Not();
        }

        FactTest hasNoText = Where(_ => true).Not();
        return Where(wanted.Contains).Or(otherwise.And(hasNoText));
    }

    private FactTest Where(Func<string, bool> isKept) =>
        FactTest.IsIn(column.InSql, [.. texts.Where(text => isKept(text.Value)).Select(text => text.Key)]);
}

/// <summary>Texts from a catalogue, which can change from a date.</summary>
internal sealed class CatalogueText<T>(KeyColumn<T> column, DatedValues<T, string> texts) : TextSource
    where T : notnull
{
    public override FactColumns Column => column.Flag;

    public override bool IsEmpty => texts.IsEmpty;

    public override IEnumerable<DateOnly> Changes => texts.Changes;

    public override IEnumerable<string> Texts => texts.Spans.Select(span => span.Value);

    public override string? Find(FactKey key, DateOnly date) => texts.On(column.Read(key), date);

    public override FactTest IsOneOf(IReadOnlySet<string> wanted, FactTest otherwise)
    {
        FactTest hasNoText = Where(_ => true).Not();
        return Where(wanted.Contains).Or(otherwise.And(hasNoText));
    }

    private FactTest Where(Func<string, bool> isKept) => FactTest.AnyOf(
    [
        .. texts.Spans.Where(span => isKept(span.Value)).GroupBy(span => span.Dates, span => span.Key)
            .Select(keys => FactTest.IsIn(column.InSql, [.. keys]).And(FactTest.IsOn(keys.Key))),
    ]);
}
