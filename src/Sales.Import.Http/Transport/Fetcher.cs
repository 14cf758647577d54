using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Timeout;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Transport;

/// <summary>Gets whole answers from one API, a request at a time: from the cache, or at the right pace and with retries.</summary>
internal sealed class Fetcher
{
    private const int TimeoutsInAnAnswer = 60;

    private static readonly ResiliencePropertyKey<string> Place = new(nameof(Place));

    private readonly AccessToken? _token;
    private readonly HttpFeedClientOptions _options;
    private readonly TrafficCounter _traffic;
    private readonly ILogger _logger;
    private readonly Exchange _exchange;
    private readonly Pacer _pacer;
    private readonly Failures _failures;
    private readonly ResiliencePipeline<HttpResponseMessage> _retries;
    private readonly ResiliencePipeline _deadline;
    private bool _hasPruned;

    public Fetcher(
        IHttpClientFactory clients,
        Credential credential,
        AccessToken? token,
        HttpLimits limits,
        HttpFeedClientOptions options,
        TrafficCounter traffic,
        ILogger logger)
    {
        Credential = credential;
        _token = token;
        _options = options;
        _traffic = traffic;
        _logger = logger;
        _exchange = new(clients, credential, limits, options.Clock, traffic);
        _pacer = new(limits, options.Clock, traffic, logger);
        _failures = new(credential.Secrets);

        // Not the standard handler: that gives up on a long Retry-After, and its work ends before the body starts.
        var retries = new ResiliencePipelineBuilder<HttpResponseMessage> { TimeProvider = options.Clock };
        _retries = (limits.Retries == 0 ? retries : retries.AddRetry(RetryOptions(limits))).Build();
        _deadline = new ResiliencePipelineBuilder { TimeProvider = options.Clock }.AddTimeout(limits.Timeout * TimeoutsInAnAnswer).Build();
    }

    public Credential Credential { get; }

    public HttpTraffic Traffic => _traffic.Total;

    /// <exception cref="SalesImportException">There is no whole and successful answer to be had.</exception>
    public async Task<Answer> FetchAsync(ApiRequest request, CancellationToken cancellationToken)
    {
        var fetch = new Fetch(request, Credential.Secrets.Hide(request.Url.Shown()));
        if (_options.Cache is { } cache && request.Method == HttpMethod.Get)
        {
            fetch.CacheKey = Credential.KeyOf(request);
            DateTimeOffset now = _options.Clock.GetUtcNow();
            fetch.Cached = await cache.FindAsync(fetch.CacheKey, request.Url, now, cancellationToken).ConfigureAwait(false);
        }

        try
        {
            bool isFinal = fetch.Cached?.FetchedAt >= request.FinalFrom;
            fetch.Answer = isFinal ? fetch.Cached! : await AskAsync(fetch, cancellationToken).ConfigureAwait(false);
            if (fetch.Answer == fetch.Cached)
            {
                _traffic.CacheHit();
                if (request.WantsJson)
                {
                    await fetch.Answer.ParseAsync(cancellationToken).ConfigureAwait(false);
                }
            }

            return fetch.Answer;
        }
        finally
        {
            if (fetch.Answer != fetch.Cached)
            {
                fetch.Cached?.Dispose();
            }
        }
    }

