using System.Runtime.CompilerServices;
using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>One store's day, with its stored sales and the file's lines. Where nothing is stored, the lines are not read.</summary>
internal sealed record DayLines(StoreDay Day, List<ComparedLine> Stored, List<ComparedLine> Lines);

/// <summary>Reads the days that a file affects back from the database, a date at a time, so that changes made by hand are seen.</summary>
internal sealed class StoredDays
{
    private readonly Claim _claim;
    private readonly HashSet<StoreDay> _withSales;
    private readonly int[] _importIds;

    private StoredDays(Claim claim, HashSet<StoreDay> withSales, int[] importIds)
    {
        _claim = claim;
        _withSales = withSales;
        _importIds = importIds;
    }

    /// <summary>The days that the file covers, or that it filled before, and that have stored sales.</summary>
    public IReadOnlySet<StoreDay> WithSales => _withSales;

    public static async Task<StoredDays> FindAsync(Claim claim, EarlierImports earlier, SameFile sameFile)
    {
        int[] importIds = [.. earlier.All.Select(import => import.Id)];
        if (importIds is [])
        {
            return new(claim, [], importIds);
        }

        DateOnly? first = sameFile.Current.Select(import => import.FirstDate).Append(claim.Coverage.First).Min();
        DateOnly? last = sameFile.Current.Select(import => import.LastDate).Append(claim.Coverage.Last).Max();
        var supplied = await claim.Db.Sales
            .Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last)
            .Where(sale => EF.Parameter(importIds).Contains(sale.ImportId!.Value))
            .Select(sale => new { sale.StoreId, sale.BusinessDate, ImportId = sale.ImportId!.Value }).Distinct()
            .ToListAsync(claim.CancellationToken).ConfigureAwait(false);

        HashSet<StoreDay> withSales = [];
        foreach (var part in supplied)
        {
            var day = new StoreDay(part.StoreId, part.BusinessDate);
            if (claim.Covers(day) || earlier.SharersOf(day).Append(part.ImportId).Any(sameFile.CurrentIds.Contains))
            {
                withSales.Add(day);
            }
        }

        return new(claim, withSales, importIds);
    }

    public async IAsyncEnumerable<DayLines> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        IEnumerable<StoreDay> days = _withSales.Union(_claim.Coverage.DaysWithSales);
        foreach (IGrouping<DateOnly, StoreDay> date in days.GroupBy(day => day.Date).OrderBy(date => date.Key))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Dictionary<int, DayLines> byStore = date.ToDictionary(day => day.StoreId, day => new DayLines(day, [], []));
            int[] stores = [.. date.Where(_withSales.Contains).Select(day => day.StoreId)];
            if (stores is not [])
            {
                await FillAsync(date.Key, stores, byStore).ConfigureAwait(false);
            }

            foreach (DayLines day in byStore.Values)
            {
                yield return day;
            }
        }
    }

    private Task FillAsync(DateOnly date, int[] stores, Dictionary<int, DayLines> byStore)
    {
        int[] importIds = [.. _importIds, .. _claim.OwnIds];
        return _claim.Run.Writer.History.ReadAsync(
            date,
            sale => EF.Parameter(stores).Contains(sale.StoreId) && EF.Parameter(importIds).Contains(sale.ImportId!.Value),
            sale =>
            {
                var line = ComparedLine.Of(sale);
                DayLines day = byStore[sale.Row.StoreId];
                List<ComparedLine> side = _claim.OwnIds.Contains(line.ImportId) ? day.Lines : day.Stored;
                side.Add(line);
            });
    }
}
