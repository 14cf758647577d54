namespace Sales.Import.Reading;

/// <summary>A read-only view of a stream from some point on. It has its own position, and disposing it leaves the stream open.</summary>
internal sealed class StreamView(Stream stream, long start, long? length = null) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = length ?? (stream.Length - start);

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        stream.Position = start + Position;
        int count = stream.Read(buffer[..(int)Math.Clamp(Length - Position, 0, buffer.Length)]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        return Position;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