    /// <summary>Caches an answer that has proved sound, unless the server repeated a secret in it.</summary>
    public async Task KeepAsync(Answer answer, CancellationToken cancellationToken)
    {
        if (answer.CacheKey is not { } key
            || Credential.Secrets.AreIn(answer.Version.ETag ?? "")
            || await Credential.Secrets.AreInAsync(answer.Body, cancellationToken).ConfigureAwait(false))
        {
            return;
        }

        try
        {
            if (!_hasPruned)
            {
                _hasPruned = true;
                _options.Cache!.Prune(answer.FetchedAt);
            }

            await _options.Cache!.StoreAsync(key, answer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _logger.NotCached(fault.Message);
        }
    }

    /// <inheritdoc cref="Failures.Excerpt" />
    public string Excerpt(string text) => _failures.Excerpt(text);

    private static bool IsWorthKeeping(ApiRequest request, HttpResponseMessage response, Answer answer) =>
        response is { StatusCode: HttpStatusCode.OK, Headers.CacheControl: not { NoStore: true } }
        && answer.Url.Shown() == request.Url.Shown()
        && (answer.Version != default || answer.FetchedAt >= request.FinalFrom);

    private HttpRetryStrategyOptions RetryOptions(HttpLimits limits) => new()
    {
        MaxRetryAttempts = limits.Retries,
        BackoffType = DelayBackoffType.Exponential,
        UseJitter = true,
        Delay = TimeSpan.FromSeconds(0.5),
        MaxDelay = TimeSpan.FromSeconds(30),
        ShouldHandle = attempt => ValueTask.FromResult(Failures.IsTransient(attempt.Outcome)),
        DelayGenerator = _ => ValueTask.FromResult<TimeSpan?>(_pacer.IsHeld ? TimeSpan.Zero : null),
        OnRetry = retry =>
        {
            _traffic.Retry();
            _traffic.Wait(retry.RetryDelay);
            string place = retry.Context.Properties.GetValue(Place, "");
            _logger.Retrying(place, _failures.CauseOf(retry.Outcome), retry.AttemptNumber + 1, limits.Retries);
            return default;
        },
    };

    private async Task<Answer> AskAsync(Fetch fetch, CancellationToken cancellationToken)
    {
        ResilienceContext context = ResilienceContextPool.Shared.Get(cancellationToken);
        context.Properties.Set(Place, fetch.Place);
        Outcome<HttpResponseMessage> outcome;
        try
        {
            HttpResponseMessage last = await _retries.ExecuteAsync(_ => TryAsync(fetch, cancellationToken), context).ConfigureAwait(false);
            outcome = Outcome.FromResult(last);
        }
        catch (Exception fault) when (fault is HttpRequestException or TimeoutRejectedException)
        {
            outcome = Outcome.FromException<HttpResponseMessage>(fault);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }

        if (fetch.Answer is not null)
        {
            return fetch.Answer;
        }

        using (outcome.Result)
        {
            throw _failures.Refusal(fetch.Request, outcome, fetch.Tries);
        }
    }

    private async ValueTask<HttpResponseMessage> TryAsync(Fetch fetch, CancellationToken cancellationToken)
    {
        fetch.Tries++;
        HttpResponseMessage response = await SendAsync(fetch, renewsToken: false, cancellationToken).ConfigureAwait(false);

        // A token can be revoked before its time, and not every issuer says how long one lasts.
        if (response.StatusCode == HttpStatusCode.Unauthorized && _token is not null)
        {
            response.Dispose();
            response = await SendAsync(fetch, renewsToken: true, cancellationToken).ConfigureAwait(false);
        }

        if (response.StatusCode == HttpStatusCode.NotModified && fetch.Cached is not null)
        {
            response.Dispose();
            fetch.Cached.Headers = response.Headers;
            fetch.Answer = fetch.Cached;
        }
        else if (response.StatusCode is HttpStatusCode.OK or HttpStatusCode.NonAuthoritativeInformation or HttpStatusCode.NoContent)
        {
            // A 202 or a 206 is a success that is not the whole answer.
            fetch.Answer = await AcceptAsync(fetch, response, cancellationToken).ConfigureAwait(false);
        }

        return response;
    }

    private async Task<HttpResponseMessage> SendAsync(Fetch fetch, bool renewsToken, CancellationToken cancellationToken)
    {
        await _pacer.WaitAsync(fetch.Place, cancellationToken).ConfigureAwait(false);
        if (_token is not null && (renewsToken || _token.IsDue))
        {
            await _token.RenewAsync(cancellationToken).ConfigureAwait(false);
        }

        fetch.AskedAt = _options.Clock.GetUtcNow();
        Validators known = fetch.Cached?.Version ?? default;
        HttpResponseMessage response = await _deadline
            .ExecuteAsync(token => new ValueTask<HttpResponseMessage>(_exchange.SendAsync(fetch.Request, known, token)), cancellationToken)
            .ConfigureAwait(false);
        _pacer.Observe(response);
        return response;
    }

    /// <summary>The answer in a successful response, which then owns its body.</summary>
    /// <exception cref="HttpRequestException">The body is not the JSON asked for, or says that the request was throttled.</exception>
    private async Task<Answer> AcceptAsync(Fetch fetch, HttpResponseMessage response, CancellationToken cancellationToken)
    {
        var body = (DownloadedBody)response.Content;
        Uri url = response.RequestMessage?.RequestUri ?? fetch.Request.Url;
        var answer = new Answer(url, body.File)
        {
            Headers = response.Headers,
            Version = Validators.Of(response),
            FetchedAt = fetch.AskedAt,
        };
        try
        {
            if (fetch.Request.WantsJson && response.StatusCode != HttpStatusCode.NoContent)
            {
                await answer.ParseAsync(cancellationToken).ConfigureAwait(false);
                HeedCost(QueryCost.Of(answer.Json!.RootElement));
            }
        }
        catch
        {
            answer.Dispose();
            response.Dispose();
            throw;
        }

        if (!body.IsKnownWhole && !fetch.Request.WantsJson)
        {
            _logger.LengthUnknown(fetch.Place);
        }
        else if (IsWorthKeeping(fetch.Request, response, answer))
        {
            answer.CacheKey = fetch.CacheKey;
        }

        return answer;
    }

    private void HeedCost(QueryCost cost)
    {
        _pacer.Observe(cost);
        if (cost.IsThrottled)
        {
            throw new HttpRequestException("The query was throttled", inner: null, HttpStatusCode.TooManyRequests);
        }
    }

    /// <summary>One request, through all its tries.</summary>
    /// <param name="Request">The request.</param>
    /// <param name="Place">Its URL as messages show it.</param>
    private sealed record Fetch(ApiRequest Request, string Place)
    {
        public string? CacheKey { get; set; }

        public Answer? Cached { get; set; }

        public int Tries { get; set; }

        public DateTimeOffset AskedAt { get; set; }

        public Answer? Answer { get; set; }
    }
}
