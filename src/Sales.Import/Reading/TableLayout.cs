using System.Text;
using Sales.Import.Values;

namespace Sales.Import.Reading;

/// <summary>Where a table starts and how it is separated, as its first rows show.</summary>
/// <param name="Separator">The separator, or null in a workbook.</param>
/// <param name="RowsAbove">The rows above the header.</param>
/// <param name="UsualWidth">How many cells most rows have, which is more than the header's if they end in a separator.</param>
internal sealed record TableLayout(char? Separator, int RowsAbove, int UsualWidth)
{
    /// <summary>Finds the first row that names all the fields, under whichever separator gives one.</summary>
    public static TableLayout Find(FeedContent content, IReadOnlyList<Field> fields, string? sheet)
    {
        HashSet<string> needed = [.. fields.Where(field => !field.IsOptional).Select(field => Names.OfColumn(field.Name))];
        Candidate best = Best(content, sheet, cells => needed.Intersect(cells.Select(Names.OfColumn)).Count(), enough: needed.Count);
        if (best.Score == 0)
        {
            best = Best(content, sheet, HeaderLikeness, enough: int.MaxValue);
        }

        (long line, string[] header) = best.Sample.Rows is [] ? (1, []) : best.Sample.Rows[best.Index];
        int[] columns = Bind(content.Name, line, header, fields);
        string[] missing = [.. fields.Where((field, index) => !field.IsOptional && columns[index] < 0).Select(field => field.Name)];
        if (missing is not [])
        {
            throw best.Sample.Fault ?? Names.Missing(Invariant($"{content.Name}, line {line}"), "column", missing, Array.FindAll(header, name => name != ""));
        }

        foreach ((long above, _) in best.Sample.Rows.Take(best.Index).Where(row => IsData(row.Cells, header.Length, fields, columns)))
        {
            throw new SalesImportException(
                Invariant($"{content.Name}, line {above}: this looks like data, but the header is on line {line}. Move the header to the top."));
        }

        int[] widths = [.. best.Sample.Rows.Skip(best.Index + 1).Select(row => row.Cells.Length).Where(width => width > 1)];
        return new(best.Sample.Separator, best.Index, widths is [] ? header.Length : widths.CountBy(width => width).MaxBy(count => count.Value).Key);
    }

    /// <summary>The names in the row that looks most like a header.</summary>
    public static string[] Guess(FeedContent content, string? sheet)
    {
        Candidate best = Best(content, sheet, HeaderLikeness, enough: int.MaxValue);
        return best.Score == 0
            ? throw best.Sample.Fault ?? new($"{content.Name} has no header. Add a first row that names the columns.")
            : Array.FindAll(best.Sample.Rows[best.Index].Cells, name => name != "");
    }

    /// <summary>Each field's column, or -1. Where several are alike, the one written exactly wins.</summary>
    public static int[] Bind(string fileName, long line, string[] header, IReadOnlyList<Field> fields)
    {
        ILookup<string, int> columns = Enumerable.Range(0, header.Length).ToLookup(column => Names.OfColumn(header[column]));
        return [.. fields.Select(field => columns[Names.OfColumn(field.Name)].ToArray() switch
        {
            [] => -1,
            [int only] => only,
            var alike when Array.FindAll(alike, column => header[column] == field.Name) is [int exact] => exact,
            _ => throw new SalesImportException(
                Invariant($"{fileName}, line {line}: more than one column is named {Wording.Quote(field.Name)}. Rename all but one.")),
        })];
    }

    public static Rows Open(FeedContent content, char? separator, string? sheet) =>
        separator is { } character ? new CsvRows(content, character) : new SheetRows(content, sheet);

    private static int HeaderLikeness(string[] cells) => cells.Count(cell => cell is [var first, ..] && !char.IsAsciiDigit(first) && cell.Any(char.IsLetter));

    private static bool IsData(string[] cells, int width, IReadOnlyList<Field> fields, int[] columns) =>
        cells.Length >= width && fields.Zip(columns).Where(pair => !pair.First.IsOptional).Select(pair => (pair.First.Kind, Cell: cells[pair.Second])).ToArray() is var values
        && values.Count(value => value.Cell != "") > Math.Max(1, values.Length / 2)
        && values.Any(value => value.Kind == FieldKind.Amount && Amounts.CouldBe(Encoding.UTF8.GetBytes(value.Cell)))
        && values.All(value => value.Kind != FieldKind.Date || value.Cell.Any(char.IsAsciiDigit));

    private static Candidate Best(FeedContent content, string? sheet, Func<string[], int> score, int enough)
    {
        Candidate? best = null;
        foreach (char? separator in content.Format == FeedFormat.Workbook ? [null] : CsvRows.SeparatorsOf(content).Cast<char?>())
        {
            var sample = Sample.Take(content, separator, sheet);
            best ??= new(sample, 0, 0);
            for (int index = 0; index < sample.Rows.Count && best.Score < enough; index++)
            {
                best = score(sample.Rows[index].Cells) is var points && points > best.Score ? new(sample, index, points) : best;
            }

            if (best.Score >= enough)
            {
                break;
            }
        }

        return best!;
    }

    private sealed record Candidate(Sample Sample, int Index, int Score);

    /// <summary>The first rows under one separator, and the fault that ended them early. The wrong separator can cause one.</summary>
    private sealed record Sample(char? Separator, List<(long Line, string[] Cells)> Rows, SalesImportException? Fault)
    {
        public static Sample Take(FeedContent content, char? separator, string? sheet)
        {
            using Rows rows = Open(content, separator, sheet);
            List<(long, string[])> found = [];
            try
            {
                while (found.Count <= Limits.RowsAboveHeader && rows.Read())
                {
                    found.Add((rows.Line, rows.Cells()));
                }

                return new(separator, found, null);
            }
            catch (SalesImportException fault)
            {
                return new(separator, found, fault);
            }
        }
    }
}
