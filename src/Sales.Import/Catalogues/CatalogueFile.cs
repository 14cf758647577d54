using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Catalogues;

/// <summary>A catalogue's file, read and checked whole before the database is locked.</summary>
internal sealed class CatalogueFile
{
    private readonly Dictionary<EntryId, CatalogueEntry> _entries = [];
    private readonly LineCounts _counts;

    private CatalogueFile(CatalogueColumns columns, LineCounts counts)
    {
        Columns = columns;
        _counts = counts;
    }

    public CatalogueColumns Columns { get; }

    public string Name => _counts.FileName;

    public long Read => _counts.Accepted + _counts.Repeated;

    public IReadOnlyCollection<CatalogueEntry> Entries => _entries.Values;

    public IReadOnlyList<string> Warnings => [.. Columns.Warnings, .. _counts.Warnings.Select(warning => warning.ToString())];

    /// <exception cref="SalesImportException">The file has no key column, no rows or a bad line.</exception>
    public static async Task<CatalogueFile> ReadAsync(
        CatalogueKind kind, FeedFile source, CatalogueOptions options, CancellationToken cancellationToken)
    {
        using FeedContent content = await FeedContent.OpenAsync(source, options.Encoding, cancellationToken).ConfigureAwait(false);
        var columns = new CatalogueColumns(kind, content.Name, HeaderOf(content, CatalogueColumns.KeyFieldOf(kind), options.Sheet));
        var settings = new Notation.Settings(options.DecimalMark, options.DateOrder, HasDefaults: false, options.Sheet);
        using var line = new FeedLine(content, columns.Fields, settings, fillDown: null, cancellationToken);
        var file = new CatalogueFile(columns, line.Counts);
        line.ReadEach(file.Take);
        if (line.Counts.Rejected > 0)
        {
            throw LineCounts.Refusal([line.Counts], "Correct the file, and load it again.");
        }

        if (file.Entries.Count == 0)
        {
            throw new SalesImportException($"{content.Name} has no rows under its header.", "Export the catalogue again.");
        }

        return file;
    }

    // Rows of text can look more like a header than the header does, and a workbook can hold several catalogues.
    private static IReadOnlyList<string> HeaderOf(FeedContent content, Field key, string? sheet)
    {
        IReadOnlyList<string> likeliest = RecordReader.NamesIn(content, sheet);
        if (content.Format == FeedFormat.Json || likeliest.Any(name => CatalogueColumns.IsNamed(name, key.Name)))
        {
            return likeliest;
        }

        var layout = TableLayout.Find(content, [key], sheet);
        return TableSample.Take(content, layout.Source).Rows[layout.RowsAbove].Names;
    }

    private void Take(FeedLine line)
    {
        CatalogueEntry entry = EntryOn(line);
        if (!line.IsSound)
        {
            return;
        }

        var id = EntryId.Of(entry);
        if (_entries.TryAdd(id, entry))
        {
            line.Accept();
        }
        else if (CatalogueChanges.SayTheSame(entry, _entries[id]))
        {
            _counts.Repeated++;
        }
        else
        {
            line.Reject(CatalogueColumns.Key, "is listed before with other details", "Keep the right row, or give each its own From date");
        }
    }

    private CatalogueEntry EntryOn(FeedLine line) => new()
    {
        Kind = Columns.Kind,
        Key = KeyOn(line),
        From = DateOn(line) ?? DateOnly.MinValue,
        Name = line.Text(Columns.Name),
        Category = line.Text(Columns.Category),
        Cost = CostOn(line),
        Postcode = line.Text(Columns.Postcode),
        Attributes = AttributeSet.Of(Columns.Attributes.Select(attribute => (attribute.Key, line.Text(attribute.Value)))),
    };

    private static string KeyOn(FeedLine line)
    {
        if (LongCodes.HasLostDigits(line[CatalogueColumns.Key]))
        {
            line.Reject(CatalogueColumns.Key, "is a code whose digits a spreadsheet has dropped", "Export the file again");
        }

        line.Require(CatalogueColumns.Key);
        return line.Code(CatalogueColumns.Key) ?? "";
    }

    private DateOnly? DateOn(FeedLine line)
    {
        if (NullWords.Match(line[Columns.From]))
        {
            return null;
        }

        return line.Time(Columns.From) is { } written ? line.DateOf(Columns.From, written) : null;
    }

    private decimal? CostOn(FeedLine line)
    {
        long? cost = line.OptionalAmount(Columns.Cost);
        if (cost < 0)
        {
            line.Reject(Columns.Cost, "is negative", "Give what one unit costs");
        }

        return cost is { } amount ? FixedPoint.ToDecimal(amount) : null;
    }
}
