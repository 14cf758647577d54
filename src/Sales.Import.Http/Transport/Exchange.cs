using System.Buffers;
using System.Net;
using System.Text.Json;

namespace Sales.Import.Http.Transport;

/// <summary>One try at a request: its redirects, and its body to the last byte.</summary>
internal sealed class Exchange(
    IHttpClientFactory clients, Credential credential, HttpLimits limits, TimeProvider clock, TrafficCounter traffic)
{
    private const int MostRedirects = 5;
    private const long MostErrorBytes = 1 << 16, MostFileBytes = 16L << 30;

    /// <summary>Follows a link that a server gave, unless it leads away from HTTP or from encryption.</summary>
    public static Uri? Resolve(Uri from, string link) =>
        Uri.TryCreate(from, link, out Uri? to) && (to.Scheme == Uri.UriSchemeHttps || to.Scheme == from.Scheme) ? to : null;

    /// <summary>Gives a response whose content is a temporary file.</summary>
    public async Task<HttpResponseMessage> SendAsync(ApiRequest request, Validators known, CancellationToken cancellationToken)
    {
        using var silence = new CancellationTokenSource(limits.Timeout, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellationToken);
        HttpResponseMessage? response = null;
        try
        {
            response = await FollowAsync(request, known, either.Token).ConfigureAwait(false);
            await DownloadAsync(response, request.WantsJson ? (long)limits.MaxPageMegabytes << 20 : MostFileBytes, silence, either.Token)
                .ConfigureAwait(false);
            return response;
        }
        catch (Exception fault)
        {
            response?.Dispose();
            if (fault is OperationCanceledException && !cancellationToken.IsCancellationRequested)
            {
                throw new HttpRequestException(Invariant($"Nothing came for {limits.Timeout.TotalSeconds} s"));
            }

            throw;
        }
    }

    public static async Task<JsonDocument?> ParseAsync(Stream body, CancellationToken cancellationToken)
    {
        try
        {
            body.Position = 0;
            return await JsonDocument.ParseAsync(body, default, cancellationToken).ConfigureAwait(false);
        }
        catch (JsonException fault)
        {
            // Where a body ends only with its connection, this is the one sign that it was cut short.
            throw new HttpRequestException(Invariant($"The answer is not JSON, or is cut short, on line {fault.LineNumber + 1}"));
        }
    }

    private static async Task<int> ReadAsync(Stream body, byte[] buffer, CancellationToken cancellationToken)
    {
        try
        {
            return await body.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or InvalidOperationException)
        {
            // Told apart here from a fault of the disk, which trying again would not mend.
            cancellationToken.ThrowIfCancellationRequested();
            throw new HttpRequestException($"The body broke off: {fault.Message}");
        }
    }

    private async Task<HttpResponseMessage> FollowAsync(ApiRequest request, Validators known, CancellationToken cancellationToken)
    {
        using HttpClient client = clients.CreateClient(HttpFeedClient.MeterName);
        for (int redirects = 0; ; redirects++)
        {
            using HttpRequestMessage message = credential.Prepare(request);
            Describe(message, request, redirects == 0 ? known : default);
            traffic.Request();
            HttpResponseMessage response = await client.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellationToken)
                .ConfigureAwait(false);
            if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
            {
                return response;
            }

            using (response)
            {
                // Browsers turn a POST into a GET on a 301 or 302. Here that would drop the dates.
                Uri? target = redirects < MostRedirects ? Resolve(request.Url, location.OriginalString) : null;
                request = response.StatusCode == HttpStatusCode.SeeOther ? request with { Method = HttpMethod.Get, Body = null } : request;
                request = request with
                {
                    Url = target ?? throw new SalesImportException(
                        $"{credential.Hide(request.Url.Shown())} redirects in a loop, or to an unsafe link. Check the url."),
                };
            }
        }
    }

    private static void Describe(HttpRequestMessage message, ApiRequest request, Validators known)
    {
        (string Name, string? Value)[] usual =
        [
            ("User-Agent", HttpFeedClient.MeterName),
            ("Accept", request.WantsJson ? "application/json" : null),
            ("Cache-Control", "no-cache"), // A proxy's copy could hide a late sale as well as ours could.
            ("If-None-Match", known.ETag),
            ("If-Modified-Since", known.LastModified?.ToString("R")),
        ];
        foreach ((string name, string? value) in usual.Where(header => header.Value is not null && !message.Headers.Contains(header.Name)))
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }
    }

    private async Task DownloadAsync(
        HttpResponseMessage response, long most, CancellationTokenSource silence, CancellationToken cancellationToken)
    {
        using HttpContent content = response.Content;
        FileStream file = TemporaryFile.Create();
        response.Content = new StreamContent(file) { Headers = { LastModified = content.Headers.LastModified } };
        Stream body = await content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            for (int count = -1; count != 0 && (response.IsSuccessStatusCode || file.Position < MostErrorBytes);)
            {
                silence.CancelAfter(limits.Timeout);
                count = await ReadAsync(body, buffer, cancellationToken).ConfigureAwait(false);
                file.Write(buffer, 0, count);
                if (file.Position > most)
                {
                    throw new SalesImportException(
                        Invariant($"{credential.Home.Shown()} sent over {most >> 20:N0} MB in one answer. ") +
                        "Ask for smaller pages, or in a mapping raise max_page_megabytes.");
                }
            }
        }
        catch (HttpRequestException) when (!response.IsSuccessStatusCode)
        {
            // The status and its headers say enough.
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        file.Position = 0;
    }
}
