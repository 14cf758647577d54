namespace Sales.Data.Querying;

/// <summary>A run of business dates, both ends included. It is empty if the last is before the first.</summary>
internal readonly record struct DateRange(DateOnly First, DateOnly Last)
{
    public static DateRange None { get; } = new(DateOnly.MaxValue, DateOnly.MinValue);

    public int Length => Math.Max(0, Last.DayNumber - First.DayNumber + 1);

    public IEnumerable<DateOnly> Dates => Enumerable.Range(First.DayNumber, Length).Select(DateOnly.FromDayNumber);

    public static DateRange Of(SalesFilter filter) => new(filter.From ?? DateOnly.MinValue, filter.To ?? DateOnly.MaxValue);

    /// <summary>Joins dates, which must be in order, into runs.</summary>
    public static List<DateRange> RunsOf(IEnumerable<DateOnly> dates)
    {
        List<DateRange> runs = [];
        foreach (DateOnly date in dates)
        {
            if (runs is [.., var run] && run.Last.DayNumber + 1 == date.DayNumber)
            {
                runs[^1] = run with { Last = date };
            }
            else
            {
                runs.Add(new(date, date));
            }
        }

        return runs;
    }

    public bool Contains(DateOnly date) => date >= First && date <= Last;

    public DateRange Within(DateRange other) => new(First > other.First ? First : other.First, Last < other.Last ? Last : other.Last);

    public override string ToString() => Length switch
    {
        0 => "no dates",
        1 => $"{First:O}",
        _ => $"{First:O} to {Last:O}",
    };
}
