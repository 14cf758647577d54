namespace Sales.Import.Reading;

/// <summary>One way to take a file as a table: with a separator or, in a workbook, from a sheet.</summary>
internal readonly record struct TableSource(char? Separator, string? Sheet)
{
    /// <summary>The ways worth trying, the likeliest first.</summary>
    public static IEnumerable<TableSource> Of(FeedContent content, string? sheet)
    {
        if (content.Workbook is not { } workbook)
        {
            return CsvRows.SeparatorsOf(content).Select(separator => new TableSource(separator, null));
        }

        string[] sheets = sheet is null
            ? [.. workbook.ShownSheets.Select(shown => shown.Name)]
            : [.. content.Sheets.Where(name => Names.OfValue(name) == Names.OfValue(sheet))];
        if (sheets is [])
        {
            throw Names.Missing(content.Name, "sheet", [sheet!], content.Sheets);
        }

        return sheets.Select(name => new TableSource(null, name));
    }

    public Rows Open(FeedContent content) =>
        Separator is { } separator ? new CsvRows(content, separator) : content.Workbook!.Open(Sheet!);
}

/// <summary>A row of a <see cref="TableSample"/>.</summary>
internal sealed record SampledRow(long Line, string[] Cells)
{
    public string[] Names => Array.FindAll(Cells, name => name != "");
}

/// <summary>The first rows of a table, and the fault that ended them early. The wrong separator can cause one.</summary>
internal sealed record TableSample(TableSource Source, List<SampledRow> Rows, SalesImportException? Fault)
{
    private const int MostCharacters = 4 * Limits.RecordBytes;

    public static TableSample Take(FeedContent content, TableSource source)
    {
        using Rows rows = source.Open(content);
        List<SampledRow> found = [];
        long characters = 0;
        try
        {
            while (found.Count <= Limits.RowsAboveHeader && characters < MostCharacters && rows.Read())
            {
                found.Add(new(rows.Line, rows.Cells()));
                characters += found[^1].Cells.Sum(cell => cell.Length);
            }

            return new(source, found, null);
        }
        catch (SalesImportException fault)
        {
            return new(source, found, fault);
        }
    }
}
