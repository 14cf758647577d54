using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;

namespace Sales.Tests.Reading;

/// <summary>A value with a number format of its own.</summary>
internal sealed record Formatted(double Value, string Format);

/// <summary>Writes xlsx and xls files.</summary>
internal static class Workbook
{
    public static byte[] Save(Container container, IEnumerable<object?[]> rows) => Save(container, ("Sales", rows));

    public static byte[] Save(Container container, params (string Name, IEnumerable<object?[]> Rows)[] sheets)
    {
        (string, object?[][])[] cells = [.. sheets.Select(sheet => (sheet.Name, sheet.Rows.Select(WithDatesAsNumbers).ToArray()))];
        return container == Container.Xls ? XlsWriter.Save(cells) : SaveXlsx(cells);
    }

    /// <summary>Rewrites a part of an xlsx file, to make what no spreadsheet library will.</summary>
    public static byte[] Edit(byte[] xlsx, string part, Func<string, IEnumerable<string>> edit)
    {
        using var saved = new MemoryStream();
        saved.Write(xlsx);
        using (var archive = new ZipArchive(saved, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream stream = archive.GetEntry(part)!.Open();
            string text = new StreamReader(stream).ReadToEnd();
            stream.SetLength(0);
            using var writer = new StreamWriter(stream);
            edit(text).ToList().ForEach(writer.Write);
        }

        return saved.ToArray();
    }

    private static object?[] WithDatesAsNumbers(object?[] row) =>
        Array.ConvertAll(row, value => value is DateTime time ? new Formatted(time.ToOADate(), "dd/mm/yyyy hh:mm:ss") : value);

    private static byte[] SaveXlsx((string Name, object?[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach ((string name, object?[][] rows) in sheets)
        {
            IXLWorksheet sheet = book.AddWorksheet(name);
            foreach ((int row, object?[] values) in rows.Index())
            {
                foreach ((int column, object? value) in values.Index())
                {
                    Set(sheet.Cell(row + 1, column + 1), value);
                }
            }
        }

        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    private static void Set(IXLCell cell, object? value)
    {
        cell.Value = XLCellValue.FromObject((value as Formatted)?.Value ?? value, CultureInfo.InvariantCulture);
        if (value is Formatted formatted)
        {
            cell.Style.NumberFormat.Format = formatted.Format;
        }
    }
}
