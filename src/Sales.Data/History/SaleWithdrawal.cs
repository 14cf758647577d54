using System.Linq.Expressions;
using Sales.Data.Writing;

namespace Sales.Data.History;

/// <summary>Takes away the sales that an import supplied. One that another import shares passes to that import.</summary>
internal sealed class SaleWithdrawal(SalesDbContext db, SalesWriter writer, int importId, CancellationToken cancellationToken)
{
    public SalesCount Removed { get; private set; }

    public SalesCount Kept { get; private set; }

    public async Task RunAsync()
    {
        int id = importId;
        await db.Set<SharedSales>().Where(run => run.ImportId == id).ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
        IQueryable<Sale> stored = db.Sales.Where(sale => sale.ImportId == id);
        foreach (DateOnly date in await DatesAsync(stored, sale => sale.BusinessDate).ConfigureAwait(false))
        {
            await WithdrawStoredAsync(date).ConfigureAwait(false);
        }

        // Its displaced sales go too, or they would come back if the import that displaced them were undone.
        IQueryable<DisplacedSale> displaced = db.Set<DisplacedSale>().Where(sale => sale.ImportId == id);
        foreach (DateOnly date in await DatesAsync(displaced, sale => sale.BusinessDate).ConfigureAwait(false))
        {
            await WithdrawDisplacedAsync(displaced.Where(sale => sale.BusinessDate == date), date).ConfigureAwait(false);
        }
    }

    private static SalesCount Count(IEnumerable<OwnSale> sales) =>
        new(sales.Count(), FixedPoint.ToDecimal(sales.Sum(sale => FixedPoint.FromDecimal(sale.SoldFor))));

    private Task<List<DateOnly>> DatesAsync<T>(IQueryable<T> sales, Expression<Func<T, DateOnly>> date) =>
        sales.Select(date).Distinct().ToListAsync(cancellationToken);

    private async Task WithdrawStoredAsync(DateOnly date)
    {
        int id = importId;
        IQueryable<OwnSale> own = db.Sales.Where(sale => sale.BusinessDate == date && sale.ImportId == id)
            .Select(sale => new OwnSale(sale.Id, sale.StoreId, sale.SoldFor));
        foreach (IGrouping<int?, OwnSale> sales in await ByHeirAsync(own, date).ConfigureAwait(false))
        {
            if (sales.Key is not { } heir)
            {
                await writer.History.DeleteAsync(date, sales.Select(sale => sale.Id)).ConfigureAwait(false);
                Removed += Count(sales);
                continue;
            }

            foreach (long[] ids in sales.Select(sale => sale.Id).Chunk(SalesHistory.IdsPerStatement))
            {
                await writer.ReassignAsync(date, sale => EF.Parameter(ids).Contains(sale.Id), heir).ConfigureAwait(false);

                // The line's number was that of the undone file.
                await db.Sales.Where(sale => sale.BusinessDate == date && EF.Parameter(ids).Contains(sale.Id))
                    .ExecuteUpdateAsync(set => set.SetProperty(sale => sale.Line, (long?)null), cancellationToken).ConfigureAwait(false);
            }

            Kept += Count(sales);
        }
    }

    private async Task WithdrawDisplacedAsync(IQueryable<DisplacedSale> displaced, DateOnly date)
    {
        IQueryable<OwnSale> own = displaced.Select(sale => new OwnSale(sale.Id, sale.StoreId, sale.SoldFor));
        foreach (IGrouping<int?, OwnSale> sales in await ByHeirAsync(own, date).ConfigureAwait(false))
        {
            int? heir = sales.Key;
            if (heir is null)
            {
                continue;
            }

            foreach (long[] ids in sales.Select(sale => sale.Id).Chunk(SalesHistory.IdsPerStatement))
            {
                await displaced.Where(sale => EF.Parameter(ids).Contains(sale.Id)).ExecuteUpdateAsync(
                    set => set.SetProperty(sale => sale.ImportId, heir).SetProperty(sale => sale.Line, (long?)null),
                    cancellationToken).ConfigureAwait(false);
            }
        }

        await UncountDisplacedAsync(displaced).ConfigureAwait(false);
        await displaced.ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
    }

    // The imports that displaced these sales no longer have them to bring back.
    private async Task UncountDisplacedAsync(IQueryable<DisplacedSale> displaced)
    {
        var byDisplacer = await displaced.GroupBy(sale => sale.DisplacedBy).Select(sales => new { sales.Key, Count = sales.LongCount() })
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        foreach (var displacer in byDisplacer)
        {
            await db.Imports.Where(import => import.Id == displacer.Key).ExecuteUpdateAsync(
                set => set
                    .SetProperty(import => import.Displaced, import => import.Displaced - displacer.Count)
                    .SetProperty(import => import.Dropped, import => Math.Min(import.Dropped, import.Displaced - displacer.Count)),
                cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Groups a date's sales by the earliest import that shares each, or null for none.</summary>
    private async Task<ILookup<int?, OwnSale>> ByHeirAsync(IQueryable<OwnSale> sales, DateOnly date)
    {
        List<SharedSales> shared = await writer.History.Shared.Where(run => run.BusinessDate == date).OrderBy(run => run.ImportId)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        ILookup<int, SharedSales> byStore = shared.ToLookup(run => run.StoreId);
        List<OwnSale> own = await sales.ToListAsync(cancellationToken).ConfigureAwait(false);
        return own.ToLookup(sale => byStore[sale.StoreId].FirstOrDefault(run => run.Includes(sale.Id))?.ImportId);
    }

    private sealed record OwnSale(long Id, int StoreId, decimal SoldFor);
}
