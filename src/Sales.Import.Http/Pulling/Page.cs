using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>An answer that holds a list of records and reports no error. Anything else is a failure, never an empty day.</summary>
internal sealed class Page
{
    private readonly Fetcher _fetcher;
    private readonly int _number;

    public Page(HttpFeed feed, Fetcher fetcher, Answer answer, int number)
    {
        (_fetcher, Answer, _number, Root) = (fetcher, answer, number, answer.Json?.RootElement ?? default);
        JsonElement[] errors = [.. feed.Errors.Select(path => new JsonPath(path).In(Root)).Where(error => error.IsSet())];
        if (errors is not [] || ((string[])["success", "ok"]).Any(flag => new JsonPath(flag).In(Root).ValueKind == JsonValueKind.False))
        {
            throw Fault($"reports an error: {Excerpt(errors.FirstOrDefault(Root).Decoded())}. Mend its cause, and pull again.");
        }

        List = new JsonPath(feed.Records ?? "").In(Root);
        IsBlank = List.ValueKind != JsonValueKind.Array;
        if (IsBlank && !(feed.OmitsEmpty && HoldsOnly(feed.Paging.Next)))
        {
            throw Fault(
                $"has no list of records{(feed.Records is null ? "" : $" at {Wording.Quote(feed.Records)}")}: it {Excerpt(Root.Keys())}. " +
                "Give records the list's path or, if the API answers {} for no sales, set omits_empty.");
        }
    }

    public Answer Answer { get; }

    public JsonElement Root { get; }

    public JsonElement List { get; }

    /// <summary>Whether the API has left out the list because it is empty.</summary>
    public bool IsBlank { get; }

    public int Count => IsBlank ? 0 : List.GetArrayLength();

    public IEnumerable<JsonElement> Records => IsBlank ? [] : List.EnumerateArray();

    public JsonElement Require(string setting, string path) =>
        new JsonPath(path).In(Root) is { ValueKind: not JsonValueKind.Undefined } value
            ? value
            : throw Fault($"has nothing at {Wording.Quote(path)}: it {Excerpt(Root.Keys())}. Correct the paging's {setting}.");

    public string Excerpt(string text) => _fetcher.Excerpt(text);

    public SalesImportException Fault(string causeAndMend) =>
        new(_fetcher.Credential.Hide(Answer.Url.Shown()) + Invariant($", page {_number}: the answer {causeAndMend}"));

    private bool HoldsOnly(string? cursor) => Root.ValueKind == JsonValueKind.Undefined
        || (Root.ValueKind == JsonValueKind.Object && Root.EnumerateObject().All(key => key.Name == cursor || !key.Value.IsSet()));
}
