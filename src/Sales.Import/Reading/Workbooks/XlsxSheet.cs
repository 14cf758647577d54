using System.Globalization;
using System.Xml;

namespace Sales.Import.Reading.Workbooks;

/// <summary>Reads the cells of an xlsx file's sheets. A row or a cell that gives no place follows the last.</summary>
internal sealed class XlsxSheet(List<string> sharedStrings, List<CellFormat> formats, SheetWriter sheets)
{
    private const int Letters = 26;

    private long _nextColumn;
    private bool _isRowReopened;

    /// <summary>Reads text that may come in runs, without the readings that Japanese text has beside it.</summary>
    public static string ReadRichText(XmlPart xml) => Unescaped(xml.ReadText(TextOfRun, only: "t"));

    public void Read(XmlPart xml)
    {
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "c":
                    ReadCell(xml);
                    break;

                // TikTok Shop writes each cell in a row element of its own, all with one number.
                case "row" when xml.Number("r") == sheets.Row && sheets.Row > 0:
                    _isRowReopened = true;
                    break;
                case "row":
                    _isRowReopened = false;
                    sheets.StartRow(xml.Number("r"), xml.Flag("hidden"));
                    _nextColumn = 0;
                    break;
                case "mergeCell" when xml.Attribute("ref")?.Split(':') is [var first, var last]:
                    sheets.Merge(RowOf(first), RowOf(last), ColumnOf(first));
                    break;
            }
        }
    }

    private static string? TextOfRun(XmlPart xml) => xml.Name is "rPh" ? "" : null;

    // A character that XML cannot hold is written as _x000D_.
    private static string Unescaped(string text) => text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text;

    /// <summary>The column of a place such as AB12, from 0, or -1 if it has no letters.</summary>
    private static long ColumnOf(ReadOnlySpan<char> place)
    {
        long column = 0;
        foreach (char letter in place.TrimStart('$'))
        {
            if (!char.IsAsciiLetter(letter) || column > Limits.Columns)
            {
                break;
            }

            column = (column * Letters) + (char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return column - 1;
    }

    private static long RowOf(ReadOnlySpan<char> place)
    {
        ReadOnlySpan<char> digits = place[(place.LastIndexOfAnyExceptInRange('0', '9') + 1)..];
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long row) ? row : 0;
    }

    private void ReadCell(XmlPart xml)
    {
        long column = ColumnOf(xml.Attribute("r")) is >= 0 and long given ? given : _nextColumn;
        if (_isRowReopened && column < _nextColumn)
        {
            throw new InvalidDataException("Two rows have one number.");
        }

        _nextColumn = column + 1;
        string? type = xml.Attribute("t");
        long style = xml.Number("s") ?? 0;
        CellFormat format = style < formats.Count ? formats[(int)style] : CellFormat.General;

        CellValue? value = null;
        string? formula = null;
        int entered = xml.Enter();
        while (xml.NextElementIn(entered))
        {
            switch (xml.Name)
            {
                case "v":
                    value ??= ValueOf(xml.ReadText(), type, format);
                    break;
                case "is":
                    value = new(ReadRichText(xml));
                    break;
                case "f":
                    formula = xml.ReadText();
                    break;
            }
        }

        // A formula that was never worked out is no blank: as text it is rejected. Formulas alone on a row are its totals.
        bool isNotWorkedOut = value is null && formula is not null && sheets.RowHasCells;
        sheets.Add(column, isNotWorkedOut ? new($"={formula}") : value.GetValueOrDefault());
    }

    private CellValue? ValueOf(string written, string? type, CellFormat format) => type switch
    {
        "str" or "inlineStr" or "e" => new(Unescaped(written)),
        _ when string.IsNullOrWhiteSpace(written) => null,
        "s" => new(sharedStrings[int.Parse(written, CultureInfo.InvariantCulture)]),
        "b" => CellValue.Of(written.Trim() is "1" or "true"),
        "d" => CellValue.OfIsoTime(written, format),
        _ => CellValue.OfNumber(written, format, sheets.Store.CountsFrom1904),
    };
}
