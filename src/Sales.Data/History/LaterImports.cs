using static System.FormattableString;

namespace Sales.Data.History;

/// <summary>Finds a later import that an undo would make untrue, so that the undo can be refused in its name.</summary>
internal sealed class LaterImports(SalesDbContext db, ImportRecord import, CancellationToken cancellationToken)
{
    private IQueryable<DisplacedSale> Displaced => db.Set<DisplacedSale>();

    public async Task RequireNoneDependsAsync(SalesHistory history)
    {
        await RefuseIfFoundAsync(history.MenderOfAsync([import.Id]), "mends its rejected lines").ConfigureAwait(false);
        await RefuseIfFoundAsync(MoverAsync(), "has moved its sales").ConfigureAwait(false);
        await RefuseIfFoundAsync(UnrecordedSharerAsync(), "may have passed over its sales, before it was recorded which")
            .ConfigureAwait(false);
        if (import.Displaced > 0)
        {
            // What comes back would stand beside a later import's version of the same sales.
            await RefuseIfFoundAsync(ReplacerOrSharerAsync(), "has shared or replaced its sales").ConfigureAwait(false);
            await RefuseIfFoundAsync(CovererOfDisplacedDaysAsync(), "covers days that it replaced").ConfigureAwait(false);
        }
    }

    private async Task RefuseIfFoundAsync(Task<int?> search, string reason)
    {
        if (await search.ConfigureAwait(false) is { } later)
        {
            throw new SalesException(
                Invariant($"Import {import.Id} was not undone, because import {later} {reason}."),
                Invariant($"Undo import {later} first, and load its file again afterwards if it is still wanted."));
        }
    }

    private IQueryable<ImportRecord> Later()
    {
        // The two daily sources together take the place of the Python tool's one.
        string[] daily = [DailySources.One, DailySources.Two];
        string[] sources = daily.Contains(import.Source) ? daily : [import.Source];
        int id = import.Id;
        return db.Imports.Where(later => later.Id > id && later.UndoneAt == null && sources.Contains(later.Source));
    }

    private Task<int?> MoverAsync()
    {
        int id = import.Id;
        return Later().Where(later => later.MovedFrom == id).MaxAsync(later => (int?)later.Id, cancellationToken);
    }

    // An import of format 1 has no kind, and counted its duplicates without recording whose they were.
    private Task<int?> UnrecordedSharerAsync()
    {
        ImportRecord undone = import;
        return Later().Where(later => later.Kind == null && later.Source == undone.Source && later.Duplicates > 0 && !later.IsReplaced)
            .Where(later => later.FirstDate <= undone.LastDate && later.LastDate >= undone.FirstDate)
            .MaxAsync(later => (int?)later.Id, cancellationToken);
    }

    private async Task<int?> ReplacerOrSharerAsync()
    {
        ImportRecord undone = import;
        int? replacer = await Displaced.Where(sale => sale.BusinessDate >= undone.FirstDate && sale.BusinessDate <= undone.LastDate)
            .Where(sale => sale.ImportId == undone.Id).MaxAsync(sale => (int?)sale.DisplacedBy, cancellationToken).ConfigureAwait(false);
        IQueryable<int> sharers =
            from run in db.Set<SharedSales>()
            where run.ImportId > undone.Id && run.BusinessDate >= undone.FirstDate && run.BusinessDate <= undone.LastDate
            from sale in db.Sales
            where sale.StoreId == run.StoreId && sale.Id == run.FirstSaleId && sale.ImportId == undone.Id
            select run.ImportId;
        return replacer ?? await sharers.MaxAsync(id => (int?)id, cancellationToken).ConfigureAwait(false);
    }

    private async Task<int?> CovererOfDisplacedDaysAsync()
    {
        int id = import.Id;
        var days = await Displaced.Where(sale => sale.DisplacedBy == id)
            .Select(sale => new { sale.BusinessDate, sale.StoreId, sale.ImportId }).Distinct()
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        int?[] suppliers = [.. days.Select(day => day.ImportId).Distinct()];
        bool displacedPythonTool = await db.Imports
            .AnyAsync(supplier => suppliers.Contains(supplier.Id) && supplier.Source == DailySources.PythonTool, cancellationToken)
            .ConfigureAwait(false);

        List<ImportRecord> candidates = await Later().AsNoTracking().OrderByDescending(later => later.Id)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        foreach (ImportRecord later in candidates.Where(later => displacedPythonTool || later.Source == import.Source))
        {
            var covered = days.Where(day => day.BusinessDate >= later.FirstDate && day.BusinessDate <= later.LastDate);
            int[] stores = [.. covered.Select(day => day.StoreId).Distinct()];
            if (stores is not [] && await CoversAnyStoreAsync(later, stores).ConfigureAwait(false))
            {
                return later.Id;
            }
        }

        return null;
    }

    private async Task<bool> CoversAnyStoreAsync(ImportRecord later, int[] stores)
    {
        IQueryable<Sale> supplied = db.Sales
            .Where(sale => sale.BusinessDate >= later.FirstDate && sale.BusinessDate <= later.LastDate && sale.ImportId == later.Id);
        IQueryable<SharedSales> shared = db.Set<SharedSales>().Where(run => run.ImportId == later.Id);
        IQueryable<DisplacedSale> displaced = Displaced.Where(sale => sale.DisplacedBy == later.Id || sale.ImportId == later.Id);
        return await supplied.AnyAsync(sale => stores.Contains(sale.StoreId), cancellationToken).ConfigureAwait(false)
            || await shared.AnyAsync(run => stores.Contains(run.StoreId), cancellationToken).ConfigureAwait(false)
            || await displaced.AnyAsync(sale => stores.Contains(sale.StoreId), cancellationToken).ConfigureAwait(false);
    }
}
