using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>The result of a <see cref="SalesQuery"/>: its rows, in order.</summary>
/// <param name="query">The query that asked.</param>
/// <param name="rows">The rows.</param>
[JsonConverter(typeof(ResultJsonConverter<SalesTable>))]
public sealed class SalesTable(SalesQuery query, IList<SalesRow> rows) : ReadOnlyCollection<SalesRow>(rows)
{
    /// <summary>The query that asked.</summary>
    public SalesQuery Query => query;

    /// <summary>The grand total, if the query asks for one.</summary>
    public SalesRow? Total { get; init; }

    /// <summary>The earlier dates, if the query is a comparison.</summary>
    public Period? PreviousPeriod { get; init; }

    /// <summary>Why the answer may not be what it seems, such as a filter's value that matches nothing. Usually empty.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>The tables that the figures were summed from: summaries, <c>Sales</c>, or both.</summary>
    public IReadOnlyList<string> AnsweredFrom { get; init; } = [];

    /// <inheritdoc />
    public override string ToString() => Descriptions.Of(this);
}
