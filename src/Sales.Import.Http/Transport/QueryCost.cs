using System.Globalization;
using System.Text.Json;

namespace Sales.Import.Http.Transport;

/// <summary>What a GraphQL answer says of the server's limits. Shopify says it in the body of a 200, and not in headers.</summary>
/// <param name="IsThrottled">Whether the query was refused for its cost.</param>
/// <param name="Wait">How long until the same query can be afforded again.</param>
internal readonly record struct QueryCost(bool IsThrottled, TimeSpan Wait)
{
    private const double LongestSeconds = 1e9;

    private static readonly JsonPath ErrorCodes = new("errors.extensions.code");
    private static readonly JsonPath ErrorMessages = new("errors.message");
    private static readonly JsonPath Requested = new("extensions.cost.requestedQueryCost");
    private static readonly JsonPath Available = new("extensions.cost.throttleStatus.currentlyAvailable");
    private static readonly JsonPath RestoredEachSecond = new("extensions.cost.throttleStatus.restoreRate");

    public static QueryCost Of(JsonElement answer)
    {
        if (answer.ValueKind != JsonValueKind.Object)
        {
            return default;
        }

        bool isThrottled = ErrorCodes.AllIn(answer).Concat(ErrorMessages.AllIn(answer))
            .Any(error => "THROTTLED".Equals(error.Text(), StringComparison.OrdinalIgnoreCase));
        double? seconds = (NumberAt(Requested, answer) - NumberAt(Available, answer)) / NumberAt(RestoredEachSecond, answer);
        return new(isThrottled, seconds is > 0 and < LongestSeconds ? TimeSpan.FromSeconds(seconds.Value) : TimeSpan.Zero);
    }

    private static double? NumberAt(JsonPath path, JsonElement answer) =>
        double.TryParse(path.In(answer).Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
}
