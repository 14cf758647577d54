using System.ComponentModel;

namespace Sales.Core;

/// <summary>
/// A query with one dimension or attribute across the top, made with <see cref="SalesQuery.Pivot"/>. Immutable.
/// Ordering, bounds and top rows choose among the pivot's rows, by each row's figures over all its columns.
/// </summary>
public sealed class PivotQuery
{
    internal PivotQuery(SalesQuery query, Facet across)
    {
        Across = across;
        Rows = query.By(query.Facets.Except([across]));
    }

    /// <summary>The query whose rows are the pivot's rows.</summary>
    public SalesQuery Rows { get; }

    /// <summary>What has a column for each of its values.</summary>
    public Facet Across { get; }

    /// <summary>The query with a row for each of the pivot's columns.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SalesQuery ColumnsQuery() => Rows.ForEveryGroupOf([Across]);

    /// <summary>The query with a row for each cell that has sales. A running total also carries on through those that have none.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SalesQuery CellsQuery()
    {
        SalesQuery cells = Rows.ForEveryGroupOf([.. Rows.Facets, Across]);
        return Rows.HasRunningTotals ? cells.WithEmptyPeriods() : cells;
    }

    /// <summary>Lays out the results of <see cref="Rows"/>, <see cref="ColumnsQuery"/> and <see cref="CellsQuery"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SalesPivot ToPivot(SalesTable rows, SalesTable columns, SalesTable cells)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(cells);
        var grid = new PivotGrid(rows, columns, cells);
        return new(this, [.. columns.Select(column => column.Label(Across))], [.. rows.Select(grid.RowOf)])
        {
            Total = rows.Total is { } total ? new(total, [.. columns]) : null,
            Notices = [.. rows.Notices.Union(columns.Notices.OfType<PartPeriod>())],
        };
    }

    /// <inheritdoc />
    public override string ToString() => $"{Rows}, with {Across} across";
}
