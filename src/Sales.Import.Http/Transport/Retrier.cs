using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Timeout;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Transport;

/// <summary>Asks a server for a whole answer, at the right pace, until it gives one or the retries run out.</summary>
internal sealed class Retrier
{
    private const int TimeoutsInAnAnswer = 60;

    private static readonly ResiliencePropertyKey<string> Place = new(nameof(Place));

    private readonly Secrets _secrets;
    private readonly AccessToken? _token;
    private readonly TimeProvider _clock;
    private readonly TrafficCounter _traffic;
    private readonly ILogger _logger;
    private readonly Exchange _exchange;
    private readonly Pacer _pacer;
    private readonly Failures _failures;
    private readonly ResiliencePipeline<HttpResponseMessage> _retries;
    private readonly ResiliencePipeline _deadline;

    public Retrier(
        IHttpClientFactory clients,
        Credential credential,
        AccessToken? token,
        HttpLimits limits,
        TimeProvider clock,
        TrafficCounter traffic,
        ILogger logger)
    {
        _secrets = credential.Secrets;
        _token = token;
        _clock = clock;
        _traffic = traffic;
        _logger = logger;
        _exchange = new(clients, credential, limits, clock, traffic);
        _pacer = new(limits, clock, traffic, logger);
        _failures = new(credential.Secrets);

        // The standard resilience handler gives up on a long Retry-After, and its work ends before the body starts.
        var retries = new ResiliencePipelineBuilder<HttpResponseMessage> { TimeProvider = clock };
        if (limits.Retries > 0)
        {
            retries.AddRetry(RetryOptions(limits));
        }

        _retries = retries.Build();
        _deadline = new ResiliencePipelineBuilder { TimeProvider = clock }.AddTimeout(limits.Timeout * TimeoutsInAnAnswer).Build();
    }

    /// <returns>A new answer, or <paramref name="cached"/> itself if the server says that nothing has changed.</returns>
    /// <exception cref="SalesImportException">There is no whole and successful answer to be had.</exception>
    public async Task<Answer> AskAsync(ApiRequest request, Answer? cached, CancellationToken cancellationToken)
    {
        var fetch = new Fetch(request, _secrets.PlaceOf(request.Url), cached);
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

    private HttpRetryStrategyOptions RetryOptions(HttpLimits limits) => new()
    {
        MaxRetryAttempts = limits.Retries,
        BackoffType = DelayBackoffType.Exponential,
        UseJitter = true,
        Delay = TimeSpan.FromSeconds(0.5),
        MaxDelay = TimeSpan.FromSeconds(30),
        ShouldHandle = attempt => ValueTask.FromResult(Failures.IsTransient(attempt.Outcome)),

        // Where the server has said how long to wait, the pacer does the waiting. Null leaves it to the backoff.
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

        fetch.AskedAt = _clock.GetUtcNow();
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

        // JSON that was cut short fails to parse, but nothing shows it of a plain file.
        bool mayBeCutShort = !body.IsKnownWhole && !fetch.Request.WantsJson;
        bool forbidsCaching = response.Headers.CacheControl is { NoStore: true };
        var answer = new Answer(url, body.File)
        {
            Headers = response.Headers,
            Version = Validators.Of(response),
            FetchedAt = fetch.AskedAt,
            IsCacheable = response.StatusCode == HttpStatusCode.OK && !forbidsCaching && !mayBeCutShort,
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

        if (mayBeCutShort)
        {
            _logger.LengthUnknown(fetch.Place);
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
    /// <param name="Cached">The answer that the server may vouch for, in place of sending it again.</param>
    private sealed record Fetch(ApiRequest Request, string Place, Answer? Cached)
    {
        public int Tries { get; set; }

        public DateTimeOffset AskedAt { get; set; }

        public Answer? Answer { get; set; }
    }
}
