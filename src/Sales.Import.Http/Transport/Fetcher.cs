using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Timeout;

namespace Sales.Import.Http.Transport;

/// <summary>Gets whole answers from one API, a request at a time: from the cache, or at the right pace and with retries.</summary>
internal sealed class Fetcher
{
    private const int TimeoutsInAnAnswer = 60, LongestExcerpt = 300;

    private static readonly ResiliencePropertyKey<string> Place = new(nameof(Place));

    private readonly HttpFeedClientOptions _options;
    private readonly TrafficCounter _traffic;
    private readonly ILogger _logger;
    private readonly Exchange _exchange;
    private readonly Pacer _pacer;
    private readonly ResiliencePipeline<HttpResponseMessage> _retries;
    private readonly ResiliencePipeline _deadline;
    private bool _hasPruned;

    public Fetcher(
        IHttpClientFactory clients,
        Credential credential,
        HttpLimits limits,
        HttpFeedClientOptions options,
        TrafficCounter traffic,
        ILogger logger)
    {
        (Credential, _options, _traffic, _logger) = (credential, options, traffic, logger);
        _exchange = new(clients, credential, limits, options.Clock, traffic);
        _pacer = new(limits, options.Clock, traffic, logger);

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
        string? key = _options.Cache is not null && request.Method == HttpMethod.Get ? Credential.KeyOf(request) : null;
        DateTimeOffset now = _options.Clock.GetUtcNow();
        Answer? cached = key is null ? null : await _options.Cache!.FindAsync(key, request.Url, now, cancellationToken)
            .ConfigureAwait(false);
        Answer? answer = null;
        try
        {
            answer = cached?.FetchedAt >= request.FinalFrom ? cached : await AskAsync(request, cached, key, cancellationToken)
                .ConfigureAwait(false);
            if (answer == cached)
            {
                answer.Json = request.WantsJson ? await Exchange.ParseAsync(answer.Body, cancellationToken).ConfigureAwait(false) : null;
                _traffic.CacheHit();
            }

            return answer;
        }
        finally
        {
            (answer == cached ? null : cached)?.Dispose();
        }
    }

