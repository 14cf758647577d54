using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>The days on which a store has sales, at least one.</summary>
internal sealed class StoreDays(string name, Dictionary<DateOnly, long> linesByDate)
{
    public string Name => name;

    public IReadOnlyList<DateOnly> Dates { get; } = [.. linesByDate.Keys.Order()];

    /// <summary>The dates from its first sale to its last.</summary>
    public DateRange Life => new(Dates[0], Dates[^1]);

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
