using System.Globalization;
using System.Text.RegularExpressions;

namespace Sales.Import.Http.Transport;

/// <summary>What an answer's headers say of the server's limits.</summary>
/// <param name="Left">The requests left.</param>
/// <param name="Reset">How long until there are more.</param>
/// <param name="RetryAfter">How long the server asks to be left alone.</param>
internal readonly partial record struct Quota(long? Left, TimeSpan? Reset, TimeSpan? RetryAfter)
{
    // A number as large as these is a Unix time, and not a count from now.
    private const double EpochSeconds = 1e9;
    private const double EpochMilliseconds = 1e12;

    private const double LongestSeconds = 1e9;

    private static readonly string[] Prefixes = ["RateLimit-", "X-RateLimit-", "X-Rate-Limit-"];

    public static Quota Of(HttpResponseMessage response, DateTimeOffset now, bool resetInMilliseconds)
    {
        // Times on the server's clock are measured against that clock, which need not agree with ours.
        now = response.Headers.Date ?? now;
        TimeSpan? retryAfter = Delay(Raw("Retry-After"), now, inMilliseconds: false);
        IEnumerable<Quota> policies = (Raw("RateLimit") ?? "").Split(',').Select(OfPolicy).Concat(Prefixes.Select(OfHeaders));

        // Of several quotas, the one that binds has the fewest requests left and, among those, the longest wait.
        return policies.OrderBy(policy => policy.Left ?? long.MaxValue).ThenByDescending(policy => policy.Reset).First();

        Quota OfPolicy(string policy) => new(Count(Part(policy, "r")), Delay(Part(policy, "t"), now, inMilliseconds: false), retryAfter);

        Quota OfHeaders(string prefix) =>
            new(Count(Raw($"{prefix}Remaining")), Delay(Raw($"{prefix}Reset"), now, resetInMilliseconds), retryAfter);

        // The typed headers refuse values that real services send, such as a Retry-After of 2.0.
        string? Raw(string name) => response.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;
    }

    private static string? Part(string policy, string key) =>
        Parameter().Matches(policy).FirstOrDefault(match => match.Groups["key"].Value == key)?.Groups["value"].Value;

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static long? Count(string? text) => (long?)Number(text);

    private static TimeSpan? Delay(string? text, DateTimeOffset now, bool inMilliseconds)
    {
        double? seconds = Number(text) switch
        {
            >= EpochMilliseconds and var time => (time - now.ToUnixTimeMilliseconds()) / 1000,
            >= EpochSeconds and var time => time - now.ToUnixTimeSeconds(),
            { } count => inMilliseconds ? count / 1000 : count,
            _ when DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) =>
                (time - now).TotalSeconds,
            _ => null,
        };
        return seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds.Value, LongestSeconds)) : null;
    }

    [GeneratedRegex(@";\s*(?<key>\w+)=(?<value>[\d.]+)")]
    private static partial Regex Parameter();
}
