using System.Runtime.CompilerServices;

namespace Sales.Data.Querying;

/// <summary>Lists the sales that pass a filter.</summary>
internal static class SaleListing
{
    public static async Task<SalePage> PageAsync(
        SalesDbContext db, SalesFilter filter, int size, long? after, CancellationToken cancellationToken)
    {
        IQueryable<SaleDetail> sales = await QueryAsync(db, filter, after ?? long.MinValue, cancellationToken).ConfigureAwait(false);
        List<SaleDetail> page = await sales.Take(size + 1).ToListAsync(cancellationToken).ConfigureAwait(false);
        bool hasMore = page.Count > size;
        return new(hasMore ? page[..size] : page, hasMore ? page[size - 1].Id : null)
        {
            Notices = await Notices.AboutAsync(db, filter, cancellationToken).ConfigureAwait(false),
        };
    }

    public static async IAsyncEnumerable<SaleDetail> StreamAsync(
        SalesDbContext db, SalesFilter filter, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        await using var snapshot = await Snapshot.BeginAsync(db, CancellationToken.None).ConfigureAwait(false);
        IQueryable<SaleDetail> sales = await QueryAsync(db, filter, long.MinValue, cancellationToken).ConfigureAwait(false);
        await foreach (SaleDetail sale in sales.AsAsyncEnumerable().WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            // A driver need not look at the token while it has rows in hand.
            cancellationToken.ThrowIfCancellationRequested();
            yield return sale;
        }
    }

    private static async Task<IQueryable<SaleDetail>> QueryAsync(
        SalesDbContext db, SalesFilter filter, long after, CancellationToken cancellationToken)
    {
        StoreDirectory stores = await StoreDirectory.LoadAsync(db, filter, needsNames: false, cancellationToken).ConfigureAwait(false);
        return Facts.OfSales(db, stores.Scope, [nameof(Fact.Sale)])
            .Select(fact => fact.Sale).Where(sale => sale.Id > after).OrderBy(sale => sale.Id)
            .Select(sale => new SaleDetail(
                sale.Id,
                sale.BusinessDate,
                sale.LocalHour == null ? null : sale.Timestamp,
                sale.Store.Name ?? "",
                sale.StaffId,
                sale.Sku,
                sale.Product.Name,
                Plain(sale.Quantity),
                Money(sale.ListValue ?? sale.SoldFor),
                Money(sale.SoldFor),
                sale.Receipt,
                sale.Import!.Source,
                sale.Import.FileName,
                sale.Line));
    }

    // Databases differ in the trailing zeros that they give back.
    private static decimal Money(decimal amount) => FixedPoint.ToDecimal(FixedPoint.FromDecimal(amount));

    private static decimal Plain(decimal quantity) => FixedPoint.FromDecimal(quantity) / (decimal)FixedPoint.One;
}
