using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>The result of a <see cref="PivotQuery"/>.</summary>
/// <param name="Query">The query that asked.</param>
/// <param name="Columns">The heading of each column, in key order.</param>
/// <param name="Rows">The rows, in order.</param>
public sealed record SalesPivot([property: JsonIgnore] PivotQuery Query, IReadOnlyList<string> Columns, IReadOnlyList<PivotRow> Rows)
{
    /// <summary>The total of each column and the grand total, if the query asks for a total.</summary>
    public PivotRow? Total { get; init; }

    /// <inheritdoc cref="SalesTable.Notices" />
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <inheritdoc />
    public override string ToString() => FormattableString.Invariant($"{Rows.Count} rows, {Columns.Count} columns of {Query.Across}");
}

/// <summary>A row of a <see cref="SalesPivot"/>.</summary>
/// <param name="Overall">The row's keys, and its figures over all the columns.</param>
/// <param name="Cells">The figures under each of <see cref="SalesPivot.Columns"/>. A cell without sales holds zeros.</param>
public sealed record PivotRow(SalesRow Overall, IReadOnlyList<SalesRow> Cells);
