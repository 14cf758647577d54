namespace Sales.Import.Reading.Workbooks;

/// <summary>Reads the cells of the XML that Excel 2003 saved. A row or a cell that gives no index follows the last.</summary>
internal sealed class XmlSpreadsheet(XmlPart xml, SheetWriter sheets)
{
    private const int MostStyles = 1 << 16;

    private readonly Dictionary<string, CellFormat> _formats = [];
    private readonly Dictionary<long, string> _columnStyles = [];
    private string _style = "";
    private string? _rowStyle;
    private long _nextColumn;

    public static void Read(string name, Stream text, SheetWriter sheets)
    {
        using var xml = new XmlPart(name, text, isUtf8: true);
        new XmlSpreadsheet(xml, sheets).Read();
    }

    private static CellFormat FormatNamed(string? name) => name switch
    {
        "Percent" => CellFormat.Percentage,
        "General Date" or "Long Time" or "Medium Time" or "Short Time" => CellFormat.Time,
        "Long Date" or "Medium Date" or "Short Date" => CellFormat.Date,
        null or "General Number" or "Fixed" or "Standard" or "Scientific" or "Currency" or "Euro Currency" => CellFormat.General,
        "Yes/No" or "True/False" or "On/Off" => CellFormat.General,
        _ => new(name),
    };

    private void Read()
    {
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "Style":
                    _style = xml.Attribute("ID") ?? "";
                    break;
                case "NumberFormat" when _formats.Count < MostStyles:
                    _formats[_style] = FormatNamed(xml.Attribute("Format"));
                    break;
                case "Worksheet":
                    sheets.StartSheet(xml.Attribute("Name") ?? "", isHidden: false);
                    _columnStyles.Clear();
                    _nextColumn = 0;
                    break;
                case "Visible" when xml.ReadText() is "SheetHidden" or "SheetVeryHidden":
                    sheets.HideSheet();
                    break;
                case "Table":
                    ReadTable();
                    break;
            }
        }
    }

    private void ReadTable()
    {
        int entered = xml.Enter();
        while (xml.NextElementIn(entered))
        {
            switch (xml.Name)
            {
                case "Column":
                    ReadColumn();
                    break;
                case "Row":
                    sheets.StartRow(xml.Number("Index"), xml.Flag("Hidden"));
                    _rowStyle = xml.Attribute("StyleID");
                    _nextColumn = 0;
                    break;
                case "Cell":
                    ReadCell();
                    break;
            }
        }
    }

    private void ReadColumn()
    {
        long first = TakeColumns(xml.Number("Span") ?? 0);
        for (long column = first; column < Math.Min(_nextColumn, Limits.Columns); column++)
        {
            _columnStyles[column] = xml.Attribute("StyleID") ?? "";
        }
    }

    private void ReadCell()
    {
        long column = TakeColumns(xml.Number("MergeAcross") ?? 0);
        sheets.Merge(sheets.Row, sheets.Row + (xml.Number("MergeDown") ?? 0), column);
        string style = xml.Attribute("StyleID") ?? _rowStyle ?? _columnStyles.GetValueOrDefault(column, "");
        CellFormat format = _formats.GetValueOrDefault(style, CellFormat.General);
        int entered = xml.Enter();
        while (xml.NextElementIn(entered))
        {
            if (xml.Name is "Data")
            {
                sheets.Add(column, ReadValue(format));
            }
            else
            {
                xml.Skip();
            }
        }
    }

    /// <summary>Returns the column of the current element, and moves past it and any more that it covers.</summary>
    private long TakeColumns(long more)
    {
        long column = xml.Number("Index") is { } index ? index - 1 : _nextColumn;
        _nextColumn = column + more + 1;
        return column;
    }

    private CellValue ReadValue(CellFormat format) => xml.Attribute("Type") switch
    {
        "Number" => CellValue.OfNumber(xml.ReadText(), format),
        "DateTime" => CellValue.OfIsoTime(xml.ReadText(), format),
        "Boolean" => CellValue.Of(xml.ReadText() == "1"),
        _ => new(xml.ReadText()),
    };
}
