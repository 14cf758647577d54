namespace Sales.Import.Reading;

/// <summary>One way to take a file as a table: with a separator or, in a workbook, from a sheet.</summary>
internal readonly record struct TableSource(char? Separator, string? Sheet)
{
    /// <summary>The ways worth trying, the likeliest first.</summary>
    public static IEnumerable<TableSource> Of(FeedContent content, string? sheet)
    {
        if (content.Format != FeedFormat.Workbook)
        {
            return CsvRows.SeparatorsOf(content).Select(separator => new TableSource(separator, null));
        }

        string[] sheets = [.. content.Sheets.Where(name => sheet is null || Names.OfValue(name) == Names.OfValue(sheet))];
        return sheets is []
            ? throw Names.Missing(content.Name, "sheet", [sheet!], content.Sheets)
            : sheets.Select(name => new TableSource(null, name));
    }

    public Rows Open(FeedContent content) => Separator is { } separator ? new CsvRows(content, separator) : new SheetRows(content, Sheet!);
}

/// <summary>A row of a <see cref="TableSample"/>.</summary>
internal sealed record SampledRow(long Line, string[] Cells)
{
    public string[] Names => Array.FindAll(Cells, name => name != "");
}

/// <summary>The first rows of a table, and the fault that ended them early. The wrong separator can cause one.</summary>
internal sealed record TableSample(TableSource Source, List<SampledRow> Rows, SalesImportException? Fault)
{
    public static TableSample Take(FeedContent content, TableSource source)
    {
        using Rows rows = source.Open(content);
        List<SampledRow> found = [];
        try
        {
            while (found.Count <= Limits.RowsAboveHeader && rows.Read())
            {
                found.Add(new(rows.Line, rows.Cells()));
            }

            return new(source, found, null);
        }
        catch (SalesImportException fault)
        {
            return new(source, found, fault);
        }
    }
}
