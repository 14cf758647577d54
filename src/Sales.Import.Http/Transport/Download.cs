using System.Buffers;
using System.Net;

namespace Sales.Import.Http.Transport;

/// <summary>Takes a response's body to its last byte, and puts a temporary file of it, unpacked, in its place.</summary>
/// <param name="request">What was asked for.</param>
/// <param name="limits">The longest silence and the largest page.</param>
/// <param name="silence">Cancels the download when nothing has come for too long.</param>
internal sealed class Download(ApiRequest request, HttpLimits limits, CancellationTokenSource silence)
{
    private const long MostErrorBytes = 1 << 16;
    private const long MostFileBytes = 16L << 30;

    private readonly long _mostBytes = request.WantsJson ? (long)limits.MaxPageMegabytes << 20 : MostFileBytes;

    /// <exception cref="HttpRequestException">The body of a successful response is not whole.</exception>
    public async Task RunAsync(HttpResponseMessage response, CancellationToken cancellationToken)
    {
        using HttpContent content = response.Content;
        string[] encodings = [.. content.Headers.ContentEncoding.Select(name => name.ToLowerInvariant()).Where(IsCompression).Reverse()];
        bool isFramed = content.Headers.ContentLength is not null
            || response.Headers.TransferEncodingChunked == true
            || response.Version >= HttpVersion.Version20;

        // A compressed body marks its own end.
        var body = new DownloadedBody(content) { IsKnownWhole = isFramed || encodings is not [] };
        response.Content = body;
        try
        {
            Stream source = await content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
            await CopyAsync(source, body.File, response.IsSuccessStatusCode, cancellationToken).ConfigureAwait(false);
            silence.CancelAfter(Timeout.InfiniteTimeSpan);
            if (response.StatusCode is not (HttpStatusCode.NoContent or HttpStatusCode.NotModified))
            {
                Unpack(body, encodings, cancellationToken);
            }
        }
        catch (HttpRequestException) when (!response.IsSuccessStatusCode)
        {
            // The status and its headers say enough.
        }

        body.File.Position = 0;
    }

    private static bool IsCompression(string encoding) => encoding is "gzip" or "x-gzip" or "deflate" or "br" or "zstd" or "compress";

    private static async Task<int> ReadAsync(Stream source, byte[] buffer, CancellationToken cancellationToken)
    {
        try
        {
            return await source.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or InvalidOperationException)
        {
            // A broken connection is retried, so it must not look like a fault of the disk, which trying again would not mend.
            cancellationToken.ThrowIfCancellationRequested();
            throw new HttpRequestException($"The body broke off: {fault.Message}");
        }
    }

    private async Task CopyAsync(Stream source, FileStream file, bool isSuccess, CancellationToken cancellationToken)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            int count;
            do
            {
                silence.CancelAfter(limits.Timeout);
                count = await ReadAsync(source, buffer, cancellationToken).ConfigureAwait(false);
                Append(file, buffer.AsSpan(0, count));
            }
            while (count > 0 && (isSuccess || file.Position < MostErrorBytes));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private void Unpack(DownloadedBody body, string[] encodings, CancellationToken cancellationToken)
    {
        foreach (string encoding in encodings)
        {
            using FileStream packed = body.StartAfresh();
            Compression.Unpack(encoding, packed, block => Append(body.File, block), cancellationToken);
        }

        // The importer unpacks a file such as sales.csv.gz itself, but by then it is too late to ask again.
        if (!request.WantsJson && Compression.IsGzip(body.File))
        {
            long size = 0;
            Compression.Unpack("gzip", body.File, Measure, cancellationToken);
            body.IsKnownWhole = true;

            void Measure(ReadOnlySpan<byte> block)
            {
                size += block.Length;
                RequireRoom(size);
            }
        }
    }

    private void Append(FileStream file, ReadOnlySpan<byte> block)
    {
        file.Write(block);
        RequireRoom(file.Position);
    }

    private void RequireRoom(long size)
    {
        if (size > _mostBytes)
        {
            throw new SalesImportException(
                $"{request.Url.GetLeftPart(UriPartial.Authority)} sent over {_mostBytes >> 20:N0} MB in one answer.",
                "Ask for smaller pages, or in a mapping raise max_page_megabytes.");
        }
    }
}
