using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sales.Import.Http.Pulling;

/// <summary>Finds the errors that APIs report inside an answer whose status is 200.</summary>
internal static partial class ReportedErrors
{
    /// <param name="answer">The whole answer.</param>
    /// <param name="paths">The feed's own paths for errors.</param>
    /// <param name="hasRecords">Whether the answer has records. One that has none is held to more, lest it pass for an empty day.</param>
    /// <returns>What to show of the error, or null if there is none.</returns>
    public static JsonElement? In(JsonElement answer, IEnumerable<string> paths, bool hasRecords)
    {
        foreach (string path in paths)
        {
            JsonElement error = new JsonPath(path).In(answer);
            if (error.IsSet())
            {
                return error;
            }
        }

        if (answer.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        return answer.EnumerateObject().Any(key => DeniesSuccess(key) || (!hasRecords && NamesError(key))) ? answer : null;
    }

    private static bool DeniesSuccess(JsonProperty key) => key.Key().ToLowerInvariant() switch
    {
        "success" or "ok" => key.Value.ValueKind == JsonValueKind.False,
        "status" or "result" => Failure().IsMatch(key.Value.Text() ?? ""),
        _ => false,
    };

    private static bool NamesError(JsonProperty key) =>
        ErrorKey().IsMatch(key.Key()) && key.Value.IsSet() && !Success().IsMatch(key.Value.Text() ?? "");

    [GeneratedRegex("^(error|fail|failed|failure|[45][0-9][0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex Failure();

    [GeneratedRegex("^(errors?|fault|err(or)?_?(code|message|msg))$", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorKey();

    [GeneratedRegex("^(ok|success|none|no[ _]?errors?|200|0+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Success();
}
