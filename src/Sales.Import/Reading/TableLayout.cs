using System.Text;
using Sales.Import.Values;

namespace Sales.Import.Reading;

/// <summary>Where a table starts and how it is separated, as its first rows show.</summary>
/// <param name="Source">Its separator or its sheet.</param>
/// <param name="RowsAbove">The rows above the header.</param>
/// <param name="UsualWidth">How many cells most rows have, which is more than the header's if they end in a separator.</param>
/// <param name="NumberColumns">The columns that hold an amount or a date in the second row under the header.</param>
internal sealed record TableLayout(TableSource Source, int RowsAbove, int UsualWidth, int[] NumberColumns)
{
    /// <summary>Finds the first row that names all the fields, under whichever separator or on whichever sheet has one.</summary>
    public static TableLayout Find(FeedContent content, IReadOnlyList<Field> fields, string? sheet)
    {
        HashSet<string> needed = [.. fields.Where(field => !field.IsOptional).Select(field => Names.OfColumn(field.Name))];
        Candidate best = Best(content, sheet, cells => needed.Count(ColumnsByName(cells).Contains), enough: needed.Count);
        if (best.Score == 0)
        {
            best = Best(content, sheet, HeaderLikeness);
        }

        (long line, string[] header) = best.Row;
        int[] columns = Bind(content.Name, line, header, fields);
        string[] missing = [.. fields.Where((field, index) => !field.IsOptional && columns[index] < 0).Select(field => field.Name)];
        if (missing is not [])
        {
            throw best.Fault ?? Names.Missing(Invariant($"{content.Name}, line {line}"), "column", missing, best.Row.Names);
        }

        if (best.Above.FirstOrDefault(row => row.Cells.Length > columns.Max() && IsData(row.Cells, fields, columns)) is { } stray)
        {
            throw new SalesImportException(
                Invariant($"{content.Name}, line {stray.Line}: this looks like data, but the header is on line {line}. ") +
                "Move the header to the top.");
        }

        int[] widths = [.. best.Below.Select(row => row.Cells.Length).Where(width => width > 1).DefaultIfEmpty(header.Length)];
        int usualWidth = widths.CountBy(width => width).MaxBy(count => count.Value).Key;
        string[] secondRow = best.Below.ElementAtOrDefault(1)?.Cells ?? [];
        int[] numberColumns = [.. Enumerable.Range(0, secondRow.Length).Where(column => IsAmountOrDate(secondRow[column]))];
        return new(best.Sample.Source, best.Index, usualWidth, numberColumns);
    }

    /// <summary>The names in the row that looks most like a header.</summary>
    public static string[] Guess(FeedContent content, string? sheet)
    {
        Candidate best = Best(content, sheet, HeaderLikeness);
        if (best.Score <= 1)
        {
            throw best.Fault ?? new($"{content.Name} has no header. Add a first row that names the columns.");
        }

        return best.Row.Names;
    }

    /// <summary>Each field's column, or -1. Where several are alike, the one written exactly wins.</summary>
    public static int[] Bind(string fileName, long line, string[] header, IReadOnlyList<Field> fields)
    {
        ILookup<string, int> columns = ColumnsByName(header);
        return [.. fields.Select(ColumnOf)];

        int ColumnOf(Field field) => columns[Names.OfColumn(field.Name)].ToArray() switch
        {
            [] => -1,
            [int only] => only,
            var alike when Array.FindAll(alike, column => header[column] == field.Name) is [int exact] => exact,
            _ => throw new SalesImportException(
                $"{fileName}, line {line}: more than one column is named {Wording.Quote(field.Name)}.",
                $"Rename all but one, or map the first as {Wording.Quote(field.Name + " (1)")} and so on."),
        };
    }

    /// <summary>A header's columns by their names. Those that share a name also go by "Total (1)", "Total (2)" and so on.</summary>
    public static ILookup<string, int> ColumnsByName(string[] header)
    {
        ILookup<string, int> written = Enumerable.Range(0, header.Length).ToLookup(column => Names.OfColumn(header[column]));
        List<(string Name, int Column)> names = [];
        foreach (IGrouping<string, int> alike in written)
        {
            foreach ((int index, int column) in alike.Index())
            {
                names.Add((alike.Key, column));
                string numbered = Invariant($"{alike.Key}({index + 1})");
                if (alike.Count() > 1 && !written.Contains(numbered))
                {
                    names.Add((numbered, column));
                }
            }
        }

        return names.ToLookup(name => name.Name, name => name.Column);
    }

    // A heading that is merged across a group of columns counts once.
    private static int HeaderLikeness(string[] cells) =>
        cells.Distinct().Count(cell => cell.Any(char.IsLetter) && !char.IsAsciiDigit(cell[0]));

    // Only a cell with no words is tried as a date, as looking a word up may load the runtime's cultures.
    private static bool IsAmountOrDate(string cell)
    {
        byte[] text = Encoding.UTF8.GetBytes(cell);
        return Amounts.CouldBe(text) || (!cell.Any(char.IsLetter) && Times.TryParseDate(text, out _));
    }

    private static bool IsData(string[] cells, IReadOnlyList<Field> fields, int[] columns)
    {
        (FieldKind Kind, string Cell)[] values =
            [.. fields.Index().Where(field => !field.Item.IsOptional).Select(field => (field.Item.Kind, cells[columns[field.Index]]))];
        bool isMostlyFilled = values.Count(value => value.Cell != "") > Math.Max(1, values.Length / 2);
        bool hasAmount = values.Any(value => value.Kind == FieldKind.Amount && Amounts.CouldBe(Encoding.UTF8.GetBytes(value.Cell)));
        bool hasItsDates = values.All(value => value.Kind != FieldKind.Date || value.Cell.Any(char.IsAsciiDigit));
        return isMostlyFilled && hasAmount && hasItsDates;
    }

    private static Candidate Best(FeedContent content, string? sheet, Func<string[], int> score, int enough = int.MaxValue)
    {
        Candidate? best = null;
        SalesImportException? firstFault = null;
        foreach (TableSource source in TableSource.Of(content, sheet))
        {
            var sample = TableSample.Take(content, source);
            firstFault ??= sample.Fault;
            best ??= new(sample, 0, 0);
            foreach ((int index, SampledRow row) in sample.Rows.Index())
            {
                int points = score(row.Cells);
                if (points > best.Score)
                {
                    best = new(sample, index, points);
                }
            }

            if (best.Score >= enough)
            {
                break;
            }
        }

        // A separator that splits nothing is no better than the one that met a fault.
        bool splitsNothing = best!.Row.Cells.Length <= 1;
        SalesImportException? otherFault = splitsNothing ? firstFault : null;
        return best with { Fault = best.Sample.Fault ?? otherFault };
    }

    /// <summary>A row that may be the header.</summary>
    private sealed record Candidate(TableSample Sample, int Index, int Score, SalesImportException? Fault = null)
    {
        public SampledRow Row => Sample.Rows.ElementAtOrDefault(Index) ?? new(1, []);

        public IEnumerable<SampledRow> Above => Sample.Rows.Take(Index);

        public IEnumerable<SampledRow> Below => Sample.Rows.Skip(Index + 1);
    }
}
