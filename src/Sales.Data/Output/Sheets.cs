using static Sales.Core.MeasureKind;

namespace Sales.Data.Output;

/// <summary>Lays each kind of result out as a <see cref="Sheet"/>. The columns' names are part of the tools' contract.</summary>
public static class Sheets
{
    /// <summary>A column for each dimension and measure, then any shares and comparisons. A grand total is the last row.</summary>
    public static Sheet ToSheet(this SalesTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        SalesQuery query = table.Query;
        var sheet = new SheetBuilder<SalesRow>();
        foreach (AnswerColumn column in AnswerColumns.Keys(query).Concat(AnswerColumns.Figures(query)))
        {
            sheet.Add(column.Column, column.CellOf);
        }

        return sheet.Of(table.Total is { } total && query.Facets.Count > 0 ? table.Append(total) : table);
    }

    /// <summary>
    /// The rows' keys, then a column for each value across the top, such as <c>2020-05</c>. With several figures it has one for each,
    /// such as <c>2020-05 revenue</c>. Totals are the last row and the last columns.
    /// </summary>
    public static Sheet ToSheet(this SalesPivot pivot)
    {
        ArgumentNullException.ThrowIfNull(pivot);
        SalesQuery query = pivot.Query.Rows;
        AnswerColumn[] figures = [.. AnswerColumns.Figures(query)];
        var sheet = new SheetBuilder<PivotRow>();
        foreach (AnswerColumn key in AnswerColumns.Keys(query))
        {
            sheet.Add(key.Column, row => key.CellOf(row.Overall));
        }

        foreach ((int index, string value) in pivot.Columns.Index())
        {
            AddFigures(HeadingOf(value, pivot.Query.Across), row => row.Cells[index]);
        }

        // A pivot of no sales has no columns, and a sheet needs one.
        if (query.HasTotal || pivot.Columns.Count == 0)
        {
            AddFigures(nameof(RowKind.Total), row => row.Overall);
        }

        return sheet.Of(pivot.Total is { } total && query.Facets.Count > 0 ? pivot.Rows.Append(total) : pivot.Rows);

        void AddFigures(string heading, Func<PivotRow, SalesRow> cellOf)
        {
            foreach (AnswerColumn figure in figures)
            {
                string name = figures.Length == 1 ? heading : $"{heading} {figure.Column.Name}";
                sheet.Add(figure.Column with { Name = name }, row => figure.CellOf(cellOf(row)));
            }
        }
    }

    /// <summary>A row for each sale.</summary>
    public static Sheet ToSheet(this IEnumerable<SaleDetail> sales) => SaleColumns().Of(sales);

    /// <summary>A row for each sale, with its category, tax, hour and local time after the usual columns.</summary>
    public static Sheet ToDetailedSheet(this IEnumerable<SaleDetail> sales) => SaleColumns()
        .Text("category", sale => sale.Category)
        .Figure("tax", Money, sale => sale.Tax)
        .Whole("hour", sale => sale.LocalHour)
        .Time("local-time", SheetTime.TimeOfDay, sale => sale.LocalTime is { } time ? sale.BusinessDate.ToDateTime(time) : null)
        .Of(sales);

    /// <summary>A row for each of those compared, under a first column named for the query's dimension.</summary>
    public static Sheet ToSheet(this IEnumerable<DiscountOutlier> outliers, Dimension by) => new SheetBuilder<DiscountOutlier>()
        .Text(by.Name(), row => row.Key)
        .Whole("count", row => row.Count)
        .Figure("list-value", Money, row => row.ListValue)
        .Figure("discount", Money, row => row.Discount)
        .Figure("expected-discount", Money, row => row.ExpectedDiscount)
        .Figure("excess", Money, row => row.Excess)
        .Figure("chance", Rate, row => decimal.Round((decimal)row.Chance, 6))
        .Flag("flagged", row => row.IsFlagged)
        .Of(outliers);

    /// <summary>A row for each imported file.</summary>
    public static Sheet ToSheet(this IEnumerable<ImportRecord> imports) => new SheetBuilder<ImportRecord>()
        .Whole("id", import => import.Id)
        .Time("imported-at", SheetTime.Utc, import => import.ImportedAt)
        .Text("source", import => import.Source)
        .Text("file", import => import.FileName)
        .Date("from", import => import.FirstDate)
        .Date("to", import => import.LastDate)
        .Whole("read", import => import.Read)
        .Whole("stored", import => import.Stored)
        .Whole("duplicates", import => import.Duplicates)
        .Whole("skipped", import => import.Skipped)
        .Whole("rejected", import => import.Rejected)
        .Whole("repaired", import => import.Repaired)
        .Flag("replaced", import => import.IsReplaced)
        .Flag("undone", import => import.UndoneAt is not null)
        .Of(imports);

    /// <summary>A row for each rejected line, whose <see cref="RejectedLine.Import"/> must be loaded.</summary>
    public static Sheet ToSheet(this IEnumerable<RejectedLine> lines) => new SheetBuilder<RejectedLine>()
        .Whole("import", line => line.ImportId)
        .Text("file", line => line.Import.FileName)
        .Whole("line", line => line.Line)
        .Date("day", line => line.BusinessDate)
        .Text("reason", line => line.Reason)
        .Text("text", line => line.Text)
        .Of(lines);

    // A program that reads the column Total must never get a store of that name instead.
    private static string HeadingOf(string value, Facet across) => value switch
    {
        "" => "(none)",
        nameof(RowKind.Total) => $"{value} ({across})",
        _ => value,
    };

    private static SheetBuilder<SaleDetail> SaleColumns() => new SheetBuilder<SaleDetail>()
        .Whole("id", sale => sale.Id)
        .Date("day", sale => sale.BusinessDate)
        .Time("timestamp", SheetTime.Utc, sale => sale.Timestamp)
        .Text("store", sale => sale.Store)
        .Text("staff", sale => sale.StaffId.Value)
        .Text("sku", sale => sale.Sku.Value)
        .Text("product", sale => sale.Product)
        .Figure("quantity", Number, sale => sale.Quantity)
        .Figure("list-value", Money, sale => sale.ListValue)
        .Figure("sold-for", Money, sale => sale.SoldFor)
        .Text("receipt", sale => sale.Receipt)
        .Text("source", sale => sale.Source)
        .Text("file", sale => sale.FileName)
        .Whole("line", sale => sale.Line);
}
