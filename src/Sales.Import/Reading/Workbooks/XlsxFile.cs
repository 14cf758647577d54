using System.IO.Compression;

namespace Sales.Import.Reading.Workbooks;

/// <summary>
/// Finds the sheets of an xlsx file and the parts that they share. ExcelDataReader is not used here: it misses
/// Strict workbooks, error cells, some formats and the 1904 calendar, and it walks through every row that a sheet leaves out.
/// </summary>
internal sealed class XlsxFile
{
    private const int MostFormats = 1 << 16;

    private readonly string _name;
    private readonly Zip _zip;
    private readonly string _workbookPath;
    private readonly string _folder;
    private readonly List<Relationship> _relationships = [];

    private XlsxFile(string name, Zip zip, string workbookPath)
    {
        _name = name;
        _zip = zip;
        _workbookPath = workbookPath;
        _folder = workbookPath[..(workbookPath.LastIndexOf('/') + 1)];
    }

    public static bool IsIn(Zip zip) => WorkbookPath(zip) is not null;

    public static void Read(string name, Zip zip, SheetWriter sheets)
    {
        string path = WorkbookPath(zip)!;
        if (path.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw new SalesImportException($"{name} is a binary workbook (xlsb). Open it, and save it as xlsx or CSV.");
        }

        new XlsxFile(name, zip, path).Read(sheets);
    }

    private static string? WorkbookPath(Zip zip) => zip.Paths.FirstOrDefault(path =>
    {
        string name = Path.GetFileName(path).ToUpperInvariant();
        return name.StartsWith("WORKBOOK", StringComparison.Ordinal) && Path.GetExtension(name) is ".XML" or ".BIN";
    });

    private void Read(SheetWriter sheets)
    {
        ReadRelationships();
        List<ListedSheet> listed = ReadWorkbook(sheets.Store);
        var reader = new XlsxSheet(ReadSharedStrings(), ReadFormats(), sheets);
        foreach (ListedSheet sheet in listed.DistinctBy(sheet => sheet.Part))
        {
            sheets.StartSheet(sheet.Name, sheet.IsHidden);
            using var xml = new XmlPart(_name, _zip.Open(sheet.Part));
            reader.Read(xml);
        }
    }

    private void ReadRelationships()
    {
        using XmlPart? xml = OpenHeld(_zip.Find($"{_folder}_rels/{Path.GetFileName(_workbookPath)}.rels"));
        while (xml is not null && _relationships.Count < Limits.ZipEntries && xml.NextElement())
        {
            if (xml.Name is "Relationship" && xml.Attribute("Target") is { } target)
            {
                string path = target.Replace('\\', '/').Replace("../", "").Replace("./", "").TrimStart('/');
                _relationships.Add(new(xml.Attribute("Id"), xml.Attribute("Type") ?? "", _zip.Find(_folder + path) ?? _zip.Find(path)));
            }
        }
    }

    private List<ListedSheet> ReadWorkbook(SheetStore store)
    {
        List<ListedSheet> listed = [];
        using XmlPart xml = OpenHeld(_zip.Find(_workbookPath))!;
        while (xml.NextElement())
        {
            if (xml.Name is "workbookPr")
            {
                store.CountsFrom1904 |= xml.Flag("date1904");
            }
            else if (xml.Name is "sheet" && listed.Count == Limits.Sheets)
            {
                throw Limits.TooMany(_name, Limits.Sheets, "sheets");
            }
            else if (xml.Name is "sheet" && PartOfSheet(xml.Attribute("id"), listed.Count + 1) is { } part)
            {
                listed.Add(new(xml.Attribute("name") ?? "", xml.Attribute("state") is "hidden" or "veryHidden", part));
            }
        }

        return listed;
    }

    /// <summary>The part that holds a sheet, or null for a sheet of macros, which has none.</summary>
    private ZipArchiveEntry? PartOfSheet(string? id, int place)
    {
        if (id == "")
        {
            return null;
        }

        Relationship? relationship = _relationships.Find(relationship => relationship.Id == id);
        ZipArchiveEntry? part = relationship is null ? _zip.Find(Invariant($"{_folder}worksheets/sheet{place}.xml")) : relationship.Part;
        return part ?? throw new InvalidDataException("A sheet is missing.");
    }

    private List<string> ReadSharedStrings()
    {
        List<string> strings = [];
        using XmlPart? xml = OpenHeld(SharedPart("sharedStrings"));
        while (xml is not null && xml.NextElement())
        {
            if (xml.Name is "si")
            {
                strings.Add(XlsxSheet.ReadRichText(xml));
            }
        }

        return strings;
    }

    /// <summary>The format of each cell style. Spreadsheets apply it even where applyNumberFormat says not to.</summary>
    private List<CellFormat> ReadFormats()
    {
        Dictionary<long, CellFormat> defined = [];
        List<long> used = [];
        using XmlPart? xml = OpenHeld(SharedPart("styles"));
        while (xml is not null && xml.NextElement())
        {
            if (xml.Name is "dxfs" or "cellStyleXfs")
            {
                xml.Skip();
            }
            else if (xml.Name is "numFmt" && xml.Number("numFmtId") is < MostFormats and long id)
            {
                defined[id] = new(xml.Attribute("formatCode") ?? "");
            }
            else if (xml.Name is "xf")
            {
                used.Add(xml.Number("numFmtId") ?? 0);
            }
        }

        return used.ConvertAll(id => defined.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id));
    }

    private ZipArchiveEntry? SharedPart(string kind) =>
        _relationships.Find(relationship => relationship.Type.EndsWith($"/{kind}", StringComparison.OrdinalIgnoreCase))?.Part
        ?? _zip.Find($"{_folder}{kind}.xml");

    /// <summary>Opens a part whose content is held in memory, where a sheet's is streamed.</summary>
    private XmlPart? OpenHeld(ZipArchiveEntry? part)
    {
        if (part?.Length > Limits.SharedStringBytes)
        {
            throw new SalesImportException($"{_name} holds over 256 MB of text or styles, which is the limit. Save it as CSV.");
        }

        return part is null or { Length: 0 } ? null : new(_name, _zip.Open(part));
    }

    private sealed record Relationship(string? Id, string Type, ZipArchiveEntry? Part);

    private sealed record ListedSheet(string Name, bool IsHidden, ZipArchiveEntry Part);
}
