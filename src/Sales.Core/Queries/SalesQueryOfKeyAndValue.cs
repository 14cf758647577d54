using System.Collections.ObjectModel;

namespace Sales.Core;

/// <summary>A named query: a <see cref="SalesQuery"/> over one dimension whose result is a dictionary in key order.</summary>
/// <typeparam name="TKey">What the sales are grouped by.</typeparam>
/// <typeparam name="TValue">What is worked out for each group.</typeparam>
public sealed class SalesQuery<TKey, TValue> : FilteredQuery<SalesQuery<TKey, TValue>>
    where TKey : notnull
{
    private readonly Func<SalesRow, TKey> _key;
    private readonly Func<SalesRow, TValue> _value;
    private SalesQuery _query;

    internal SalesQuery(SalesQuery query, Func<SalesRow, TKey> key, Func<SalesRow, TValue> value)
        : base(query.Filter)
    {
        _query = query;
        _key = key;
        _value = value;
    }

    /// <inheritdoc cref="SalesQuery.Unrounded" />
    public SalesQuery<TKey, TValue> Unrounded() => Copy(named => named._query = _query.Unrounded());

    /// <summary>Returns the composed query that this one is a name for.</summary>
    public SalesQuery AsComposed() => _query.WithFilter(Filter);

    /// <summary>Turns the result of <see cref="AsComposed"/> into this query's dictionary.</summary>
    public IReadOnlyDictionary<TKey, TValue> ToDictionary(SalesTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var result = new OrderedDictionary<TKey, TValue>(table.Count);
        foreach (SalesRow row in table)
        {
            result.Add(_key(row), _value(row));
        }

        return new ReadOnlyDictionary<TKey, TValue>(result);
    }

    /// <inheritdoc />
    public override string ToString() => AsComposed().ToString();
}
