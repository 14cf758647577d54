using System.Net;

namespace Sales.Import.Http.Transport;

/// <summary>A response's content once it is in a temporary file, which lasts until the response is disposed.</summary>
internal sealed class DownloadedBody : HttpContent
{
    public DownloadedBody(HttpContent original) => Headers.LastModified = original.Headers.LastModified;

    public FileStream File { get; private set; } = TemporaryFile.Create();

    /// <summary>Whether anything but the closing of the connection marked its end.</summary>
    public bool IsKnownWhole { get; set; }

    /// <summary>Puts an empty file in place of the one there, which the caller must dispose.</summary>
    public FileStream StartAfresh()
    {
        FileStream old = File;
        File = TemporaryFile.Create();
        return old;
    }

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) => File.CopyToAsync(stream);

    protected override bool TryComputeLength(out long length)
    {
        length = File.Length;
        return true;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            File.Dispose();
        }

        base.Dispose(disposing);
    }
}
