using System.Globalization;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>A business date's lines, gathered in a temporary file of JSON Lines so that no day is ever held in memory.</summary>
internal sealed class DaySpool : IDisposable
{
    private readonly FileStream _file = TemporaryFile.Create();
    private readonly HttpFeed _feed;
    private readonly DateOnly _date;
    private readonly TimeZoneInfo _zone;
    private readonly LineWriter _writer;
    private readonly JsonPath? _lines, _returns;

    public DaySpool(HttpFeed feed, DateOnly date, TimeZoneInfo zone, Credential credential)
    {
        (_feed, _date, _zone, _writer) = (feed, date, zone, new(feed, credential, _file));
        (_lines, _returns) = (feed.Lines is null ? null : new(feed.Lines), feed.Returns is null ? null : new(feed.Returns));
    }

    /// <summary>The mapping that reads the file.</summary>
    public Mapping Mapping => _writer.Mapping;

    public long LinesOfOtherDays { get; private set; }

    public long OrdersWithoutLines { get; private set; }

    /// <param name="page">The page.</param>
    /// <param name="plausible">When its sales can be, if the API's filter means what the mapping takes it to.</param>
    public void Add(Page page, Window plausible)
    {
        foreach (JsonElement record in page.Records)
        {
            Line[] lines = LinesOf(record, page);
            OrdersWithoutLines += lines is [] ? 1 : 0;
            foreach (Line line in lines)
            {
                // A time that is not read here is left to the importer, which rejects a line of another date.
                if (TimeOf(line) is not var (date, instant) || date == _date)
                {
                    _writer.Write(line);
                }
                else if (instant >= plausible.Start && instant <= plausible.End)
                {
                    LinesOfOtherDays++;
                }
                else
                {
                    // Leaving it out could lose it, as nothing says that its own day's request will bring it.
                    throw page.Fault(
                        $"has a sale of {date:O} among those for {_date:O}, so the API's filter does not match the business date. " +
                        "Check the date parameters and time_zone. If it filters in another zone or on another time, set margin_hours.");
                }
            }
        }
    }

    public FeedFile Finish()
    {
        _file.Write(_file.Position == 0 ? "[]"u8 : []);
        _file.Position = 0;
        return FeedFile.FromStream(_file, $"{_feed.Mapping.Source} {_date:O}");
    }

    public string? TextOf(long line)
    {
        _file.Position = 0;
        using var reader = new StreamReader(_file, leaveOpen: true);
        for (; line > 1; line--)
        {
            reader.ReadLine();
        }

        return reader.ReadLine() is var text && text is { Length: > 1000 } ? $"{text[..1000]}..." : text;
    }

    public void Dispose()
    {
        _writer.Dispose();
        _file.Dispose();
    }

    private Line[] LinesOf(JsonElement record, Page page)
    {
        if (record.ValueKind != JsonValueKind.Object)
        {
            throw page.Fault("has a record that is not an object. Give records the path of the list of sales or orders.");
        }

        if (_lines is null)
        {
            return [new(record, record, IsReturn: false)];
        }

        Line[] lines =
        [
            .. _lines.AllIn(record).Select(item => new Line(record, item, IsReturn: false)),
            .. (_returns?.AllIn(record) ?? []).Select(item => new Line(record, item, IsReturn: true)),
        ];
        return lines is not [] || _feed.OmitsEmpty || _lines.IsIn(record) ? lines : throw page.Fault(
            $"has an order with nothing at {Wording.Quote(_feed.Lines!)}: it {page.Excerpt(record.Keys())}. " +
            "Correct lines or, if the API leaves out empty lists, set omits_empty.");
    }

    private (DateOnly Date, DateTimeOffset Instant)? TimeOf(in Line line)
    {
        string? text = _writer.TimeOf(line);
        DateTimeOffset instant;
        if (long.TryParse(text, CultureInfo.InvariantCulture, out long count) && count is (>= 1_000_000_000 and < 4_000_000_000)
            or (>= 1_000_000_000_000 and < 4_000_000_000_000))
        {
            instant = DateTimeOffset.FromUnixTimeMilliseconds(count < 4_000_000_000 ? count * 1000 : count);
        }
        else if (text is [_, _, _, _, '-', _, _, '-', ..]
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
            && time.Year is >= Sale.FirstYear and <= Sale.LastYear)
        {
            instant = new(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : _zone.GetUtcOffset(time));
            if (time.Kind != DateTimeKind.Utc)
            {
                return (DateOnly.FromDateTime(time), instant);
            }
        }
        else
        {
            return null;
        }

        return (DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(instant, _zone).DateTime), instant);
    }
}
