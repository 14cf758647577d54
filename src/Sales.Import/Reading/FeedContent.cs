using System.IO.Hashing;
using Sales.Import.Nested;

namespace Sales.Import.Reading;

internal enum FeedFormat
{
    Delimited,
    Json,
    Workbook,
}

/// <summary>A file made ready to be read any number of times: unpacked and, unless it is a workbook, in plain UTF-8.</summary>
internal sealed class FeedContent : IDisposable
{
    private const int HeadSize = 4096;

    private readonly List<Stream> _owned = [];
    private Stream _stream = Stream.Null;
    private long _start;

    private FeedContent(string name) => Name = name;

    public string Name { get; }

    public FeedFormat Format { get; private set; }

    /// <summary>How to find the lines, if the file is to be read as nested JSON.</summary>
    public Nesting? Nesting { get; set; }

    public bool IsXls => Head() is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The names of a workbook's sheets that have rows.</summary>
    public IReadOnlyList<string> Sheets { get; private set; } = [];

    public static async Task<FeedContent> OpenAsync(FeedFile file, CancellationToken cancellationToken)
    {
        var content = new FeedContent(file.Name);
        try
        {
            await content.TakeAsync(file, cancellationToken).ConfigureAwait(false);
            await Task.Run(() => content.Prepare(cancellationToken), cancellationToken).ConfigureAwait(false);
            return content;
        }
        catch (Exception fault)
        {
            content.Dispose();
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

    public void Dispose() => _owned.ForEach(stream => stream.Dispose());

    // A table can start with a bracket too, as in [Date],[Total].
    private static bool IsJson(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'[', .. var rest] => StartsJsonArray(Trimming.TrimStart(rest)),
        [(byte)'{', ..] => true,
        _ => text.StartsWith("//"u8) || text.StartsWith("/*"u8),
    };

    private static bool StartsJsonArray(ReadOnlySpan<byte> text) =>
        text.IsEmpty || "{[]/"u8.Contains(text[0]) || text.StartsWith("null"u8);

    private async Task TakeAsync(FeedFile file, CancellationToken cancellationToken)
    {
        Stream source = await file.OpenAsync(cancellationToken).ConfigureAwait(false);
        if (!file.LeavesOpen)
        {
            _owned.Add(source);
        }

        if (source.CanSeek)
        {
            (_stream, _start) = (source, source.Position);
        }
        else
        {
            _stream = NewTemporaryFile();
            await source.CopyToAsync(_stream, cancellationToken).ConfigureAwait(false);
        }
    }

    private void Prepare(CancellationToken cancellationToken)
    {
        if (Head() is [0x1F, 0x8B, ..])
        {
            Rewrite((from, to) => Gzip.Unpack(Name, from, to, cancellationToken));
        }

        if (Head() is [(byte)'P', (byte)'K', 3, 4, ..] || IsXls)
        {
            PrepareWorkbook(cancellationToken);
        }
        else
        {
            PrepareText(cancellationToken);
        }
    }

    private void PrepareWorkbook(CancellationToken cancellationToken)
    {
        if (!IsXls && SheetRows.Guarded(Name, () => XlsxArchive.Check(Name, OpenRead(), cancellationToken)))
        {
            Rewrite((from, to) => XlsxArchive.RevealErrors(from, to, cancellationToken));
        }

        Format = FeedFormat.Workbook;
        Sheets = SheetRows.SheetsIn(this) is [_, ..] sheets ? sheets : throw Empty();
    }

    private void PrepareText(CancellationToken cancellationToken)
    {
        if (TextEncodings.Detect(this, cancellationToken) is { } encoding)
        {
            Rewrite((from, to) => TextEncodings.ToUtf8(Name, from, encoding, to, cancellationToken));
        }

        _start += Head().StartsWith(Trimming.ByteOrderMark) ? Trimming.ByteOrderMark.Length : 0;
        ReadOnlySpan<byte> text = Trimming.Trim(Head());
        if (text.IsEmpty && OpenRead().Length <= HeadSize)
        {
            throw Empty();
        }

        if (text is [(byte)'<', (byte)'!' or (byte)'?' or (byte)'h' or (byte)'H' or (byte)'t' or (byte)'T', ..])
        {
            throw new SalesImportException($"{Name} is a web page or XML, whatever its name. Open it, and save it as xlsx or CSV.");
        }

        if (text.StartsWith("```"u8))
        {
            throw new SalesImportException($"{Name}, line 1: the text is inside a Markdown fence. Remove the lines that start with ```.");
        }

        Format = IsJson(text) ? FeedFormat.Json : FeedFormat.Delimited;
    }

    private SalesImportException Empty() =>
        new($"{Name} is empty, as after a failed export. Export it again. A day without sales needs a header alone, or [].");

    private void Rewrite(Action<Stream, Stream> copy)
    {
        Stream rewritten = NewTemporaryFile();
        copy(OpenRead(), rewritten);
        (_stream, _start) = (rewritten, 0);
    }

    private FileStream NewTemporaryFile()
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        _owned.Add(file);

        // It lasts while it is open, so even a killed process leaves nothing behind.
        File.Delete(file.Name);
        return file;
    }
}
