using Microsoft.Extensions.Logging;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Transport;

/// <summary>Gets whole answers from one API: from the cache where that cannot hide a sale, and otherwise from the server.</summary>
internal sealed class Fetcher(Retrier retrier, Credential credential, HttpFeedClientOptions options, TrafficCounter traffic, ILogger logger)
{
    private bool _hasPruned;

    public Credential Credential => credential;

    public HttpTraffic Traffic => traffic.Total;

    /// <exception cref="SalesImportException">There is no whole and successful answer to be had.</exception>
    public async Task<Answer> FetchAsync(ApiRequest request, CancellationToken cancellationToken)
    {
        if (options.Cache is not { } cache || request.Method != HttpMethod.Get)
        {
            return await retrier.AskAsync(request, cached: null, cancellationToken).ConfigureAwait(false);
        }

        string key = credential.KeyOf(request);
        Answer? cached = await cache.FindAsync(key, request.Url, options.Clock.GetUtcNow(), cancellationToken).ConfigureAwait(false);
        Answer answer = await RefreshAsync(request, cached, cancellationToken).ConfigureAwait(false);
        if (answer == cached)
        {
            traffic.CacheHit();
            if (request.WantsJson)
            {
                await answer.ParseAsync(cancellationToken).ConfigureAwait(false);
            }
        }
        else if (IsWorthKeeping(request, answer))
        {
            answer.CacheKey = key;
        }

        return answer;
    }

    /// <summary>Caches an answer that has proved sound, unless the server repeated a secret in it.</summary>
    public async Task KeepAsync(Answer answer, CancellationToken cancellationToken)
    {
        if (answer.CacheKey is not { } key
            || credential.Secrets.AreIn(answer.Version.ETag ?? "")
            || await credential.Secrets.AreInAsync(answer.Body, cancellationToken).ConfigureAwait(false))
        {
            return;
        }

        try
        {
            if (!_hasPruned)
            {
                _hasPruned = true;
                options.Cache!.Prune(answer.FetchedAt);
            }

            await options.Cache!.StoreAsync(key, answer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            logger.NotCached(fault.Message);
        }
    }

    private static bool IsFinal(ApiRequest request, Answer answer) => answer.FetchedAt >= request.FinalFrom;

    private static bool IsWorthKeeping(ApiRequest request, Answer answer)
    {
        bool wasRedirected = answer.Url.Shown() != request.Url.Shown();
        bool canBeVouchedFor = answer.Version != default;
        return answer.IsCacheable && !wasRedirected && (canBeVouchedFor || IsFinal(request, answer));
    }

    /// <summary>Gives the cached answer if it still holds. Otherwise disposes it, and gives the server's.</summary>
    private async Task<Answer> RefreshAsync(ApiRequest request, Answer? cached, CancellationToken cancellationToken)
    {
        if (cached is not null && IsFinal(request, cached))
        {
            return cached;
        }

        Answer? answer = null;
        try
        {
            answer = await retrier.AskAsync(request, cached, cancellationToken).ConfigureAwait(false);
            return answer;
        }
        finally
        {
            if (answer != cached)
            {
                cached?.Dispose();
            }
        }
    }
}
