using Sales.Data.Output;

namespace Sales.Cli.Printing;

/// <summary>A query's result as the tool shows it: a sheet, the marks that a table adds for a reader, and the notices.</summary>
internal sealed record Answer(Sheet Sheet, TableStyle Style, IReadOnlyList<Notice> Notices)
{
    private const string PartMark = " (part)";

    /// <summary>Each row's share of revenue whose cost is known, if some row's margin leaves sales out and no column says so.</summary>
    private decimal?[]? CostCoverage { get; init; }

    private IReadOnlyList<Facet> Facets { get; init; } = [];

    public static Answer Of(SalesTable table)
    {
        SalesQuery query = table.Query;
        Sheet sheet = table.ToSheet();
        int keyColumns = sheet.Columns.TakeWhile(column => column.Kind is null).Count();
        bool hasBars = query is { Measures.Count: 1, Facets.Count: > 0 };
        var style = new TableStyle(
            BarColumn: hasBars ? keyColumns : null, HasTotal: query.HasTotal, IsUnrounded: !query.IsRounded, MoneyPlaces: PlacesOf(table));
        return new(sheet, style, table.Notices)
        {
            Facets = query.Facets,
            CostCoverage = GapsInCost(query, table.Append(table.Total)),
        };
    }

    public static Answer Of(SalesPivot pivot)
    {
        SalesQuery query = pivot.Query.Rows;
        int places = PlacesOf(pivot.Rows.Select(row => row.Overall));
        return new(pivot.ToSheet(), new(IsUnrounded: !query.IsRounded, MoneyPlaces: places), pivot.Notices)
        {
            Facets = query.Facets,
            CostCoverage = GapsInCost(query, pivot.Rows.Append(pivot.Total).Select(row => row?.Overall)),
        };
    }

    public static async Task<Answer> OfListAsync(
        SaleListQuery list, SalesDbContext db, bool withDetails, CancellationToken cancellationToken)
    {
        IReadOnlyList<Notice> notices = await list.NoticesAsync(db, cancellationToken);
        IEnumerable<SaleDetail> sales = list.StreamAsync(db, cancellationToken).ToBlockingEnumerable(cancellationToken);
        return new(withDetails ? sales.ToDetailedSheet() : sales.ToSheet(), new(IsUnrounded: true), notices);
    }

    public void Print(Terminal terminal, Format format) =>
        terminal.Print(format == Format.Table ? WithCostCoverage(WithPartPeriodsMarked(Sheet)) : Sheet, format, Style);

    public void SayNotices(Terminal terminal)
    {
        terminal.Say(Notices);
        if (CostCoverage is not null)
        {
            terminal.Say("Cost and margin cover only the sales whose cost is known. cost-coverage gives their share of revenue.");
        }
    }

    private static int PlacesOf(IEnumerable<SalesRow> rows) => rows.FirstOrDefault()?.MoneyPlaces ?? 2;

    private static decimal?[]? GapsInCost(SalesQuery query, IEnumerable<SalesRow?> rows)
    {
        if (!query.WorksOut(Measure.CostCoverage) || query.Measures.Contains(Measure.CostCoverage))
        {
            return null;
        }

        decimal?[] coverage = [.. rows.OfType<SalesRow>().Select(row => row.CostCoverage)];
        return coverage.Any(share => share is not (null or 1)) ? coverage : null;
    }

    private Sheet WithCostCoverage(Sheet sheet)
    {
        if (CostCoverage is null)
        {
            return sheet;
        }

        var column = new SheetColumn(Measure.CostCoverage.Name(), MeasureKind.Rate);
        return new([.. sheet.Columns, column], sheet.Rows.Zip(CostCoverage, object?[] (cells, coverage) => [.. cells, coverage]));
    }

    private Sheet WithPartPeriodsMarked(Sheet sheet)
    {
        HashSet<string> parts = [.. Notices.OfType<PartPeriod>().Select(part => part.Period.Name)];
        if (parts.Count == 0)
        {
            return sheet;
        }

        HashSet<string> periodColumns = [.. Facets.Where(facet => facet.IsPeriod).Select(facet => facet.Name)];
        return new([.. sheet.Columns.Select(MarkedHeading)], sheet.Rows.Select(object?[] (row) => [.. row.Zip(sheet.Columns, MarkedCell)]));

        // A pivot's heading is a period, and after it a measure where there are several.
        SheetColumn MarkedHeading(SheetColumn column) =>
            parts.Contains(column.Name.Split(' ')[0]) ? column with { Name = column.Name + PartMark } : column;

        object? MarkedCell(object? cell, SheetColumn column) =>
            periodColumns.Contains(column.Name) && cell is string period && parts.Contains(period) ? period + PartMark : cell;
    }
}
