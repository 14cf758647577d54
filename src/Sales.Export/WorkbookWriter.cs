using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Sales.Export;

/// <summary>Writes a sheet as an Excel workbook. Numbers and dates are real ones, and text is stored as text, never as a formula.</summary>
internal sealed partial class WorkbookWriter
{
    /// <summary>The most rows that a worksheet can have, its header included.</summary>
    public const int ExcelsRows = 1_048_576;

    private const int ExcelsColumns = 16_384;
    private const int LongestText = 32_767;

    // In characters.
    private const int LeastWidthOfNumbers = 14;
    private const int LeastWidthOfText = 20;
    private const int MostWidth = 60;

    private readonly Spreadsheet _book;
    private readonly IReadOnlyList<SheetColumn> _columns;
    private readonly StyleId _heading;
    private readonly StyleId?[] _styles;
    private int _worksheets;

    private WorkbookWriter(Spreadsheet book, IReadOnlyList<SheetColumn> columns)
    {
        _book = book;
        _columns = columns;
        _heading = book.AddStyle(new() { Font = { Bold = true } });
        _styles = [.. columns.Select(StyleOf)];
    }

    public static async Task WriteAsync(Sheet sheet, Stream output, int rowsInWorksheet, CancellationToken cancellationToken)
    {
        if (sheet.Columns.Count > ExcelsColumns)
        {
            throw new SalesException(FormattableString.Invariant(
                $"The answer has {sheet.Columns.Count:N0} columns, and Excel allows {ExcelsColumns:N0}. Save it in another format."));
        }

        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true };
        Spreadsheet book = await Spreadsheet.CreateNewAsync(output, options, cancellationToken).ConfigureAwait(false);
        await using (book.ConfigureAwait(false))
        {
            await new WorkbookWriter(book, sheet.Columns).WriteAsync(sheet.Rows, rowsInWorksheet, cancellationToken).ConfigureAwait(false);
            await book.FinishAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private static string? NumberFormatOf(SheetColumn column) => column switch
    {
        { Time: SheetTime.Date } => "yyyy-mm-dd",
        { Time: SheetTime.TimeOfDay } => "hh:mm:ss",
        { Time: SheetTime.Utc } => "yyyy-mm-dd hh:mm:ss",
        { Kind: MeasureKind.Money } => "#,##0.00##",
        { Kind: MeasureKind.Average } => "#,##0.00",
        { Kind: MeasureKind.Rate } => "0.00%",
        _ => null,
    };

    // Excel reads _x000D_ as a character's code. SpreadCheetah neither guards text that looks so, nor keeps a control character.
    private static string Escaped(string text) =>
        NeedsEscape().Replace(text, found => FormattableString.Invariant($"_x{(int)found.Value[0]:X4}_"));

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();

    // Excel shows #### for a number or a date that is wider than its column.
    private static int WidthOf(SheetColumn column)
    {
        int leastWidth = column.Kind is null ? LeastWidthOfText : LeastWidthOfNumbers;
        return Math.Clamp(column.Name.Length + 2, leastWidth, MostWidth);
    }

    private StyleId? StyleOf(SheetColumn column) =>
        NumberFormatOf(column) is { } format ? _book.AddStyle(new() { Format = NumberFormat.Custom(format) }) : null;

    private async Task WriteAsync(IEnumerable<IReadOnlyList<object?>> rows, int rowsInWorksheet, CancellationToken cancellationToken)
    {
        await StartWorksheetAsync(cancellationToken).ConfigureAwait(false);
        var cells = new StyledCell[_columns.Count];
        foreach (IReadOnlyList<object?> row in rows)
        {
            if (_book.NextRowNumber > rowsInWorksheet)
            {
                await StartWorksheetAsync(cancellationToken).ConfigureAwait(false);
            }

            for (int index = 0; index < cells.Length; index++)
            {
                cells[index] = CellOf(row[index], index);
            }

            await _book.AddRowAsync(cells, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task StartWorksheetAsync(CancellationToken cancellationToken)
    {
        _worksheets++;
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach ((int index, SheetColumn column) in _columns.Index())
        {
            options.Column(index + 1).Width = WidthOf(column);
        }

        string name = _worksheets == 1 ? "Sales" : FormattableString.Invariant($"Sales {_worksheets}");
        string[] headings = [.. _columns.Select(column => Escaped(column.Name))];
        await _book.StartWorksheetAsync(name, options, cancellationToken).ConfigureAwait(false);
        await _book.AddHeaderRowAsync(headings, _heading, cancellationToken).ConfigureAwait(false);
    }

    private StyledCell CellOf(object? cell, int index)
    {
        SheetColumn column = _columns[index];
        if (column.TimeIn(cell) is { } time)
        {
            // Excel holds a time of day as a fraction of a day.
            return column.Time == SheetTime.TimeOfDay ? new(time.TimeOfDay.TotalDays, _styles[index]) : new(time, _styles[index]);
        }

        return cell switch
        {
            decimal number => new(number, _styles[index]),
            bool flag => new(flag, styleId: null),
            string { Length: > LongestText } => throw new SalesException(FormattableString.Invariant(
                $"A value of {column.Name} is longer than a workbook's limit of {LongestText:N0} characters. Save it in another format.")),
            string text => new(Escaped(text), styleId: null),
            _ => new((string?)cell, styleId: null),
        };
    }
}
