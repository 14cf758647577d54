namespace Sales.Import.Mapped.Receipts;

/// <summary>Bytes that are added at the end and read from anywhere. They move to a temporary file as they outgrow a buffer.</summary>
internal sealed class ScratchFile : IDisposable
{
    private const int MostBuffered = 1 << 20;

    private readonly MemoryStream _buffer = new();
    private FileStream? _file;
    private long _lengthOnDisk;

    public long Length => _lengthOnDisk + _buffer.Length;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (_buffer.Length + bytes.Length <= MostBuffered)
        {
            _buffer.Write(bytes);
            return;
        }

        WriteToDisk(_buffer.GetBuffer().AsSpan(0, (int)_buffer.Length));
        WriteToDisk(bytes);
        _buffer.SetLength(0);
    }

    /// <summary>Fills a span with bytes that one call of <see cref="Append"/> added.</summary>
    public void Read(long offset, Span<byte> bytes)
    {
        if (offset >= _lengthOnDisk)
        {
            _buffer.GetBuffer().AsSpan((int)(offset - _lengthOnDisk), bytes.Length).CopyTo(bytes);
            return;
        }

        _file!.Position = offset;
        _file.ReadExactly(bytes);
    }

    public void Dispose()
    {
        _buffer.Dispose();
        _file?.Dispose();
    }

    private void WriteToDisk(ReadOnlySpan<byte> bytes)
    {
        _file ??= TemporaryFile.Create();
        _file.Position = _lengthOnDisk;
        _file.Write(bytes);
        _lengthOnDisk += bytes.Length;
    }
}
