namespace Sales.Data.Querying;

/// <summary>One column of a catalogue. Each key's value holds from its date until the key is given another.</summary>
internal sealed class DatedValues<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, List<DatedValue>> _byKey = [];

    /// <param name="entries">Of two with the same key and date, the later counts.</param>
    public DatedValues(IEnumerable<(TKey Key, DateOnly From, TValue Value)> entries)
    {
        foreach ((TKey key, DateOnly from, TValue value) in entries.OrderBy(entry => entry.From))
        {
            _byKey.TryAdd(key, []);
            Append(_byKey[key], new(key, new(from, DateOnly.MaxValue), value));
        }
    }

    public bool IsEmpty => _byKey.Count == 0;

    public IEnumerable<DatedValue> Spans => _byKey.Values.SelectMany(spans => spans);

    public IEnumerable<DateOnly> Changes => Spans.Select(span => span.Dates.First).Where(date => date > DateOnly.MinValue);

    /// <summary>A key's value on a date, or the default if it has none yet.</summary>
    public TValue? On(TKey key, DateOnly date)
    {
        DatedValue? span = _byKey.GetValueOrDefault(key)?.FindLast(span => span.Dates.First <= date);
        return span is null ? default : span.Value;
    }

    private static void Append(List<DatedValue> spans, DatedValue next)
    {
        if (spans is [.., var same] && same.Dates.First == next.Dates.First)
        {
            spans.RemoveAt(spans.Count - 1);
        }

        if (spans is [.., var last])
        {
            // A value that is only repeated is no change, and must not keep a query from a month's summary.
            if (Equals(last.Value, next.Value) && last.Dates.Last == DateOnly.MaxValue)
            {
                return;
            }

            spans[^1] = last with { Dates = last.Dates with { Last = next.Dates.First.AddDays(-1) } };
        }

        spans.Add(next);
    }

    internal sealed record DatedValue(TKey Key, DateRange Dates, TValue Value);
}
