using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>The days on which a store has sales, at least one.</summary>
internal sealed class StoreDays(string name, Dictionary<DateOnly, long> linesByDate)
{
    public string Name => name;

    public IReadOnlyList<DateOnly> Dates { get; } = [.. linesByDate.Keys.Order()];

    /// <summary>The dates from its first sale to its last.</summary>
    public DateRange Life => new(Dates[0], Dates[^1]);

    /// <summary>Reads every store's days. A store goes by its latest name, so a new till or a new name does not make a new store.</summary>
    public static async Task<StoreDays[]> ReadAsync(QuerySession session, DateRange dates)
    {
        Field store = await session.Fields.OfAsync(Dimension.Store).ConfigureAwait(false);
        var grouping = new Grouping([new(Dimension.Store, store), new(Dimension.Day, null)], SalesCalendar.Standard, dates, date => date);
        var translator = new Translator(session.Db, session.Planner, Scope.Everything, grouping, dates);
        Dictionary<string, Dictionary<DateOnly, long>> stores = [];
        foreach (Statement statement in await translator.SumsAsync(FactColumns.Count).ConfigureAwait(false))
        {
            foreach (Fact day in await statement.Groups.ToListAsync(session.CancellationToken).ConfigureAwait(false))
            {
                string name = store.TextOf(day, session.Planner.Extent.Last);
                if (!stores.TryGetValue(name, out Dictionary<DateOnly, long>? lines))
                {
                    lines = [];
                    stores.Add(name, lines);
                }

                DateOnly date = grouping.Timeline.DateOf(day);
                lines[date] = lines.GetValueOrDefault(date) + day.Count;
            }
        }

        return [.. stores.OrderBy(named => named.Key, StringComparer.Ordinal).Select(named => new StoreDays(named.Key, named.Value))];
    }

    public bool TradedOn(DateOnly date) => linesByDate.ContainsKey(date);

    public long LinesOn(DateOnly date) => linesByDate.GetValueOrDefault(date);

    /// <summary>The runs of dates without a sale. The last follows the last sale, and has no end.</summary>
    public IEnumerable<DateRange> Gaps()
    {
        foreach ((DateOnly before, DateOnly after) in Dates.Zip(Dates.Skip(1)))
        {
            if (after.DayNumber - before.DayNumber > 1)
            {
                yield return new(before.AddDays(1), after.AddDays(-1));
            }
        }

        if (Life.Last < DateOnly.MaxValue)
        {
            yield return new(Life.Last.AddDays(1), DateOnly.MaxValue);
        }
    }
}
