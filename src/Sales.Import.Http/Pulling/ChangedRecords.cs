using System.Text.Json;
using Sales.Import.Http.Credentials;

namespace Sales.Import.Http.Pulling;

/// <summary>The records that have changed since a pull's first day, each found by the business dates of its lines.</summary>
/// <remarks>An order can be paid one day and refunded on another. Only a filter on its last change finds it for both.</remarks>
internal sealed class ChangedRecords(HttpFeed feed, DateOnly firstDate, TimeZoneInfo zone, Secrets secrets) : IDisposable
{
    private readonly RecordFile _file = new(secrets);
    private readonly JsonPath _id = new(feed.RecordId!);
    private readonly OrderLines _lines = new(feed.NestedMapping);
    private readonly LineTimes _times = new(feed.NestedMapping, zone);
    private readonly Dictionary<string, Entry> _latestById = [];
    private ILookup<DateOnly, RecordPlace>? _byDate;

    /// <exception cref="SalesImportException">A record has no id.</exception>
    public void Add(Page page)
    {
        foreach (JsonElement record in page.Records)
        {
            string id = _id.In(record).Text() ?? throw page.Fault(
                $"has a record with no id at {Wording.Quote(feed.RecordId!)}: it {page.Excerpt(record.Shape())}. Correct record_id.");

            // A record that changes while the pages are read comes again on a later one.
            _latestById[id] = new(_file.Append(record, without: []), DatesOf(record));
        }
    }

    /// <summary>Gives a spool the records that have lines of its date. Nothing may be added afterwards.</summary>
    public void CopyTo(DaySpool spool, DateOnly date)
    {
        _byDate ??= _latestById.Values
            .SelectMany(entry => entry.Dates, (entry, day) => (Date: day, entry.Place))
            .ToLookup(pair => pair.Date, pair => pair.Place);
        foreach (RecordPlace place in _byDate[date].OrderBy(place => place.Start))
        {
            using JsonDocument record = _file.Read(place);
            spool.Add(record.RootElement);
        }
    }

    public void Dispose() => _file.Dispose();

    private DateOnly[] DatesOf(JsonElement record)
    {
        List<NestedLine> lines = _lines.Of(record);
        if (lines.Count == 0)
        {
            return _times.Of(new(record, record, NestedLineKind.Sale)) is { } time ? [time.Date] : [];
        }

        // A line whose time is not read here goes with the first day, so that the importer reads it or rejects it.
        return [.. lines.Select(line => _times.Of(line)?.Date ?? firstDate).Distinct()];
    }

    private readonly record struct Entry(RecordPlace Place, DateOnly[] Dates);
}
