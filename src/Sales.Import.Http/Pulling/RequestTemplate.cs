using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Fills a feed's placeholders. Each value is escaped for where it goes, so none can change a request's shape.</summary>
internal sealed partial class RequestTemplate(HttpFeed feed)
{
    private const string Each = "each";
    private const string UtcFormat = "yyyy-MM-ddTHH:mm:ssZ";
    private const string LocalFormat = "yyyy-MM-ddTHH:mm:sszzz";

    private static readonly string[] Names = ["date", "next_date", "start", "end", "local_start", "local_end", Each];

    private readonly HashSet<string> _used = [.. NamesIn(feed)];

    public bool HasStart => _used.Overlaps(["date", "start", "local_start"]);

    public bool HasEnd => NamesOneDate || NamesEnd;

    public bool NamesDates => _used.Overlaps(["date", "next_date"]);

    /// <summary>Whether a request can name only a single date, so that a longer window takes several.</summary>
    public bool NamesOneDate => _used.Contains("date") && !NamesEnd;

    private bool NamesEnd => _used.Overlaps(["next_date", "end", "local_end"]);

    public static string? FaultOf(HttpFeed feed)
    {
        try
        {
            var template = new RequestTemplate(feed);
            if (template._used.Except(Names).FirstOrDefault() is { } unknown)
            {
                return $"{{{unknown}}} is not a placeholder. Use one of: {string.Join(", ", Names.Select(name => $"{{{name}}}"))}.";
            }

            // A trial request brings out any fault in the body or in a format.
            template.Fill(new(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch), [""]);

            bool usesEach = template._used.Contains(Each);
            bool hasValues = feed.ForEach is not null;
            return usesEach == hasValues ? null : "for_each and {each} go together. Add the one that is missing.";
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            return "the body is not a JSON object. Check its quotes and commas, and put each placeholder in quotes, as in \"{start}\".";
        }
        catch (FormatException)
        {
            return "a placeholder's format cannot be used. Give a .NET format, as in {date:dd/MM/yyyy}, or for a time unix or unix_ms.";
        }
    }

    public ApiRequest Fill(Window window, string[] each)
    {
        var url = new Uri(Placeholder().Replace(feed.Url, match => Uri.EscapeDataString(ValueOf(match, window, each))));
        foreach ((string name, IReadOnlyList<string> values) in feed.Query)
        {
            url = url.With(name, values.Select(value => Fill(value, window, each)));
        }

        string? body = FillBody(window, each)?.ToJsonString();
        return new(feed.Method ?? (body is null ? HttpMethod.Get : HttpMethod.Post), url, body) { WantsJson = true };
    }

    private static IEnumerable<string> NamesIn(HttpFeed feed)
    {
        string[] texts =
        [
            feed.Url,
            .. feed.Query.Values.SelectMany(values => values),
            .. GraphQlString().Matches(feed.GraphQl ?? "").Select(text => text.Value),
        ];
        IEnumerable<string> inBody = Placeholder().Matches(feed.Body ?? "").Select(NameOf);

        // In a body that holds GraphQL, a word in braces that is no placeholder is a field.
        if (GraphQlBody().IsMatch(feed.Body ?? ""))
        {
            inBody = inBody.Intersect(Names);
        }

        return texts.SelectMany(text => Placeholder().Matches(text)).Select(NameOf).Concat(inBody);
    }

    private static string NameOf(Match placeholder) => placeholder.Groups["name"].Value;

    private static string Fill(string text, Window window, string[] each) =>
        Placeholder().Replace(text, match => ValueOf(match, window, each));

    private static JsonNode? Fill(JsonNode? node, Window window, string[] each) => node switch
    {
        JsonObject map => new JsonObject(map.Select(pair => KeyValuePair.Create(pair.Key, Fill(pair.Value, window, each)))),
        JsonArray list => new JsonArray([.. list.SelectMany(item => FillItem(item, window, each))]),
        JsonValue value when value.TryGetValue(out string? text) => FillString(text, window, each),
        _ => node?.DeepClone(),
    };

    // Alone as an item of a list, {each} becomes an item for each of its values.
    private static IEnumerable<JsonNode?> FillItem(JsonNode? item, Window window, string[] each)
    {
        bool isEach = item is JsonValue && item.ToString() == $"{{{Each}}}";
        return isEach ? each.Select(value => (JsonNode?)value) : [Fill(item, window, each)];
    }

    // Alone in a string, a Unix time becomes a number.
    private static JsonValue FillString(string text, Window window, string[] each)
    {
        string filled = Fill(text, window, each);
        return UnixTime().IsMatch(text) ? JsonValue.Create(long.Parse(filled, CultureInfo.InvariantCulture)) : JsonValue.Create(filled);
    }

    private static string ValueOf(Match placeholder, Window window, string[] each)
    {
        string? format = placeholder.Groups["format"] is { Success: true } given ? given.Value : null;
        return NameOf(placeholder) switch
        {
            "date" or "next_date" when format is "unix" or "unix_ms" => throw new FormatException(),
            "date" => window.FirstDate.ToString(format ?? "O", CultureInfo.InvariantCulture),
            "next_date" => window.NextDate.ToString(format ?? "O", CultureInfo.InvariantCulture),
            "start" => Write(window.Start.ToUniversalTime(), format ?? UtcFormat),
            "end" => Write(window.End.ToUniversalTime(), format ?? UtcFormat),
            "local_start" => Write(window.Start, format ?? LocalFormat),
            "local_end" => Write(window.End, format ?? LocalFormat),
            Each => string.Join(',', each),
            _ => placeholder.Value,
        };
    }

    private static string Write(DateTimeOffset time, string format) => format switch
    {
        "unix" => Invariant($"{time.ToUnixTimeSeconds()}"),
        "unix_ms" => Invariant($"{time.ToUnixTimeMilliseconds()}"),
        _ => time.ToString(format, CultureInfo.InvariantCulture),
    };

    private JsonObject? FillBody(Window window, string[] each)
    {
        if (!feed.HasBody)
        {
            return null;
        }

        if (JsonNode.Parse(feed.Body ?? "{}") is not JsonObject unfilled)
        {
            throw new JsonException();
        }

        var body = (JsonObject)Fill(unfilled, window, each)!;
        if (feed.GraphQl is { } query)
        {
            body["query"] = GraphQlString().Replace(query, text => Placeholder().Replace(text.Value, Escaped));
        }

        return body;

        string Escaped(Match placeholder) =>
            JsonEncodedText.Encode(ValueOf(placeholder, window, each), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
    }

    [GeneratedRegex("""\{(?<name>\w+)(:(?<format>[^{}"\s$][^{}"]*))?\}""")]
    private static partial Regex Placeholder();

    [GeneratedRegex("""
        "(\\.|[^"\\\n])*"
        """)]
    private static partial Regex GraphQlString();

    [GeneratedRegex("""
        "query"\s*:\s*"(\s|\\n)*(query\b|\{\s*\w+\s*[({])
        """)]
    private static partial Regex GraphQlBody();

    [GeneratedRegex(@"^\{(local_)?(start|end):unix(_ms)?\}$")]
    private static partial Regex UnixTime();
}
