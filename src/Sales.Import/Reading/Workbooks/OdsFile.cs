using System.Xml;

namespace Sales.Import.Reading.Workbooks;

/// <summary>Reads the cells of an OpenDocument spreadsheet, as LibreOffice saves it. Like rows and cells are written once.</summary>
internal sealed class OdsFile(XmlPart xml, SheetWriter sheets)
{
    private const string Content = "content.xml";

    private readonly HashSet<string?> _hiddenStyles = [];
    private readonly List<(long Column, CellValue Value)> _row = [];

    public static bool IsIn(Zip zip) => zip.Find(Content) is not null && zip.Find("META-INF/manifest.xml") is not null;

    public static void Read(string name, Zip zip, SheetWriter sheets)
    {
        using var xml = new XmlPart(name, zip.Open(zip.Find(Content)!));
        new OdsFile(xml, sheets).Read();
    }

    private static string? TextOf(XmlPart xml) => xml.Name switch
    {
        "annotation" => "",
        "s" or "tab" or "line-break" => " ",
        _ => null,
    };

    private static bool IsPaddedCode(string shown) => shown is ['0', _, ..] && shown.All(char.IsAsciiDigit);

    private void Read()
    {
        string? style = null;
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "style":
                    style = xml.Attribute("name");
                    break;
                case "table-properties" when xml.Attribute("display") == "false" && _hiddenStyles.Count < Limits.Sheets:
                    _hiddenStyles.Add(style);
                    break;
                case "table":
                    sheets.StartSheet(xml.Attribute("name") ?? "", _hiddenStyles.Contains(xml.Attribute("style-name")));
                    break;
                case "table-row":
                    ReadRow();
                    break;
            }
        }
    }

    private void ReadRow()
    {
        long repeats = xml.Number("number-rows-repeated") ?? 1;
        bool isHidden = xml.Attribute("visibility") is "collapse" or "filter";
        long last = sheets.Row + repeats;
        ReadCells(sheets.Row + 1);
        if (_row.Count == 0)
        {
            sheets.StartRow(last);
        }

        while (sheets.Row < last)
        {
            sheets.StartRow(isHidden: isHidden);
            _row.ForEach(cell => sheets.Add(cell.Column, cell.Value));
        }
    }

    private void ReadCells(long row)
    {
        _row.Clear();
        long column = 0;
        int entered = xml.Enter();
        while (xml.NextElementIn(entered))
        {
            long next = column + (xml.Number("number-columns-repeated") ?? 1);
            sheets.Merge(row, row + (xml.Number("number-rows-spanned") ?? 1) - 1, column);
            CellValue value = ReadValue();

            // One cell past the limit is enough for the writer to refuse the row.
            while (value.Text != "" && column < next && _row.Count <= Limits.Columns)
            {
                _row.Add((column, value));
                column++;
            }

            column = next;
        }
    }

    private CellValue ReadValue()
    {
        string? type = xml.Attribute("value-type");
        string? value = xml.Attribute("value") ?? xml.Attribute($"{type}-value");
        string shown = xml.ReadText(TextOf, only: "p");
        return type switch
        {
            _ when value is null || shown.StartsWith('#') || IsPaddedCode(shown) => new(shown),
            "float" or "currency" => CellValue.OfNumber(value, CellFormat.General),
            "percentage" => CellValue.OfNumber(value, CellFormat.Percentage),
            "date" => CellValue.OfIsoTime(value, shown.Contains(':') ? CellFormat.Time : CellFormat.Date),
            "time" => CellValue.Of(XmlConvert.ToTimeSpan(value), CellFormat.Time),
            "boolean" => CellValue.Of(value == "true"),
            _ => new(shown),
        };
    }
}
