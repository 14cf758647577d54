using System.IO.Compression;

namespace Sales.Import.Http.Transport;

/// <summary>Unpacks a body, and fails if it stops before its encoding's own end, of which .NET's streams say nothing.</summary>
internal static class Compression
{
    public const string Accepted = "gzip, deflate, br";

    public static bool IsGzip(Stream body) => FirstBytes(body) is [0x1F, 0x8B];

    /// <param name="encoding">One value of <c>Content-Encoding</c>.</param>
    /// <param name="packed">The body, which must be able to seek. It is read from its start.</param>
    /// <param name="take">Gets each block that is unpacked.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="HttpRequestException">The body is cut short or damaged, or the encoding is not known.</exception>
    public static void Unpack(string encoding, Stream packed, Action<ReadOnlySpan<byte>> take, CancellationToken cancellationToken)
    {
        bool isGzip = encoding is "gzip" or "x-gzip";
        bool hasZlibHeader = HasZlibHeader(packed);
        using var source = new WatchedEnd(packed, hasSpareByte: isGzip);
        using Stream unpacked = encoding switch
        {
            _ when isGzip => new GZipStream(source, CompressionMode.Decompress),
            "deflate" when hasZlibHeader => new ZLibStream(source, CompressionMode.Decompress),
            "deflate" => new DeflateStream(source, CompressionMode.Decompress),
            "br" => new BrotliStream(source, CompressionMode.Decompress),
            _ => throw new HttpRequestException($"The body is in the encoding {Wording.Quote(encoding)}, which was not asked for"),
        };

        byte[] buffer = new byte[1 << 16];
        int count = Read(unpacked, buffer, encoding);
        while (count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            take(buffer.AsSpan(0, count));
            count = Read(unpacked, buffer, encoding);
        }

        if (source.WasOverrun)
        {
            throw Incomplete(encoding);
        }
    }

    // Servers send "deflate" both with and without the header of RFC 1950, whose two bytes name the method and are a multiple of 31.
    private static bool HasZlibHeader(Stream body)
    {
        const int DeflateMethod = 8;
        return FirstBytes(body) is [var method, var flags] && (method & 0x0F) == DeflateMethod && ((method << 8) | flags) % 31 == 0;
    }

    /// <summary>Reads up to two bytes, and leaves the body at its start.</summary>
    private static byte[] FirstBytes(Stream body)
    {
        byte[] bytes = new byte[2];
        body.Position = 0;
        int count = body.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        body.Position = 0;
        return bytes[..count];
    }

    private static int Read(Stream unpacked, byte[] buffer, string encoding)
    {
        try
        {
            return unpacked.Read(buffer);
        }
        catch (Exception fault) when (fault is InvalidDataException or InvalidOperationException)
        {
            throw Incomplete(encoding);
        }
    }

    private static HttpRequestException Incomplete(string encoding) => new($"The body, in {encoding}, is cut short or damaged");

    /// <summary>Notices a decoder that asks for more than there is, which it does only if it has not met the end of its data.</summary>
    /// <param name="packed">The data, which is left open.</param>
    /// <param name="hasSpareByte">Whether to add a byte that starts no gzip member, as that decoder always looks for another.</param>
    private sealed class WatchedEnd(Stream packed, bool hasSpareByte) : Stream
    {
        private bool _hasSpareByte = hasSpareByte;

        public bool WasOverrun { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count)
        {
            // Room is kept for the spare byte, so that it comes in the same block as the last of the data.
            int read = packed.Read(buffer, offset, count - 1);
            if (_hasSpareByte && packed.Position == packed.Length)
            {
                _hasSpareByte = false;
                buffer[offset + read] = 0xFF;
                return read + 1;
            }

            WasOverrun |= read == 0;
            return read;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