    /// <summary>Caches an answer that has proved sound, unless the server repeated the secret in it.</summary>
    public async Task KeepAsync(Answer answer, CancellationToken cancellationToken)
    {
        if (answer.CacheKey is not { } key
            || Credential.IsIn(answer.Version.ETag ?? "")
            || await Credential.IsInAsync(answer.Body, cancellationToken).ConfigureAwait(false))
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

    /// <summary>A server's words on one short line, without any secret.</summary>
    public string Excerpt(string text)
    {
        string line = string.Join(' ', Credential.Hide(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return string.Concat(line.Take(LongestExcerpt).Select(c => char.IsControl(c) ? '?' : c))
            + (line.Length > LongestExcerpt ? "..." : "");
    }

    private static bool IsTransient(Outcome<HttpResponseMessage> outcome) => HttpClientResiliencePredicates.IsTransient(outcome)
        && outcome.Exception?.InnerException is not System.Security.Authentication.AuthenticationException;

    private static string MendFor(Outcome<HttpResponseMessage> outcome) => outcome.Result?.StatusCode switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => "Check the credential, and that it may read sales.",
        HttpStatusCode.TooManyRequests => "Try again later, or in a mapping set requests_per_minute.",
        null => "Check the url and the network, and try again.",
        _ => IsTransient(outcome) ? "Try again later." : "Check the request against the API's documentation.",
    };

    private HttpRetryStrategyOptions RetryOptions(HttpLimits limits) => new()
    {
        MaxRetryAttempts = limits.Retries,
        BackoffType = DelayBackoffType.Exponential,
        UseJitter = true,
        Delay = TimeSpan.FromSeconds(0.5),
        MaxDelay = TimeSpan.FromSeconds(30),
        ShouldHandle = attempt => ValueTask.FromResult(IsTransient(attempt.Outcome)),
        DelayGenerator = _ => ValueTask.FromResult<TimeSpan?>(_pacer.IsHeld ? TimeSpan.Zero : null),
        OnRetry = retry =>
        {
            _traffic.Retry();
            _traffic.Wait(retry.RetryDelay);
            _logger.Retrying(retry.Context.Properties.GetValue(Place, ""), CauseOf(retry.Outcome), retry.AttemptNumber + 1, limits.Retries);
            return default;
        },
    };

    private string CauseOf(Outcome<HttpResponseMessage> outcome) => outcome switch
    {
        { Result.StatusCode: var status } => Invariant($"answered {(int)status}{(Enum.IsDefined(status) ? $" ({status})" : "")}"),
        { Exception: TimeoutRejectedException late } => Invariant($"failed: The answer was not whole after {late.Timeout.TotalSeconds} s"),
        _ => $"failed: {Excerpt(outcome.Exception!.GetBaseException().Message).TrimEnd('.')}",
    };

    private async Task<Answer> AskAsync(ApiRequest request, Answer? cached, string? key, CancellationToken cancellationToken)
    {
        string place = Credential.Hide(request.Url.Shown());
        ResilienceContext context = ResilienceContextPool.Shared.Get(cancellationToken);
        context.Properties.Set(Place, place);
        (Answer? answer, int tries) = (null, 0);
        Outcome<HttpResponseMessage> outcome;
        try
        {
            outcome = Outcome.FromResult(await _retries.ExecuteAsync(TryAsync, context).ConfigureAwait(false));
        }
        catch (Exception fault) when (fault is HttpRequestException or TimeoutRejectedException)
        {
            outcome = Outcome.FromException<HttpResponseMessage>(fault);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }

        if (answer is not null)
        {
            return answer;
        }

        // No inner exception is kept, as its message could quote the secret.
        using HttpResponseMessage? response = outcome.Result;
        using var body = new StreamReader(response is null ? Stream.Null : await response.Content.ReadAsStreamAsync(cancellationToken)
            .ConfigureAwait(false));
        string said = Excerpt(await body.ReadToEndAsync(cancellationToken).ConfigureAwait(false));
        throw new SalesImportException(
            $"{place} {CauseOf(outcome)}{(tries > 1 ? Invariant($", on the last of {tries} tries") : "")}" +
            $"{(said == "" ? "" : $", saying: {said}")}. {MendFor(outcome)}");

        async ValueTask<HttpResponseMessage> TryAsync(ResilienceContext attempt)
        {
            await _pacer.WaitAsync(place, cancellationToken).ConfigureAwait(false);
            DateTimeOffset askedAt = _options.Clock.GetUtcNow();
            tries++;
            HttpResponseMessage response = await _deadline.ExecuteAsync(
                async token => await _exchange.SendAsync(request, cached?.Version ?? default, token)
                    .ConfigureAwait(false), cancellationToken).ConfigureAwait(false);
            _pacer.Observe(response);
            answer = await AcceptAsync(request, response, cached, askedAt, cancellationToken).ConfigureAwait(false);
            if (answer is not null && answer != cached && IsWorthKeeping(request, response, answer))
            {
                answer.CacheKey = key;
            }

            return response;
        }
    }

    private static bool IsWorthKeeping(ApiRequest request, HttpResponseMessage response, Answer answer) =>
        response is { StatusCode: HttpStatusCode.OK, Headers.CacheControl: not { NoStore: true } }
        && answer.Url.Shown() == request.Url.Shown()
        && (answer.Version != default || answer.FetchedAt >= request.FinalFrom);

    /// <summary>The answer in a response, which then owns its body, or null if the response is a failure.</summary>
    private static async Task<Answer?> AcceptAsync(
        ApiRequest request, HttpResponseMessage response, Answer? cached, DateTimeOffset askedAt, CancellationToken cancellationToken)
    {
        string[] links = response.Headers.TryGetValues("Link", out IEnumerable<string>? values) ? [.. values] : [];
        if (response.StatusCode == HttpStatusCode.NotModified && cached is not null)
        {
            response.Dispose();
            cached.Links = links;
            return cached;
        }

        // A 202 or a 206 is a success that is not the whole answer.
        if (response.StatusCode is not (HttpStatusCode.OK or HttpStatusCode.NonAuthoritativeInformation or HttpStatusCode.NoContent))
        {
            return null;
        }

        Stream body = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        Uri url = response.RequestMessage?.RequestUri ?? request.Url;
        var answer = new Answer(url, body) { Links = links, Version = Validators.Of(response), FetchedAt = askedAt };
        try
        {
            bool hasJson = request.WantsJson && response.StatusCode != HttpStatusCode.NoContent;
            answer.Json = hasJson ? await Exchange.ParseAsync(body, cancellationToken).ConfigureAwait(false) : null;
            return answer;
        }
        catch
        {
            response.Dispose();
            throw;
        }
    }
}
