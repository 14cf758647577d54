using System.IO.Compression;
using System.IO.Hashing;

namespace Sales.Import.Reading;

/// <summary>A zip file, with the limits and checksums that <see cref="ZipArchive"/> leaves out. It may be a workbook.</summary>
internal sealed class Zip : IDisposable
{
    private const int BytesToListAnEntry = 400;

    private static readonly HashSet<string> NotExports = new(
        [".pdf", ".md", ".png", ".jpg", ".jpeg", ".gif", ".css", ".js", ".db", ".ini", ".url"], StringComparer.OrdinalIgnoreCase);

    private readonly string _name;
    private readonly ZipArchive _archive;
    private readonly CancellationToken _cancellationToken;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="SalesImportException">The file is damaged or past a limit.</exception>
    public Zip(string name, Stream packed, long mostUnpacked, CancellationToken cancellationToken)
    {
        _name = name;
        _cancellationToken = cancellationToken;
        var metered = new MeteredStream(packed, Limits.ZipEntries * BytesToListAnEntry, TooManyEntries);
        try
        {
            _archive = new ZipArchive(metered);
            if (_archive.Entries.Count > Limits.ZipEntries)
            {
                throw TooManyEntries();
            }
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(fault);
        }

        metered.StopMetering();
        if (_archive.Entries.Sum(entry => (double)(ulong)entry.Length) > mostUnpacked)
        {
            throw Limits.UnpacksTooFar(name);
        }

        foreach (ZipArchiveEntry entry in _archive.Entries)
        {
            _entries[PathOf(entry)] = entry;
        }
    }

    public IEnumerable<string> Paths => _entries.Keys;

    /// <summary>The entries that may hold sales, in the order of their names.</summary>
    public ZipArchiveEntry[] Exports => [.. _archive.Entries.Where(MayBeExport).OrderBy(PathOf, StringComparer.Ordinal)];

    public static bool Starts(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>An entry's path with forward slashes, which some programs do not write.</summary>
    public static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/').TrimStart('/');

    /// <summary>The entry at a path in any case, or null.</summary>
    public ZipArchiveEntry? Find(string path) => _entries.GetValueOrDefault(path);

    /// <summary>Opens an entry once its checksum has been found right.</summary>
    public Stream Open(ZipArchiveEntry entry)
    {
        Unpack(entry, Stream.Null);
        return entry.Open();
    }

    public void Unpack(ZipArchiveEntry entry, Stream unpacked)
    {
        if (entry.IsEncrypted)
        {
            throw new SalesImportException($"{_name} is a zip file with a password. Unzip it, and load what it holds.");
        }

        var checksum = new Crc32();
        try
        {
            using Stream stream = entry.Open();
            byte[] buffer = new byte[1 << 16];
            for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
            {
                _cancellationToken.ThrowIfCancellationRequested();
                checksum.Append(buffer.AsSpan(0, count));
                unpacked.Write(buffer, 0, count);
            }
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(fault);
        }

        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Damaged(null);
        }
    }

    public void Dispose() => _archive.Dispose();

    private static bool IsDamage(Exception fault) => fault is InvalidDataException or ArgumentException or EndOfStreamException;

    // Folders, notes and what macOS or Windows adds of its own are no exports.
    private static bool MayBeExport(ZipArchiveEntry entry)
    {
        string path = PathOf(entry);
        string name = path[(path.LastIndexOf('/') + 1)..];
        bool isSystemFile = name.StartsWith('.') || path.StartsWith("__MACOSX/", StringComparison.Ordinal);
        bool isNote = name.StartsWith("readme", StringComparison.OrdinalIgnoreCase) || NotExports.Contains(Path.GetExtension(name));
        return name != "" && !isSystemFile && !isNote;
    }

    private SalesImportException TooManyEntries() => Limits.TooMany(_name, Limits.ZipEntries, "files in a zip");

    private SalesImportException Damaged(Exception? fault) =>
        new($"{_name} is a zip file or a workbook that is damaged or cut short. Fetch it again.", fault);
}
