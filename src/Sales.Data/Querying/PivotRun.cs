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
        var columnLimit = new RowLimit(MostColumns, count => TooLarge($"at least {count:N0} columns"));
        SalesTable columns = await QueryRun.RunAsync(db, pivot.ColumnsQuery(), columnLimit, cancellationToken).ConfigureAwait(false);
        SalesTable rows = await QueryRun.RunAsync(db, pivot.Rows, LimitOfRows(columns.Count, maxRows), cancellationToken)
            .ConfigureAwait(false);
        SalesTable cells = await pivot.CellsQuery().RunAsync(db, cancellationToken).ConfigureAwait(false);
        return pivot.ToPivot(rows, columns, cells);
    }

    private static RowLimit LimitOfRows(int columns, int maxRows)
    {
        int rowsThatFit = MostCells / Math.Max(1, columns);
        if (maxRows <= rowsThatFit)
        {
            return RowLimit.Of(maxRows);
        }

        return new(rowsThatFit, rows => TooLarge($"at least {rows:N0} rows of {columns:N0} columns"));
    }

    private static QueryParameterException TooLarge(FormattableString size)
    {
        string limit = FormattableString.Invariant($"{MostColumns:N0} columns and {MostCells:N0} cells");
        return new(
            "pivot",
            $"That gives {FormattableString.Invariant(size)}, and a pivot can have {limit}. " +
            "Narrow the filters, or put something else across.");
    }
}
