namespace Sales.Import.Reading.Workbooks;

/// <summary>A cell that is merged down several rows.</summary>
internal readonly record struct MergedCell(long FirstRow, long LastRow, int Column);

/// <summary>A sheet that has rows, and where they are in its <see cref="SheetStore"/>.</summary>
internal sealed record Worksheet(string Name, bool IsHidden, long Start)
{
    public long LastRow { get; set; }

    public int Width { get; set; }

    public List<MergedCell> MergedCells { get; } = [];
}

/// <summary>
/// A workbook's cells, in a temporary file. Whatever its format, a workbook is parsed once and held to the limits then,
/// and each later pass is quick. A row is its number, whether it is hidden and its cells, as <see cref="SheetWriter"/> puts them.
/// </summary>
internal sealed class SheetStore : IDisposable
{
    private readonly FileStream _file = TemporaryFile.Create();

    public List<Worksheet> Sheets { get; } = [];

    /// <summary>The sheets that the owner sees, or all if every one is hidden.</summary>
    public IEnumerable<Worksheet> ShownSheets =>
        Sheets.TrueForAll(sheet => sheet.IsHidden) ? Sheets : Sheets.Where(sheet => !sheet.IsHidden);

    /// <summary>Whether day 0 is the first of January 1904, as on early Macs.</summary>
    public bool CountsFrom1904 { get; set; }

    /// <summary>What could not be made sure of in the file.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Stores what a format's reader writes.</summary>
    /// <exception cref="SalesImportException">The workbook is damaged or past a limit.</exception>
    public void Fill(string name, Action<SheetWriter> read, long mostBytes, CancellationToken cancellationToken)
    {
        var writer = new SheetWriter(name, this, _file, mostBytes, cancellationToken);
        try
        {
            read(writer);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new SalesImportException(
                $"{name} is a workbook that is damaged or has a password. Open it, and save it again as plain xlsx or CSV.", fault);
        }

        writer.Finish();
    }

    public Rows Open(string name)
    {
        Worksheet sheet = Sheets.First(sheet => sheet.Name == name);
        return new SheetRows(sheet, new StreamView(_file, sheet.Start));
    }

    /// <summary>What to tell the user when one sheet is read.</summary>
    public List<string> WarningsFor(string name, bool isChosen)
    {
        if (isChosen || Sheets.Count == 1)
        {
            return Warnings;
        }

        IEnumerable<string> others = Sheets.Where(sheet => sheet.Name != name).Take(Wording.MostListed).Select(Describe);
        return [$"only the sheet {Wording.Quote(name)} was read, and not {string.Join(", ", others)}.", .. Warnings];
    }

    public void Dispose() => _file.Dispose();

    // A damaged workbook makes the libraries throw exceptions of almost any type.
    private static bool IsDamage(Exception fault) =>
        fault is EndOfStreamException or not (SalesException or OperationCanceledException or IOException);

    private static string Describe(Worksheet sheet) => Wording.Quote(sheet.Name) + (sheet.IsHidden ? " (hidden)" : "");
}
