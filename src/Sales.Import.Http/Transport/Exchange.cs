using System.Net;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Transport;

/// <summary>One try at a request: its redirects, and its body to the last byte.</summary>
internal sealed class Exchange(
    IHttpClientFactory clients, Credential credential, HttpLimits limits, TimeProvider clock, TrafficCounter traffic)
{
    private const int MostRedirects = 5;

    /// <summary>Follows a link that a server gave, unless it leads away from HTTP or from encryption.</summary>
    public static Uri? Resolve(Uri from, string link) =>
        Uri.TryCreate(from, link, out Uri? to) && (to.Scheme == Uri.UriSchemeHttps || to.Scheme == from.Scheme) ? to : null;

    /// <summary>Gives a response whose content is a <see cref="DownloadedBody"/>.</summary>
    public async Task<HttpResponseMessage> SendAsync(ApiRequest request, Validators known, CancellationToken cancellationToken)
    {
        using var silence = new CancellationTokenSource(limits.Timeout, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellationToken);
        HttpResponseMessage? response = null;
        try
        {
            response = await FollowAsync(request, known, either.Token).ConfigureAwait(false);
            await new Download(request, limits, silence).RunAsync(response, either.Token).ConfigureAwait(false);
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

    private static void AddUsualHeaders(HttpRequestMessage message, ApiRequest request, Validators known)
    {
        (string Name, string? Value)[] usual =
        [
            ("User-Agent", HttpFeedClient.MeterName),
            ("Accept", request.WantsJson ? "application/json" : null),
            ("Accept-Encoding", Compression.Accepted),
            ("Cache-Control", "no-cache"), // A proxy's copy could hide a late sale as well as ours could.
            ("If-None-Match", known.ETag),
            ("If-Modified-Since", known.LastModified?.ToString("R")),
        ];
        foreach ((string name, string? value) in usual)
        {
            if (value is not null && !message.Headers.Contains(name))
            {
                message.Headers.TryAddWithoutValidation(name, value);
            }
        }
    }

    private async Task<HttpResponseMessage> FollowAsync(ApiRequest request, Validators known, CancellationToken cancellationToken)
    {
        using HttpClient client = clients.CreateClient(HttpFeedClient.MeterName);
        for (int redirects = 0; ; redirects++)
        {
            using HttpRequestMessage message = credential.Prepare(request);
            AddUsualHeaders(message, request, redirects == 0 ? known : default);
            traffic.Request();
            HttpResponseMessage response =
                await client.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellationToken).ConfigureAwait(false);
            bool isRedirect = (int)response.StatusCode is 301 or 302 or 303 or 307 or 308;
            if (!isRedirect || response.Headers.Location is not { } location)
            {
                return response;
            }

            using (response)
            {
                if (redirects == MostRedirects || Resolve(request.Url, location.OriginalString) is not { } target)
                {
                    throw new SalesImportException(
                        $"{credential.Secrets.PlaceOf(request.Url)} redirects in a loop, or to an unsafe link.", "Check the url.");
                }

                // Browsers also turn a POST into a GET on a 301 or 302. Here that would drop the dates.
                request = response.StatusCode == HttpStatusCode.SeeOther
                    ? request with { Url = target, Method = HttpMethod.Get, Body = null }
                    : request with { Url = target };
            }
        }
    }
}
