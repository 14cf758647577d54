namespace Sales.Core;

/// <summary>
/// The first half of a condition, as in <c>query.Where("payment").Is("card")</c>. A key is tested as a result shows it: a month as
/// <c>2020-05</c>, a weekday by its name, and a missing value as empty text. Every condition on a query must hold.
/// </summary>
/// <typeparam name="TQuery">The kind of query.</typeparam>
public sealed class WhereClause<TQuery>
    where TQuery : FilteredQuery<TQuery>
{
    private readonly FilteredQuery<TQuery> _query;
    private readonly Facet _facet;

    internal WhereClause(FilteredQuery<TQuery> query, Facet facet)
    {
        _query = query;
        _facet = facet;
    }

    /// <summary>Returns a copy of the query limited to sales that have one of these values, in any letter case.</summary>
    public TQuery Is(params IEnumerable<string> values) => With(ConditionKind.Is, values);

    /// <summary>Returns a copy of the query without the sales that have one of these values, in any letter case.</summary>
    public TQuery IsNot(params IEnumerable<string> values) => With(ConditionKind.IsNot, values);

    /// <summary>Returns a copy of the query limited to sales whose value holds this plain text, in any letter case.</summary>
    public TQuery Contains(string text) => With(ConditionKind.Contains, [text]);

    /// <summary>Returns a copy of the query limited to sales that have one of these values, letter for letter.</summary>
    public TQuery IsExactly(params IEnumerable<string> values) => With(ConditionKind.IsExactly, values);

    private TQuery With(ConditionKind kind, IEnumerable<string> values) => _query.WithFilter(_query.Filter.And(new(_facet, kind, values)));
}
