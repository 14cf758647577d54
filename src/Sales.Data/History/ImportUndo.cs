using Sales.Data.Providers;
using Sales.Data.Writing;
using static System.FormattableString;

namespace Sales.Data.History;

/// <summary>One undo, inside a writer's transaction.</summary>
internal sealed class ImportUndo(SalesDbContext db, SalesWriter writer, ImportRecord import, CancellationToken cancellationToken)
{
    private readonly int _id = import.Id;

    public static async Task<UndoReport> RunAsync(SalesDbContext db, SalesWriter writer, int importId, CancellationToken cancellationToken)
    {
        ImportRecord? import = await db.Imports.AsNoTracking().FirstOrDefaultAsync(import => import.Id == importId, cancellationToken)
            .ConfigureAwait(false);
        if (import is null)
        {
            throw new SalesException($"There is no import {importId}.", "The imports command lists them.");
        }

        if (import.UndoneAt is not null)
        {
            throw new SalesException($"Import {importId} has been undone already.", "To have its sales back, load its file again.");
        }

        await new LaterImports(db, import, cancellationToken).RequireNoneDependsAsync(writer.History).ConfigureAwait(false);
        return await new ImportUndo(db, writer, import, cancellationToken).RunAsync().ConfigureAwait(false);
    }

    private static Product ProductOf(SaleRow sale)
    {
        decimal quantity = sale.Quantity == 0 ? FixedPoint.One : sale.Quantity;
        decimal price = Math.Abs(decimal.Round(sale.ListValue / quantity, 4));
        return new() { Date = sale.BusinessDate, Sku = sale.Sku, Price = price, IsInferred = true };
    }

    private async Task<UndoReport> RunAsync()
    {
        var withdrawal = new SaleWithdrawal(db, writer, _id, cancellationToken);
        await withdrawal.RunAsync().ConfigureAwait(false);
        SalesCount restored = await RestoreSalesAsync().ConfigureAwait(false);
        await ReopenRejectsAsync().ConfigureAwait(false);
        await MarkUndoneAsync().ConfigureAwait(false);

        List<string> warnings = await new UndoWarnings(db, import, cancellationToken).ListAsync(restored).ConfigureAwait(false);
        return new(_id, import.FileName, withdrawal.Removed, restored, withdrawal.Kept, warnings);
    }

    // The imports that this one replaced count again.
    private async Task MarkUndoneAsync()
    {
        await db.Imports.Where(earlier => earlier.ReplacedBy == _id && earlier.UndoneAt == null).ExecuteUpdateAsync(
            set => set.SetProperty(earlier => earlier.IsReplaced, false).SetProperty(earlier => earlier.ReplacedBy, (int?)null),
            cancellationToken).ConfigureAwait(false);
        DateTime now = DateTime.UtcNow;
        await db.Imports.Where(undone => undone.Id == _id).ExecuteUpdateAsync(
            set => set.SetProperty(undone => undone.IsReplaced, true).SetProperty(undone => undone.UndoneAt, now),
            cancellationToken).ConfigureAwait(false);
    }

    private async Task<SalesCount> RestoreSalesAsync()
    {
        IQueryable<DisplacedSale> displaced = db.Set<DisplacedSale>().Where(sale => sale.DisplacedBy == _id);
        SalesCount restored = default;
        HashSet<int?> suppliers = [];
        IQueryable<DateOnly> dates = displaced.Select(sale => sale.BusinessDate).Distinct();
        foreach (DateOnly date in await dates.ToListAsync(cancellationToken).ConfigureAwait(false))
        {
            IAsyncEnumerable<List<SalePages.Numbered>> pages = SalePages.ReadWithIdsAsync(db, AsSales(date), cancellationToken);
            await foreach (List<SalePages.Numbered> page in pages.ConfigureAwait(false))
            {
                SaleRow[] rows = [.. page.Select(sale => sale.Row)];
                await RestoreProductsAsync(date, rows).ConfigureAwait(false);
                await writer.AddAsync(rows, page.Select(sale => sale.Id).ToArray()).ConfigureAwait(false);
                restored += new SalesCount(rows.Length, FixedPoint.ToDecimal(rows.Sum(row => row.SoldFor)));
                suppliers.UnionWith(rows.Select(row => row.ImportId));
            }
        }

        await displaced.ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
        await db.Imports.Where(supplier => suppliers.Contains(supplier.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(supplier => supplier.IsReplaced, false), cancellationToken).ConfigureAwait(false);
        return restored;
    }

    private IQueryable<Sale> AsSales(DateOnly date)
    {
        string sql = Invariant($"""
            SELECT {TableSql.SharedColumns<Sale, DisplacedSale>(db)}, "LocalHour" IS NOT NULL AS "IsTimeKnown"
            FROM {TableSql.Name<DisplacedSale>(db)} WHERE "DisplacedBy" = {_id}
            """);
        return db.Sales.FromSqlRaw(sql).Where(sale => sale.BusinessDate == date);
    }

    // Replacing a day's price list removes the products that it leaves out.
    private async Task RestoreProductsAsync(DateOnly date, SaleRow[] sales)
    {
        HashSet<Sku> stored = await db.Products.Where(product => product.Date == date).Select(product => product.Sku)
            .ToHashSetAsync(cancellationToken).ConfigureAwait(false);
        IEnumerable<SaleRow> unlisted = sales.Where(sale => !stored.Contains(sale.Sku)).DistinctBy(sale => sale.Sku);
        await writer.SaveAsync(unlisted.Select(ProductOf)).ConfigureAwait(false);
    }

    private async Task ReopenRejectsAsync()
    {
        string columns = TableSql.SharedColumns<RejectedLine, ClosedReject>(db);
        string sql = Invariant($"""
            INSERT INTO {TableSql.Name<RejectedLine>(db)} ({columns})
            SELECT {columns} FROM {TableSql.Name<ClosedReject>(db)} WHERE "ClosedBy" = {_id}
            """);
        await db.Database.ExecuteSqlRawAsync(sql, cancellationToken).ConfigureAwait(false);
        await db.Set<ClosedReject>().Where(reject => reject.ClosedBy == _id).ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
    }
}
