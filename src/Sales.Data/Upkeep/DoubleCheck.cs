using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Finds sales that are stored under two sources. Only the days that have two sources are read.</summary>
internal static class DoubleCheck
{
    public static async Task<List<Finding>> FindAsync(QuerySession session, DateRange dates)
    {
        SalesDbContext db = session.Db;
        CancellationToken cancellationToken = session.CancellationToken;
        if (dates.Length == 0)
        {
            return [];
        }

        SalesTable sources = await SalesQuery.Of(Measure.Count).By(Dimension.Day, Dimension.Source).During(dates).WithoutNotices()
            .RunAsync(db, cancellationToken).ConfigureAwait(false);
        IEnumerable<DateOnly> sharedDates = sources.GroupBy(row => row.Day!.Value, row => FeedOf(row.Source))
            .Where(day => day.Distinct().Count() > 1)
            .Select(day => day.Key);

        Func<int, string> nameOf = await session.StoreNamesAsync().ConfigureAwait(false);
        List<Overlap> overlaps = [];
        foreach (DateOnly date in sharedDates)
        {
            SourceDay[] days = await SourceDay.ReadAsync(db, date, nameOf, cancellationToken).ConfigureAwait(false);
            overlaps.AddRange(OverlapsAmong(days, date));
        }

        return [.. overlaps.GroupBy(overlap => (overlap.Source, overlap.OtherSource, overlap.Stores[0])).Select(ToFinding)];
    }

    // The daily files are two halves of one feed, which its import checks against each other.
    private static string FeedOf(string source) => source is DailySources.Two or DailySources.PythonTool ? DailySources.One : source;

    private static IEnumerable<Overlap> OverlapsAmong(SourceDay[] days, DateOnly date)
    {
        foreach ((int index, SourceDay later) in days.Index())
        {
            foreach (SourceDay earlier in days.Take(index).Where(earlier => FeedOf(earlier.Source) != FeedOf(later.Source)))
            {
                SourceDay.Line[] repeats = later.RepeatsOf(earlier);
                if (repeats.Length > 0)
                {
                    int[] imports = [.. repeats.Select(line => line.ImportId).OfType<int>().Distinct()];
                    decimal revenue = repeats.Sum(line => line.SoldFor);
                    yield return new(date, earlier.Source, later.Source, [earlier.Store, later.Store], revenue, imports);
                    break;
                }
            }
        }
    }

    private static Finding ToFinding(IEnumerable<Overlap> overlaps)
    {
        Overlap first = overlaps.First();
        int[] imports = [.. overlaps.SelectMany(overlap => overlap.ImportIds).Distinct().Order()];
        return new DoubledSales(first.Source, first.OtherSource, overlaps.Sum(overlap => overlap.Revenue), imports)
        {
            Stores = [.. overlaps.SelectMany(overlap => overlap.Stores).Distinct()],
            Dates = [.. overlaps.Select(overlap => overlap.Date).Distinct()],
        };
    }

    private sealed record Overlap(DateOnly Date, string Source, string OtherSource, string[] Stores, decimal Revenue, int[] ImportIds);
}
