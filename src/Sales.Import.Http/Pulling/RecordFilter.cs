using System.Text.Json;

namespace Sales.Import.Http.Pulling;

/// <summary>A feed's <c>keep_records</c>. A record counts if it has all the values of any one kind.</summary>
internal sealed class RecordFilter(HttpFeed feed)
{
    private const string AnyValue = "*";

    private readonly Condition[][] _kinds =
        [.. feed.KeepRecords.Select(kind => kind.Select(pair => new Condition(new(pair.Key), pair.Value)).ToArray())];

    public bool Keeps(JsonElement record) => _kinds is [] || _kinds.Any(kind => kind.All(condition => condition.IsMetBy(record)));

    private sealed record Condition(JsonPath Path, IReadOnlyList<string> Values)
    {
        public bool IsMetBy(JsonElement record)
        {
            string text = Path.In(record).Decoded().Trim();
            return Values.Any(value => value == AnyValue ? text != "" : value.Equals(text, StringComparison.OrdinalIgnoreCase));
        }
    }
}
