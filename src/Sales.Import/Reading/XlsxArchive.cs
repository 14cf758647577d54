using System.IO.Compression;
using System.IO.Hashing;

namespace Sales.Import.Reading;

/// <summary>Makes up for what ExcelDataReader leaves out: limits, checksums, and cells that hold an error such as #N/A.</summary>
internal static class XlsxArchive
{
    private const int ChunkSize = 1 << 16;

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>Refuses a workbook that is damaged or past a limit, and tells whether any of its cells holds an error.</summary>
    public static bool Check(string name, Stream packed, CancellationToken cancellationToken)
    {
        using var archive = new ZipArchive(packed);
        if (!archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new SalesImportException($"{name} is a zip file but not an xlsx workbook. Unzip it, or save it as xlsx or CSV.");
        }

        if (archive.Entries.Sum(entry => entry.Length) > Limits.UnpackedBytes(packed.Length))
        {
            throw Limits.UnpacksTooFar(name);
        }

        // A sheet is streamed, but the other parts are held in memory.
        if (PartsOf(archive).Any(part => !IsSheet(part) && part.Length > Limits.SharedStringBytes))
        {
            throw new SalesImportException($"{name} holds over 256 MB of text or styles, which is the limit. Save it as CSV.");
        }

        bool hasErrors = false;
        foreach (ZipArchiveEntry part in PartsOf(archive))
        {
            hasErrors |= CheckPart(name, part, cancellationToken);
        }

        return hasErrors;
    }

    /// <summary>Copies a workbook with its errors marked as numbers. That way they are read as text, and not as blanks.</summary>
    public static void RevealErrors(Stream from, Stream to, CancellationToken cancellationToken)
    {
        using var source = new ZipArchive(from);
        using var copy = new ZipArchive(to, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry part in PartsOf(source))
        {
            using Stream target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
            foreach (Memory<byte> chunk in Chunks(part, cancellationToken))
            {
                while (IsSheet(part) && chunk.Span.IndexOf(ErrorType) is >= 0 and int index)
                {
                    " t=\"n\""u8.CopyTo(chunk.Span[index..]);
                }

                target.Write(chunk.Span);
            }
        }
    }

    private static IEnumerable<ZipArchiveEntry> PartsOf(ZipArchive archive) =>
        archive.Entries.Where(entry => Path.GetExtension(entry.Name).ToUpperInvariant() is ".XML" or ".RELS");

    private static bool IsSheet(ZipArchiveEntry part) => part.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);

    private static bool CheckPart(string name, ZipArchiveEntry part, CancellationToken cancellationToken)
    {
        var checksum = new Crc32();
        bool holdsCells = IsSheet(part) || part.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase);
        bool hasErrors = false;
        long sinceTag = 0;
        foreach (Memory<byte> chunk in Chunks(part, cancellationToken))
        {
            checksum.Append(chunk.Span);
            hasErrors |= IsSheet(part) && chunk.Span.IndexOf(ErrorType) >= 0;
            sinceTag = chunk.Span.Contains((byte)'<') ? 0 : sinceTag + chunk.Length;
            if (holdsCells && sinceTag > Limits.RecordBytes)
            {
                throw new SalesImportException($"{name} has a cell that is over the limit of 1 MB. Shorten it.");
            }
        }

        return checksum.GetCurrentHashAsUInt32() == part.Crc32 ? hasErrors : throw new InvalidDataException("A checksum is wrong.");
    }

    // No chunk ends inside a cell's type.
    private static IEnumerable<Memory<byte>> Chunks(ZipArchiveEntry part, CancellationToken cancellationToken)
    {
        using Stream stream = part.Open();
        byte[] buffer = new byte[ChunkSize];
        int kept = 0;
        for (bool hasMore = true; hasMore;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = kept + stream.ReadAtLeast(buffer.AsSpan(kept), ChunkSize - kept, throwOnEndOfStream: false);
            hasMore = count == ChunkSize;
            int space = hasMore ? buffer.AsSpan(^ErrorType.Length).LastIndexOf((byte)' ') : -1;
            kept = space < 0 ? 0 : ErrorType.Length - space;
            yield return buffer.AsMemory(0, count - kept);
            buffer.AsSpan(count - kept, kept).CopyTo(buffer);
        }
    }
}
