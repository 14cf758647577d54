using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Sales.Import.Reading;

/// <summary>Tells a text file's encoding from the whole of it, as a single accent on the last line can decide.</summary>
internal static class TextEncodings
{
    private const int ChunkSize = 1 << 16;
    private const string Detected = "UTF-8, UTF-16 or Windows-1252";

    // So many bytes beyond ASCII show what a file is, however long it goes on.
    private const int Enough = 1_000_000;

    // Fewer accents than this side by side may be chance.
    private const int FewestInRuns = 3;

    // A UTF-8 character that is cut short has at most this many of its bytes.
    private const int LongestCutCharacter = 3;

    // Windows-1252 gives these no letter, so they mean some other code page.
    private static readonly SearchValues<char> Unassigned = SearchValues.Create("\0\u0081\u008D\u008F\u0090\u009D");

    // .NET knows the older code pages only once this is registered.
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Windows1252 => Encoding.GetEncoding(1252);

    /// <summary>The encoding that has a name such as windows-1250, cp1250 or shift_jis.</summary>
    /// <exception cref="SalesImportException">There is none.</exception>
    public static Encoding Named(string name) => Find(name) ?? throw new SalesImportException(
        $"No encoding is named {Wording.Quote(name)}. Give a name such as windows-1250, windows-1251, shift_jis, gb18030 or big5.");

    /// <summary>The encoding, or null for UTF-8. A byte-order mark wins over the one that the user named.</summary>
    public static Encoding? Detect(FeedContent content, Encoding? named, CancellationToken cancellationToken)
    {
        ReadOnlySpan<byte> head = content.Head();
        if (WideEncodingOf(head) is { } wide)
        {
            return wide;
        }

        if (head.StartsWith(Trimming.ByteOrderMark))
        {
            named = null;
        }

        // Text in a code page of single bytes is next to never valid UTF-8, so a file that is has been saved afresh.
        if (named is { IsSingleByte: false } and not UTF8Encoding)
        {
            return named;
        }

        if (IsUtf8(content, cancellationToken))
        {
            return null;
        }

        if (named is not null)
        {
            return named;
        }

        if (TextForms.DeclaredEncoding(head) is { } declared && Find(declared) is { } found and not UTF8Encoding)
        {
            return found;
        }

        if (content.GuessCodePage?.Invoke([.. head]) is { } guessed)
        {
            return Named(guessed);
        }

        return RequireWindows1252(content, cancellationToken);
    }

    public static void ToUtf8(string name, Stream from, Encoding encoding, Stream to, CancellationToken cancellationToken)
    {
        using var reader = new StreamReader(from, encoding, detectEncodingFromByteOrderMarks: false, ChunkSize);
        using var writer = new StreamWriter(to, bufferSize: ChunkSize, leaveOpen: true);
        char[] buffer = new char[ChunkSize];
        long line = 1;
        try
        {
            for (int count = reader.Read(buffer); count > 0; count = reader.Read(buffer))
            {
                cancellationToken.ThrowIfCancellationRequested();
                Span<char> text = buffer.AsSpan(0, count);
                int bad = encoding.IsSingleByte ? text.IndexOfAny(Unassigned) : text.IndexOf('\0');
                if (bad >= 0)
                {
                    line += text[..bad].Count('\n');
                    throw NotText(name, line, encoding.CodePage == Windows1252.CodePage ? Detected : encoding.WebName);
                }

                line += text.Count('\n');
                writer.Write(text);
            }
        }
        catch (DecoderFallbackException fault)
        {
            throw new SalesImportException(
                $"{name} is {encoding.WebName} text that is damaged or cut short, or has another encoding. Export it again.", fault);
        }
    }

    private static Encoding? Find(string name)
    {
        string number = name.Trim().ToUpperInvariant().Replace("WINDOWS", "").Replace("CP", "").TrimStart('-', '_', ' ');
        try
        {
            Encoding encoding = int.TryParse(number, CultureInfo.InvariantCulture, out int page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Trim().Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));

            // What calls itself Latin-1 is nearly always Windows-1252, which adds the euro's sign.
            int codePage = encoding.CodePage == Encoding.Latin1.CodePage ? Windows1252.CodePage : encoding.CodePage;
            return Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [> 0, 0, _, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, > 0, 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
        _ => null,
    };

    private static bool IsUtf8(FeedContent content, CancellationToken cancellationToken) =>
        Chunks(content, cancellationToken).All(chunk => Utf8.IsValid(chunk.Span) && !chunk.Span.Contains((byte)0));

    // Windows-1252 seldom forms UTF-8 by chance, so a file with more good sequences than bad is UTF-8 with damage.
    // Its accents also come one or two at a time, where Greek, Cyrillic or Chinese come in runs.
    private static Encoding RequireWindows1252(FeedContent content, CancellationToken cancellationToken)
    {
        long good = 0;
        long bad = 0;
        long inRuns = 0;
        long firstBadLine = 1;
        foreach (ReadOnlyMemory<byte> chunk in Chunks(content, cancellationToken).TakeWhile(_ => bad < Enough))
        {
            ReadOnlySpan<byte> rest = chunk.Span;
            byte previous = 0;
            while (rest.IndexOfAnyExceptInRange((byte)1, (byte)127) is >= 0 and int index)
            {
                if (bad == 0)
                {
                    firstBadLine += rest[..index].Count((byte)'\n');
                }

                bool isGood = Rune.DecodeFromUtf8(rest[index..], out Rune rune, out int length) == OperationStatus.Done && rune.Value != 0;
                if (isGood)
                {
                    good++;
                }
                else
                {
                    bad++;
                }

                bool continuesRun = index == 0 && rest[0] != previous;
                if (continuesRun)
                {
                    inRuns++;
                }

                previous = rest[index];
                rest = rest[(index + length)..];
            }

            if (bad == 0)
            {
                firstBadLine += rest.Count((byte)'\n');
            }
        }

        bool isOtherScript = inRuns >= FewestInRuns && inRuns * 2 > good + bad;
        if (good >= bad || isOtherScript || content.Head().StartsWith(Trimming.ByteOrderMark))
        {
            throw NotText(content.Name, firstBadLine, Detected);
        }

        return Windows1252;
    }

    // No chunk ends inside a character.
    private static IEnumerable<ReadOnlyMemory<byte>> Chunks(FeedContent content, CancellationToken cancellationToken)
    {
        using Stream stream = content.OpenRead();
        byte[] buffer = new byte[ChunkSize];
        while (stream.ReadAtLeast(buffer, ChunkSize, throwOnEndOfStream: false) is > 0 and int count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int putBack = count == ChunkSize ? BytesThatMayBeCut(buffer) : 0;
            stream.Position -= putBack;
            yield return buffer.AsMemory(0, count - putBack);
        }
    }

    /// <summary>How many of a chunk's last bytes belong to a character that may go on in the next chunk.</summary>
    private static int BytesThatMayBeCut(ReadOnlySpan<byte> chunk)
    {
        int lead = chunk[^LongestCutCharacter..].LastIndexOfAnyInRange((byte)0xC0, (byte)0xFF);
        return lead < 0 ? 0 : LongestCutCharacter - lead;
    }

    private static SalesImportException NotText(string name, long line, string encodings) => new(
        $"{name}, line {line}: these bytes are not text in {encodings}.",
        $"Name the file's code page with {Setting.Encoding}, such as windows-1251 or shift_jis, or save it as UTF-8 or xlsx.");
}
