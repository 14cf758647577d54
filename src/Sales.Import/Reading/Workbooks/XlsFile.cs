using System.Text;
using ExcelDataReader;

namespace Sales.Import.Reading.Workbooks;

/// <summary>Reads the cells of an xls file, or of the bare records that small libraries write in place of one.</summary>
internal static class XlsFile
{
    public static bool Starts(ReadOnlySpan<byte> head) =>
        IsCompound(head) || head is [0x09, 0x00 or 0x02 or 0x04 or 0x08, 4 or 6 or 8 or 16, 0, ..];

    /// <param name="content">The file.</param>
    /// <param name="encoding">The code page, for a file that names none.</param>
    /// <param name="sheets">Takes the cells.</param>
    public static void Read(FeedContent content, Encoding? encoding, SheetWriter sheets)
    {
        var settings = new ExcelReaderConfiguration { FallbackEncoding = encoding ?? TextEncodings.Windows1252 };
        using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(new BufferedStream(content.OpenRead()), settings);
        var details = XlsDetails.Of(content.OpenRead(), IsCompound(content.Head()));
        sheets.Store.CountsFrom1904 = details.CountsFrom1904;
        if (!details.IsComplete)
        {
            sheets.Store.Warnings.Add("any cell that holds an error such as #N/A was read as blank. Save the file as xlsx to be sure.");
        }

        Dictionary<string, CellFormat> formats = [];
        for (int sheet = 0; sheet < workbook.ResultsCount; sheet++)
        {
            sheets.StartSheet(workbook.Name ?? "", workbook.VisibleState is "hidden" or "veryhidden");
            while (workbook.Read())
            {
                sheets.StartRow(isHidden: workbook.RowHeight == 0);
                for (int column = 0; column < workbook.FieldCount; column++)
                {
                    string? error = details.Errors.GetValueOrDefault((sheet, sheets.Row - 1, column));
                    sheets.Add(column, error is null ? ValueOf(workbook, column, formats) : new(error));
                }
            }

            foreach (CellRange range in workbook.MergeCells ?? [])
            {
                sheets.Merge(range.FromRow + 1, range.ToRow + 1, range.FromColumn);
            }

            workbook.NextResult();
        }
    }

    private static bool IsCompound(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static CellValue ValueOf(IExcelDataReader row, int column, Dictionary<string, CellFormat> formats)
    {
        return row.GetValue(column) switch
        {
            double number => CellValue.Of(number, Format()),
            int number => CellValue.Of(number, Format()),
            DateTime time => CellValue.Of(time, Format()),
            TimeSpan time => CellValue.Of(time, Format()),
            bool flag => CellValue.Of(flag),
            var other => new(other?.ToString()),
        };

        CellFormat Format()
        {
            string code = row.GetNumberFormatString(column) ?? "";
            if (!formats.TryGetValue(code, out CellFormat? format))
            {
                format = new(code);
                formats.Add(code, format);
            }

            return format;
        }
    }
}
