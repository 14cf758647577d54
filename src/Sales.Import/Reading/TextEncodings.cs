using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Sales.Import.Reading;

/// <summary>Tells a text file's encoding from the whole of it, as a single accent on the last line can decide.</summary>
internal static class TextEncodings
{
    private const int ChunkSize = 1 << 16;

    // Windows-1252 gives these no letter, so they mean some other code page.
    private static readonly SearchValues<char> NotText = SearchValues.Create("\0\u0081\u008D\u008F\u0090\u009D");

    /// <summary>The encoding, or null for UTF-8.</summary>
    public static Encoding? Detect(FeedContent content, CancellationToken cancellationToken) => content.Head() switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [> 0, 0, _, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, > 0, 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
        _ when IsUtf8(content, cancellationToken) => null,
        _ => RequireWindows1252(content, cancellationToken),
    };

    public static void ToUtf8(string name, Stream from, Encoding encoding, Stream to, CancellationToken cancellationToken)
    {
        using var reader = new StreamReader(from, encoding, detectEncodingFromByteOrderMarks: false, ChunkSize);
        using var writer = new StreamWriter(to, bufferSize: ChunkSize, leaveOpen: true);
        char[] buffer = new char[ChunkSize];
        long line = 1;
        try
        {
            for (int count; (count = reader.Read(buffer)) > 0;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Span<char> text = buffer.AsSpan(0, count);
                int bad = encoding.IsSingleByte ? text.IndexOfAny(NotText) : text.IndexOf('\0');
                line += text[..(bad < 0 ? count : bad)].Count('\n');
                if (bad >= 0)
                {
                    throw Damaged(name, line);
                }

                writer.Write(text);
            }
        }
        catch (DecoderFallbackException fault)
        {
            throw new SalesImportException($"{name} is {encoding.WebName} text that is damaged or cut short. Export it again.", fault);
        }
    }

    private static bool IsUtf8(FeedContent content, CancellationToken cancellationToken) =>
        Chunks(content, cancellationToken).All(chunk => Utf8.IsValid(chunk.Span) && !chunk.Span.Contains((byte)0));

    // Windows-1252 seldom forms UTF-8 by chance, so a file with more good sequences than bad is UTF-8 with damage.
    // Its accents also come one or two at a time, where Greek, Cyrillic or Chinese come in runs.
    private static Encoding RequireWindows1252(FeedContent content, CancellationToken cancellationToken)
    {
        long good = 0, bad = 0, inRuns = 0, line = 1;
        foreach (ReadOnlyMemory<byte> chunk in Chunks(content, cancellationToken))
        {
            ReadOnlySpan<byte> rest = chunk.Span;
            byte previous = 0;
            while (rest.IndexOfAnyExceptInRange((byte)1, (byte)127) is >= 0 and int index)
            {
                line += bad == 0 ? rest[..index].Count((byte)'\n') : 0;
                bool isGood = Rune.DecodeFromUtf8(rest[index..], out Rune rune, out int length) == OperationStatus.Done && rune.Value != 0;
                good += isGood ? 1 : 0;
                bad += isGood ? 0 : 1;
                inRuns += index == 0 && rest[0] != previous ? 1 : 0;
                previous = rest[index];
                rest = rest[(index + length)..];
            }

            line += bad == 0 ? rest.Count((byte)'\n') : 0;
        }

        bool isOtherScript = inRuns >= 3 && inRuns * 2 > good + bad;
        return good >= bad || isOtherScript || content.Head().StartsWith(Trimming.ByteOrderMark)
            ? throw Damaged(content.Name, line)
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    // No chunk ends inside a character.
    private static IEnumerable<ReadOnlyMemory<byte>> Chunks(FeedContent content, CancellationToken cancellationToken)
    {
        using Stream stream = content.OpenRead();
        byte[] buffer = new byte[ChunkSize];
        for (int count; (count = stream.ReadAtLeast(buffer, ChunkSize, throwOnEndOfStream: false)) > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int lead = count < ChunkSize ? -1 : buffer.AsSpan(count - 3).LastIndexOfAnyInRange((byte)0xC0, (byte)0xFF);
            int unread = lead < 0 ? 0 : 3 - lead;
            stream.Position -= unread;
            yield return buffer.AsMemory(0, count - unread);
        }
    }

    private static SalesImportException Damaged(string name, long line) => new(
        Invariant($"{name}, line {line}: these bytes are not text in UTF-8, UTF-16 or Windows-1252. ") +
        "Save the file as CSV or JSON in one of those encodings, or as xlsx.");
}
