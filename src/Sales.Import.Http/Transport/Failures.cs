using System.Net;
using System.Security.Authentication;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Timeout;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Transport;

/// <summary>Judges and words the tries that failed. No secret gets into the words.</summary>
internal sealed class Failures(Secrets secrets)
{
    public static bool IsTransient(Outcome<HttpResponseMessage> outcome) =>
        HttpClientResiliencePredicates.IsTransient(outcome) && outcome.Exception?.InnerException is not AuthenticationException;

    public string CauseOf(Outcome<HttpResponseMessage> outcome) => outcome switch
    {
        { Result.StatusCode: var status } when Enum.IsDefined(status) => Invariant($"answered {(int)status} ({status})"),
        { Result.StatusCode: var status } => Invariant($"answered {(int)status}"),
        { Exception: TimeoutRejectedException late } => Invariant($"failed: The answer was not whole after {late.Timeout.TotalSeconds} s"),
        _ => $"failed: {secrets.Excerpt(outcome.Exception!.GetBaseException().Message).TrimEnd('.')}",
    };

    /// <summary>The refusal after a request's last try. It has no inner exception, whose message could quote a secret.</summary>
    public SalesImportException Refusal(ApiRequest request, Outcome<HttpResponseMessage> outcome, int tries)
    {
        string cause = $"{secrets.PlaceOf(request.Url)} {CauseOf(outcome)}";
        if (tries > 1)
        {
            cause += Invariant($", on the last of {tries} tries");
        }

        // An issuer's odd success, such as a 201, may hold a token that is not yet known to be a secret.
        bool mayHoldToken = request.IsSecretForm && outcome.Result is { IsSuccessStatusCode: true };
        string said = !mayHoldToken && outcome.Result?.Content is DownloadedBody body ? secrets.Excerpt(StartOf(body)) : "";
        if (said != "")
        {
            cause += $", saying: {said}";
        }

        return new($"{cause}.", RemedyFor(request, outcome));
    }

    private static string StartOf(DownloadedBody body)
    {
        char[] start = new char[1 << 16];
        using var reader = new StreamReader(body.File, leaveOpen: true);
        return new(start, 0, reader.ReadBlock(start));
    }

    private static string RemedyFor(ApiRequest request, Outcome<HttpResponseMessage> outcome)
    {
        HttpStatusCode? status = outcome.Result?.StatusCode ?? (outcome.Exception as HttpRequestException)?.StatusCode;
        return status switch
        {
            HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized when request.IsSecretForm =>
                "Check the OAuth credentials. If a refresh token has been used up, get a new one, and delete any token file.",
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => "Check the credential, and that it may read sales.",
            HttpStatusCode.TooManyRequests => "Try again later, or in a mapping set requests_per_minute.",
            null => "Check the url and the network, and try again.",
            _ when IsTransient(outcome) => "Try again later.",
            _ => "Check the request against the API's documentation.",
        };
    }
}
