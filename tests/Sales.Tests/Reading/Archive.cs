using System.IO.Compression;
using System.Text;

namespace Sales.Tests.Reading;

/// <summary>Writes zip files, and workbooks whose XML is as some program other than a spreadsheet has it.</summary>
internal static class Archive
{
    public const string Header =
        "<row><c t='str'><v>Date</v></c><c t='str'><v>Item</v></c><c t='str'><v>Total</v></c><c t='str'><v>Other</v></c></row>";

    public static byte[] Zip(params (string Path, string Text)[] files) =>
        Zip([.. files.Select(file => (file.Path, Encoding.UTF8.GetBytes(file.Text)))]);

    public static byte[] Zip(params (string Path, byte[] Bytes)[] files)
    {
        using var saved = new MemoryStream();
        using (var archive = new ZipArchive(saved, ZipArchiveMode.Create))
        {
            foreach ((string path, byte[] bytes) in files)
            {
                using Stream entry = archive.CreateEntry(path).Open();
                entry.Write(bytes);
            }
        }

        return saved.ToArray();
    }

    /// <summary>An xlsx file with some rows under <see cref="Header"/>. Styles 1 to 3 are a date, a time and a percentage.</summary>
    public static byte[] Xlsx(string rows, string afterRows = "", string settings = "", string strings = "") => Zip(
        ("xl/workbook.xml", $"<workbook>{settings}<sheets><sheet name='Sales'/></sheets></workbook>"),
        ("xl/styles.xml", "<s><cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='22'/><xf numFmtId='9' applyNumberFormat='0'/></cellXfs></s>"),
        ("xl/sharedStrings.xml", $"<sst>{strings}</sst>"),
        ("xl/worksheets/sheet1.xml", $"<worksheet><sheetData>{Header}{rows}</sheetData>{afterRows}</worksheet>"));

    /// <summary>A row of cells that hold text, or nothing for a null.</summary>
    public static string Row(params string?[] cells) =>
        $"<row>{string.Concat(cells.Select(cell => cell is null ? "<c/>" : $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";
}
