using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Sales.Import.Reading;

internal static class Gzip
{
    private const int TrailerSize = 8;

    public static void Unpack(string name, Stream packed, Stream unpacked, long mostUnpacked, CancellationToken cancellationToken)
    {
        try
        {
            using var gzip = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
            byte[] buffer = new byte[1 << 16];
            long room = mostUnpacked;
            for (int count = gzip.Read(buffer); count > 0; count = gzip.Read(buffer))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (count > room)
                {
                    throw Limits.UnpacksTooFar(name);
                }

                unpacked.Write(buffer, 0, count);
                room -= count;
            }
        }
        catch (InvalidDataException fault)
        {
            throw Damaged(name, fault);
        }

        // GZipStream takes a file that was cut short for a whole one.
        if (!EndsWhole(packed, unpacked))
        {
            throw Damaged(name, null);
        }
    }

    // The trailer holds the checksum and the length, less any multiple of 4 GB, of the last of the file's members.
    private static bool EndsWhole(Stream packed, Stream unpacked)
    {
        Span<byte> trailer = stackalloc byte[TrailerSize];
        packed.Position = Math.Max(0, packed.Length - TrailerSize);
        packed.ReadAtLeast(trailer, TrailerSize, throwOnEndOfStream: false);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]);
        if (length == (uint)unpacked.Length)
        {
            return true;
        }

        var checksum = new Crc32();
        unpacked.Position = Math.Max(0, unpacked.Length - length);
        checksum.Append(unpacked);
        return length > 0 && checksum.GetCurrentHashAsUInt32() == BinaryPrimitives.ReadUInt32LittleEndian(trailer);
    }

    private static SalesImportException Damaged(string name, Exception? fault) =>
        new($"{name} is a gzip file that is damaged or cut short. Fetch it again.", fault);
}
