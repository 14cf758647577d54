namespace Sales.Import.Reading;

/// <summary>Stops a library from reading, and so holding, more than a limit in one step.</summary>
/// <param name="stream">The stream to read, which is disposed with this one.</param>
/// <param name="limit">The most bytes in one step.</param>
/// <param name="refusal">What to throw past it.</param>
internal sealed class MeteredStream(Stream stream, long limit, Func<SalesImportException> refusal) : Stream
{
    private long _readInStep;
    private bool _isMetered = true;

    public override bool CanRead => true;

    public override bool CanSeek => stream.CanSeek;

    public override bool CanWrite => false;

    public override long Length => stream.Length;

    public override long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public void StartStep() => _readInStep = 0;

    public void StopMetering() => _isMetered = false;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_isMetered && _readInStep > limit)
        {
            throw refusal();
        }

        int count = stream.Read(buffer);
        _readInStep += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => stream.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
