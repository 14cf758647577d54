using System.Text.Json;
using Sales.Import.Http.Credentials;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>An answer that holds a list of whole records and reports no error. Anything else is a failure, never an empty day.</summary>
internal sealed class Page
{
    private readonly Secrets _secrets;
    private readonly int _number;

    /// <exception cref="SalesImportException">The answer reports an error, lacks the list, or has a faulty record.</exception>
    public Page(HttpFeed feed, Secrets secrets, Answer answer, int number)
    {
        Mapping mapping = feed.NestedMapping;
        _secrets = secrets;
        _number = number;
        Answer = answer;
        Root = answer.Json?.RootElement ?? default;
        List = new JsonPath(mapping.Records ?? "").In(Root);
        IsBlank = List.ValueKind != JsonValueKind.Array;
        if (ReportedErrors.In(Root, feed.Errors, hasRecords: Count > 0) is { } error)
        {
            throw Fault($"reports an error: {Excerpt(error.Decoded())}. Mend its cause, and pull again.");
        }

        if (IsBlank && !(mapping.OmitsEmpty && HoldsOnly(feed.Paging.Next)))
        {
            string place = mapping.Records is null ? "" : $" at {Wording.Quote(mapping.Records)}";
            throw Fault(
                $"has no list of records{place}: it {Excerpt(Root.Shape())}. " +
                "Give records the list's path or, if the API answers {} for no sales, set omits_empty.");
        }

        var lines = new OrderLines(mapping);
        if (Records.Select(lines.FaultOf).FirstOrDefault(fault => fault is not null) is { } first)
        {
            throw Fault(first);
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
            : throw Fault($"has nothing at {Wording.Quote(path)}: it {Excerpt(Root.Shape())}. Correct the paging's {setting}.");

    public string Excerpt(string text) => _secrets.Excerpt(text);

    public SalesImportException Fault(string causeAndMend) =>
        new(Invariant($"{_secrets.PlaceOf(Answer.Url)}, page {_number}: the answer {_secrets.Scrub(causeAndMend)}"));

    private bool HoldsOnly(string? cursor) => Root.ValueKind switch
    {
        JsonValueKind.Undefined => true,
        JsonValueKind.Object => Root.EnumerateObject().All(key => key.Key() == cursor || !key.Value.IsSet()),
        _ => false,
    };
}
