using Sales.Import.Reading;

namespace Sales.Import.Reconciling;

/// <summary>A till's report, held whole: a row for each day, or for each part of one.</summary>
internal sealed record ReportTable(string FileName, IReadOnlyList<string> Columns, IReadOnlyList<ReportCell[]> Rows)
{
    public IEnumerable<int> Indexes => Enumerable.Range(0, Columns.Count);

    public static async Task<ReportTable> ReadAsync(FeedFile file, ReconcileOptions options, CancellationToken cancellationToken)
    {
        using FeedContent content = await FeedContent.OpenAsync(file, options.Encoding, cancellationToken).ConfigureAwait(false);
        return ReadSideways(content, options) ?? Read(content, options, cancellationToken);
    }

    public int IndexOf(string column)
    {
        int[] alike = [.. Indexes.Where(index => Names.OfColumn(Columns[index]) == Names.OfColumn(column))];
        return alike.Length > 0 ? alike[0] : throw NoColumn(FileName, column, Columns);
    }

    public IEnumerable<ReportCell> Cells(int column) => Rows.Select(row => row[column]);

    public string Place(ReportCell cell, int column) =>
        Invariant($"{FileName}, line {cell.Line}: {Columns[column]} {Wording.Quote(cell.Text)}");

    private static SalesImportException NoColumn(string fileName, string column, IEnumerable<string> columns) => new(
        $"{fileName} has no column named {Wording.Quote(column)}.",
        $"Give one of {string.Join(", ", columns.Take(Wording.MostListed * 2).Select(Wording.Quote))}.");

    private static ReportTable Read(FeedContent content, ReconcileOptions options, CancellationToken cancellationToken)
    {
        string[] columns = ColumnsIn(content, options);
        int amount = new ReportTable(content.Name, columns, []).IndexOf(options.Amount);
        Field[] fields = [.. columns.Select(name => new Field(name, IsOptional: true))];
        fields[amount] = new(columns[amount], FieldKind.Amount);

        List<ReportCell[]> rows = [];
        using var record = RecordReader.Open(content, fields, options.Sheet);
        while (record.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (record.Defect is { } defect)
            {
                throw new SalesImportException($"{content.Name}, line {record.Line}: {defect.Cause}.", $"{defect.Mend}.");
            }

            rows.Add(ReportCell.AllOf(record, fields.Length));
        }

        return new(content.Name, columns, rows);
    }

    // The row that names the amount is the header, whatever titles stand above it.
    private static string[] ColumnsIn(FeedContent content, ReconcileOptions options)
    {
        SampledRow? header = SamplesOf(content, options).SelectMany(sample => sample.Rows)
            .FirstOrDefault(row => row.Names.Length > 1 && row.Names.Any(name => IsAmount(name, options)));
        IEnumerable<string> names = header?.Names ?? RecordReader.NamesIn(content, options.Sheet);
        return [.. names.GroupBy(Names.OfColumn).SelectMany(Numbered)];
    }

    private static IEnumerable<string> Numbered(IEnumerable<string> alike) =>
        alike.Count() == 1 ? alike : alike.Select((name, index) => Invariant($"{name} ({index + 1})"));

    // Square's sales summary has a column for each day, and a row for each figure.
    private static ReportTable? ReadSideways(FeedContent content, ReconcileOptions options)
    {
        foreach (TableSample sample in SamplesOf(content, options))
        {
            SampledRow? dates = sample.Rows.Find(IsRowOfDates);
            SampledRow[] figures = [.. sample.Rows.Where(row => row.Line > dates?.Line && row.Cells is [not "", _, ..])];
            if (dates is not null && figures.Any(row => IsAmount(row.Cells[0], options)))
            {
                ReportCell[][] days = [.. Enumerable.Range(1, dates.Cells.Length - 1).Select(day => CellsUnder(day, [dates, .. figures]))];
                return new(content.Name, ["Date", .. figures.Select(row => row.Cells[0])], days);
            }
        }

        return null;
    }

    private static ReportCell[] CellsUnder(int column, SampledRow[] rows) =>
        [.. rows.Select(row => new ReportCell(row.Cells.ElementAtOrDefault(column) ?? "", IsNumber: false, row.Line))];

    private static bool IsRowOfDates(SampledRow row)
    {
        int dates = row.Cells.Skip(1).Select(text => new ReportCell(text, IsNumber: false, row.Line))
            .Count(cell => cell.IsPlainlyDate);
        return dates > 1 && dates >= row.Names.Length - 2;
    }

    private static bool IsAmount(string name, ReconcileOptions options) => Names.OfColumn(name) == Names.OfColumn(options.Amount);

    private static IEnumerable<TableSample> SamplesOf(FeedContent content, ReconcileOptions options) => content.Format == FeedFormat.Json
        ? []
        : TableSource.Of(content, options.Sheet).Select(source => TableSample.Take(content, source));
}
