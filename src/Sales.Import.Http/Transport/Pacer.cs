using System.Net;
using Microsoft.Extensions.Logging;

namespace Sales.Import.Http.Transport;

/// <summary>Holds each request back until both the configured rate and the server allow it.</summary>
internal sealed class Pacer(HttpLimits limits, TimeProvider clock, TrafficCounter traffic, ILogger logger)
{
    private static readonly TimeSpan WorthMentioning = TimeSpan.FromSeconds(5);

    private readonly TimeSpan _interval = limits.RequestsPerMinute is { } rate ? TimeSpan.FromMinutes((double)(1 / rate)) : TimeSpan.Zero;
    private readonly long _started = clock.GetTimestamp();
    private TimeSpan _nextByRate;
    private TimeSpan _nextByServer;

    /// <summary>Whether the server has said when to ask next, which then takes the place of backing off.</summary>
    public bool IsHeld => _nextByServer > Now;

    private TimeSpan Now => clock.GetElapsedTime(_started);

    public async Task WaitAsync(string place, CancellationToken cancellationToken)
    {
        TimeSpan now = Now;
        TimeSpan asked = _nextByServer - now;
        TimeSpan wait = _nextByRate > _nextByServer ? _nextByRate - now : asked;
        if (asked > limits.LongestWait)
        {
            throw new SalesImportException(
                Invariant($"{place} asks for a wait of {asked.TotalSeconds:N0} s, ") +
                Invariant($"and the longest allowed is {limits.LongestWait.TotalSeconds:N0} s. ") +
                "Try again after that, or in a mapping raise longest_wait_seconds.");
        }

        if (wait > TimeSpan.Zero)
        {
            if (asked >= WorthMentioning)
            {
                logger.Waiting(place, Math.Ceiling(wait.TotalSeconds));
            }

            // A timer drops parts of a millisecond, and would wake early.
            TimeSpan roundedUp = TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds));
            await Task.Delay(roundedUp, clock, cancellationToken).ConfigureAwait(false);
            traffic.Wait(wait);
        }

        _nextByRate = Now + _interval;
    }

    /// <summary>Heeds what a GraphQL answer says of its cost, after <see cref="Observe(HttpResponseMessage)"/>.</summary>
    public void Observe(QueryCost cost)
    {
        traffic.Answer(cost.IsThrottled, quotaLeft: null);
        if (!IsHeld)
        {
            _nextByServer = Now + cost.Wait;
        }
    }

    public void Observe(HttpResponseMessage response)
    {
        var quota = Quota.Of(response, clock.GetUtcNow(), limits.ResetInMilliseconds);
        bool isThrottled = response.StatusCode == HttpStatusCode.TooManyRequests;
        traffic.Answer(isThrottled, quota.Left);
        bool isSpent = quota.Left == 0 || (isThrottled && quota.Left is null);
        TimeSpan? untilReset = isSpent ? quota.Reset : null;
        _nextByServer = Now + (quota.RetryAfter ?? untilReset ?? TimeSpan.Zero);
    }
}
