namespace Sales.Data.Querying;

/// <summary>Runs the three queries of a pivot: its rows, its columns and its cells.</summary>
internal static class PivotRun
{
    private const int MostColumns = 1_000;
    private const int MostCells = 1_000_000;

    public static async Task<SalesPivot> RunAsync(SalesDbContext db, PivotQuery asked, int maxRows, CancellationToken cancellationToken)
    {
        QueryChecks.Require(asked);
        PivotQuery pivot = asked.Rows.WithFilter(asked.Rows.Filter.WithDatesFixed()).Pivot(asked.Across);
        SalesTable columns = await pivot.ColumnsQuery().RunAsync(db, cancellationToken).ConfigureAwait(false);
        SalesTable rows = await pivot.Rows.RunCappedAsync(db, maxRows, cancellationToken).ConfigureAwait(false);
        if (columns.Count > MostColumns || (long)columns.Count * rows.Count > MostCells)
        {
            string size = FormattableString.Invariant($"{rows.Count:N0} rows of {columns.Count:N0} columns");
            string limit = FormattableString.Invariant($"{MostColumns:N0} columns and {MostCells:N0} cells");
            throw new QueryParameterException(
                "pivot", $"That gives {size}, and a pivot can have {limit}. Narrow the filters, or put something else across.");
        }

        SalesTable cells = await pivot.CellsQuery().RunAsync(db, cancellationToken).ConfigureAwait(false);
        return pivot.ToPivot(rows, columns, cells);
    }
}
