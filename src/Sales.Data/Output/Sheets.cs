using System.Globalization;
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
        var sheet = new Builder<SalesRow>();
        foreach (Facet facet in query.Facets)
        {
            sheet.Text(facet.Name, row => row.Label(facet));
        }

        foreach (Measure measure in query.Measures)
        {
            (string name, MeasureKind kind) = (measure.Name(), measure.Kind());
            sheet.Figure(name, kind, row => row[measure]);
            if (query.HasShares && kind is Number or Money)
            {
                sheet.Figure($"{name}-share", Rate, row => row.Share(measure));
            }

            if (query.Comparison is not null)
            {
                sheet.Figure($"{name}-previous", kind, row => row.Previous![measure])
                    .Figure($"{name}-change", kind, row => row.Change(measure))
                    .Figure($"{name}-change-percent", Average, row => row.PercentChange(measure));
            }
        }

        return sheet.Of(table.Total is { } total && query.Facets.Count > 0 ? table.Append(total) : table);
    }

    /// <summary>A row for each sale.</summary>
    public static Sheet ToSheet(this IEnumerable<SaleDetail> sales) => new Builder<SaleDetail>()
        .Figure("id", Number, sale => sale.Id)
        .Text("day", sale => Iso(sale.BusinessDate))
        .Text("timestamp", sale => Iso(sale.Timestamp))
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
        .Figure("line", Number, sale => sale.Line)
        .Of(sales);

    /// <summary>A row for each of those compared, under a first column named for the query's dimension.</summary>
    public static Sheet ToSheet(this IEnumerable<DiscountOutlier> outliers, Dimension by) => new Builder<DiscountOutlier>()
        .Text(by.Name(), row => row.Key)
        .Figure("count", Number, row => row.Count)
        .Figure("list-value", Money, row => row.ListValue)
        .Figure("discount", Money, row => row.Discount)
        .Figure("expected-discount", Money, row => row.ExpectedDiscount)
        .Figure("excess", Money, row => row.Excess)
        .Figure("chance", Rate, row => decimal.Round((decimal)row.Chance, 6))
        .Flag("flagged", row => row.IsFlagged)
        .Of(outliers);

    /// <summary>A row for each imported file.</summary>
    public static Sheet ToSheet(this IEnumerable<ImportRecord> imports) => new Builder<ImportRecord>()
        .Figure("id", Number, import => import.Id)
        .Text("imported-at", import => Iso(import.ImportedAt))
        .Text("source", import => import.Source)
        .Text("file", import => import.FileName)
        .Text("from", import => Iso(import.FirstDate))
        .Text("to", import => Iso(import.LastDate))
        .Figure("read", Number, import => import.Read)
        .Figure("stored", Number, import => import.Stored)
        .Figure("duplicates", Number, import => import.Duplicates)
        .Figure("skipped", Number, import => import.Skipped)
        .Figure("rejected", Number, import => import.Rejected)
        .Figure("repaired", Number, import => import.Repaired)
        .Flag("replaced", import => import.IsReplaced)
        .Of(imports);

    /// <summary>A row for each rejected line, whose <see cref="RejectedLine.Import"/> must be loaded.</summary>
    public static Sheet ToSheet(this IEnumerable<RejectedLine> lines) => new Builder<RejectedLine>()
        .Figure("import", Number, line => line.ImportId)
        .Text("file", line => line.Import.FileName)
        .Figure("line", Number, line => line.Line)
        .Text("day", line => Iso(line.BusinessDate))
        .Text("reason", line => line.Reason)
        .Text("text", line => line.Text)
        .Of(lines);

    private static string? Iso(DateOnly? date) => date?.ToString("O", CultureInfo.InvariantCulture);

    private static string? Iso(DateTime? time) => time?.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

    private sealed class Builder<T>
    {
        private readonly List<(SheetColumn Column, Func<T, object?> Cell)> _columns = [];

        public Builder<T> Text(string name, Func<T, string?> cell) => Add(new(name), cell);

        public Builder<T> Figure(string name, MeasureKind kind, Func<T, decimal?> cell) => Add(new(name, kind), row => cell(row));

        public Builder<T> Flag(string name, Func<T, bool> cell) => Add(new(name, IsFlag: true), row => cell(row));

        public Sheet Of(IEnumerable<T> rows) =>
            new(_columns.ConvertAll(column => column.Column), rows.Select(row => _columns.ConvertAll(column => column.Cell(row))));

        private Builder<T> Add(SheetColumn column, Func<T, object?> cell)
        {
            _columns.Add((column, cell));
            return this;
        }
    }
}
