using System.Text.Encodings.Web;
using System.Text.Json;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Pulling;

/// <summary>The records of one business date, less their lines of other dates, ready to be loaded as a file of nested JSON.</summary>
internal sealed class DaySpool(HttpFeed feed, DateOnly date, TimeZoneInfo zone, Secrets secrets) : IDisposable
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly RecordFile _file = new(secrets);
    private readonly OrderLines _lines = new(feed.NestedMapping);
    private readonly LineTimes _times = new(feed.NestedMapping, zone);
    private readonly RecordFilter _filter = new(feed);

    /// <summary>The mapping that reads the file, in which the records stand alone.</summary>
    public Mapping Mapping { get; } = feed.NestedMapping with { Records = null, Encoding = null };

    public long LinesOfOtherDays { get; private set; }

    public long OrdersWithoutLines { get; private set; }

    public long OrdersLeftOut { get; private set; }

    /// <summary>Adds a record's lines of this date.</summary>
    /// <returns>The times of its other lines.</returns>
    public List<LineTime> Add(JsonElement record)
    {
        List<LineTime> otherTimes = [];
        if (!_filter.Keeps(record))
        {
            OrdersLeftOut++;
            return otherTimes;
        }

        List<NestedLine> lines = _lines.Of(record);
        List<JsonElement> otherLines = [];
        foreach (NestedLine line in lines)
        {
            // A time that is not read here is left to the importer, which rejects a line of another date.
            if (_times.Of(line) is { } time && time.Date != date)
            {
                otherLines.Add(line.Item);
                otherTimes.Add(time);
            }
        }

        LinesOfOtherDays += otherLines.Count;
        if (lines.Count == 0)
        {
            OrdersWithoutLines++;
        }
        else if (otherLines.Count < lines.Count)
        {
            _file.Append(record, without: otherLines);
        }

        return otherTimes;
    }

    public FeedFile Finish() => _file.ToFeedFile($"{Mapping.Source} {date:O}");

    /// <summary>What a user can find a line by. The rest of its order may be personal, and is not shown.</summary>
    /// <param name="number">The line's number, counted from 1 through all the records.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public async Task<string> DescribeLineAsync(long number, CancellationToken cancellationToken)
    {
        await foreach (JsonElement record in _file.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            List<NestedLine> lines = _lines.Of(record);
            if (number <= lines.Count)
            {
                return Describe(lines[(int)number - 1]);
            }

            number -= lines.Count;
        }

        return "not known";
    }

    public void Dispose() => _file.Dispose();

    private string Describe(NestedLine line)
    {
        const int LongestValue = 200;
        MappingColumns columns = Mapping.Columns;
        string[] identifying = [.. columns.Sku, .. columns.Name, .. columns.Date, .. columns.Store, .. columns.Receipt, .. columns.Id];
        Dictionary<string, string> values = [];
        foreach (LinePath path in LinePath.Of(identifying, Mapping))
        {
            if (path.In(line).Text() is { Length: <= LongestValue } text)
            {
                values[path.Column] = text;
            }
        }

        return JsonSerializer.Serialize(values, Readable);
    }
}
