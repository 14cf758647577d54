using Sales.Data.Providers;
using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>A day of a file whose sales are stored under another source or store, by the import that is named.</summary>
internal sealed record StoredElsewhere(StoreDay Day, int ImportId, string Source, int? StoreId);

/// <summary>
/// Looks for a file's sales under other sources and stores, as when a till's export follows a pull of the same days.
/// A few dates are enough to tell, so the cost does not grow with the file.
/// </summary>
internal sealed class SalesElsewhere(Claim claim)
{
    // Fewer lines than this can agree by chance in their amounts alone, or in part of a day.
    private const int LinesBeyondChance = 5;
    private const double ShareOfPartDay = 0.8;

    private readonly Dictionary<int, ImportRecord> _others = [];

    /// <summary>Checks the file's days that have no stored sales of its own source.</summary>
    public async Task<List<StoredElsewhere>> FindAsync(IReadOnlyCollection<StoreDay> newDays)
    {
        bool isDailyFeed = claim.Record.Source is DailySources.One or DailySources.Two;
        if (newDays.Count == 0 || isDailyFeed || claim.Options.KeepBoth)
        {
            return [];
        }

        await LoadOthersAsync().ConfigureAwait(false);
        if (_others.Values.FirstOrDefault(HasLoadedTheseLines) is { } same)
        {
            return [.. newDays.Select(day => new StoredElsewhere(day, same.Id, same.Source, StoreId: null))];
        }

        List<Repeat> repeats = [];
        foreach (DateOnly date in DatesToSample(newDays))
        {
            HashSet<int> stores = [.. newDays.Where(day => day.Date == date).Select(day => day.StoreId)];
            repeats.AddRange(await RepeatsOnAsync(date, stores).ConfigureAwait(false));
        }

        return
        [
            .. repeats.GroupBy(repeat => (repeat.Found.Day.StoreId, repeat.Found.Source, Other: repeat.Found.StoreId))
                .Where(pair => IsVaried(pair.Key.Source, pair.SelectMany(repeat => repeat.Amounts)))
                .SelectMany(pair => pair.Select(repeat => repeat.Found)),
        ];
    }

    private static bool HaveSameItems<T>(List<SaleRow> own, List<SaleRow> others, Func<SaleRow, T> item) =>
        own.Select(item).Order().SequenceEqual(others.Select(item).Order());

    private async Task LoadOthersAsync()
    {
        ImportRecord record = claim.Record;
        IQueryable<ImportRecord> others = claim.Db.Imports.AsNoTracking()
            .Where(import => import.Id != record.Id && !import.IsReplaced)
            .Where(import => (import.FirstDate <= record.LastDate && import.LastDate >= record.FirstDate)
                || (import.ContentHash != null && import.ContentHash == record.ContentHash));
        foreach (ImportRecord import in await others.ToListAsync(claim.CancellationToken).ConfigureAwait(false))
        {
            _others.Add(import.Id, import);
        }
    }

    // Two mappings may each take their own lines from one file.
    private bool HasLoadedTheseLines(ImportRecord other)
    {
        if (other.ContentHash is null || other.ContentHash != claim.Record.ContentHash || other.Source == claim.Record.Source)
        {
            return false;
        }

        LineCounts counts = claim.Files[0].Counts;
        long taken = other.Stored + other.Duplicates;
        return taken == counts.Accepted || taken + counts.Accepted > counts.Read;
    }

    private HashSet<DateOnly> DatesToSample(IReadOnlyCollection<StoreDay> newDays)
    {
        DateOnly[] dates = [.. newDays.Select(day => day.Date).Distinct().Order()];
        HashSet<DateOnly> sample = [];
        foreach (IGrouping<string, ImportRecord> source in _others.Values.GroupBy(import => import.Source))
        {
            DateOnly[] inBoth = Array.FindAll(dates, date => source.Any(import => import.FirstDate <= date && import.LastDate >= date));
            if (inBoth is not [])
            {
                sample.UnionWith([inBoth[0], inBoth[inBoth.Length / 2], inBoth[^1]]);
            }
        }

        return sample;
    }

    private async Task<List<Repeat>> RepeatsOnAsync(DateOnly date, HashSet<int> stores)
    {
        List<SaleRow> sales = [];
        await claim.Run.Writer.History.ReadAsync(date, sale => sale.ImportId != null, sale => sales.Add(sale.Row)).ConfigureAwait(false);
        OtherDay[] otherDays =
        [
            .. sales.Where(sale => _others.ContainsKey(sale.ImportId!.Value))
                .GroupBy(sale => (_others[sale.ImportId!.Value].Source, sale.StoreId))
                .Where(day => day.Key.Source != claim.Record.Source || !claim.CoversStore(day.Key.StoreId))
                .Select(day => new OtherDay(day.Key.Source, day.Key.StoreId, [.. day])),
        ];

        List<Repeat> repeats = [];
        IEnumerable<SaleRow> lines = sales.Where(sale => sale.ImportId == claim.Record.Id && stores.Contains(sale.StoreId));
        foreach (IGrouping<int, SaleRow> store in lines.GroupBy(sale => sale.StoreId))
        {
            List<SaleRow> own = [.. store];
            if (Array.Find(otherDays, other => Repeats(own, other)) is { } repeated)
            {
                var found = new StoredElsewhere(new(store.Key, date), repeated.Sales[0].ImportId!.Value, repeated.Source, repeated.StoreId);
                repeats.Add(new(found, [.. own.Select(sale => sale.SoldFor)]));
            }
        }

        return repeats;
    }

    private bool Repeats(List<SaleRow> own, OtherDay other)
    {
        int atSameTimes = own.Count(sale => other.TimedAmounts.Contains((sale.Timestamp, sale.SoldFor)));
        if (atSameTimes >= LinesBeyondChance && atSameTimes >= ShareOfPartDay * Math.Min(own.Count, other.Sales.Count))
        {
            return true;
        }

        if (own.Count != other.Sales.Count)
        {
            return false;
        }

        // A chain's stores sell the same things, so within one source only the times can tell.
        if (atSameTimes == own.Count || other.Source == claim.Record.Source)
        {
            return atSameTimes == own.Count;
        }

        return own.Count >= LinesBeyondChance
            ? HaveSameItems(own, other.Sales, sale => sale.SoldFor)
            : HaveSameItems(own, other.Sales, sale => (sale.SoldFor, new Sku(sale.Sku)));
    }

    // Two feeds that sell one thing at one price are alike on any day.
    private bool IsVaried(string source, IEnumerable<long> amounts)
    {
        int needed = source == claim.Record.Source ? 3 : 2;
        return amounts.Distinct().Count() >= needed;
    }

    private sealed record Repeat(StoredElsewhere Found, long[] Amounts);

    private sealed record OtherDay(string Source, int StoreId, List<SaleRow> Sales)
    {
        public HashSet<(DateTime, long)> TimedAmounts { get; } =
            [.. Sales.Where(sale => sale.LocalHour is not null).Select(sale => (sale.Timestamp, sale.SoldFor))];
    }
}
