using System.IO.Hashing;
using System.Text;
using Sales.Import.Nested;
using Sales.Import.Reading.Workbooks;

namespace Sales.Import.Reading;

internal enum FeedFormat
{
    Delimited,
    Json,

    /// <summary>Anything that has sheets of cells, as a web page's tables do too.</summary>
    Workbook,
}

/// <summary>A file made ready to be read any number of times: unpacked, and either plain UTF-8 or sheets of cells.</summary>
internal sealed partial class FeedContent : IDisposable
{
    private const int HeadSize = 4096;

    private readonly List<IDisposable> _owned = [];
    private readonly Encoding? _encoding;
    private Stream _stream = Stream.Null;
    private long _start;
    private long _mostUnpacked;

    private FeedContent(string name, Encoding? encoding)
    {
        Name = name;
        _encoding = encoding;
    }

    public string Name { get; }

    /// <summary>Names the code page of text that is not UTF-8 from its first bytes, where the user has named none.</summary>
    public Func<byte[], string?>? GuessCodePage { get; private init; }

    public FeedFormat Format { get; private set; }

    /// <summary>How to find the lines, if the file is to be read as nested JSON.</summary>
    public Nesting? Nesting { get; set; }

    /// <summary>The cells, if the file is a workbook.</summary>
    public SheetStore? Workbook { get; private set; }

    /// <summary>The names of a workbook's sheets that have rows.</summary>
    public IReadOnlyList<string> Sheets => [.. Workbook?.Sheets.Select(sheet => sheet.Name) ?? []];

    /// <summary>The lists of a JSON file that starts with an object. Finding them takes a pass over that object.</summary>
    public JsonOutline Outline => field ??= JsonOutline.Of(this);

    public static Task<FeedContent> OpenAsync(FeedFile file, CancellationToken cancellationToken) =>
        OpenAsync(file, encoding: null, cancellationToken);

    /// <summary>Opens a file that is one export, or a zip of one.</summary>
    /// <param name="file">The file.</param>
    /// <param name="encoding">The name of its code page, or null to tell that from the bytes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static async Task<FeedContent> OpenAsync(FeedFile file, string? encoding, CancellationToken cancellationToken)
    {
        List<FeedContent> contents = await OpenAllAsync(file, encoding, cancellationToken).ConfigureAwait(false);
        if (contents is [var only])
        {
            return only;
        }

        contents.ForEach(content => content.Dispose());
        throw new SalesImportException(
            $"{file.Name} is a zip of several files:{Wording.Lines(contents.Select(content => content.Name), contents.Count)}\n" +
            "Unzip it, and give the one that is meant.");
    }

    /// <summary>Opens a file, or each of the exports in a zip.</summary>
    public static async Task<List<FeedContent>> OpenAllAsync(
        FeedFile file, string? encoding, CancellationToken cancellationToken, Func<byte[], string?>? guessCodePage = null)
    {
        var content = new FeedContent(file.Name, encoding is null ? null : TextEncodings.Named(encoding)) { GuessCodePage = guessCodePage };
        List<FeedContent> contents = [content];
        try
        {
            await content.TakeAsync(file, cancellationToken).ConfigureAwait(false);
            await Task.Run(() => content.Prepare(contents, cancellationToken), cancellationToken).ConfigureAwait(false);
            return contents;
        }
        catch (Exception fault)
        {
            content.Dispose();
            contents.ForEach(opened => opened.Dispose());
            if (fault is IOException)
            {
                throw new SalesImportException($"{file.Name} could not be read to its end: {fault.Message} Try again.", fault);
            }

            throw;
        }
    }

    /// <summary>A stream of the content with a position of its own. All such streams must be used from one thread at a time.</summary>
    public Stream OpenRead() => new StreamView(_stream, _start);

    /// <summary>The first bytes.</summary>
    public ReadOnlySpan<byte> Head()
    {
        byte[] head = new byte[HeadSize];
        return head.AsSpan(0, OpenRead().ReadAtLeast(head, HeadSize, throwOnEndOfStream: false));
    }

    public string Hash()
    {
        var hash = new XxHash128();
        hash.Append(new BufferedStream(OpenRead(), 1 << 16));
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Dispose()
    {
        _owned.ForEach(owned => owned.Dispose());
        _owned.Clear();
    }

    private async Task TakeAsync(FeedFile file, CancellationToken cancellationToken)
    {
        Stream source = await file.OpenAsync(cancellationToken).ConfigureAwait(false);
        if (!file.LeavesOpen)
        {
            _owned.Add(source);
        }

        if (source.CanSeek)
        {
            _stream = source;
            _start = source.Position;
        }
        else
        {
            _stream = Own(TemporaryFile.Create());
            await source.CopyToAsync(_stream, cancellationToken).ConfigureAwait(false);
        }

        _mostUnpacked = Limits.UnpackedBytes(OpenRead().Length);
    }

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }
}
