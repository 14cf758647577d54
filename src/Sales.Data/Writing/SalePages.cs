using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data.Writing;

/// <summary>Reads stored sales back as rows, a page at a time, so that the connection is free for writes between pages.</summary>
internal static class SalePages
{
    private const int PageSize = 20_000;

    private static readonly Expression<Func<Sale, Numbered>> ToRow = sale => new Numbered(sale.Id, new SaleRow
    {
        BusinessDate = sale.BusinessDate,
        StoreId = sale.StoreId,
        Sku = (string)sale.Sku,
        StaffId = (string)sale.StaffId,
        Timestamp = sale.Timestamp,
        LocalHour = sale.LocalHour,
        Quantity = Exact.Of(sale.Quantity),
        SoldFor = Exact.Of(sale.SoldFor),
        ListValue = Exact.Of(sale.ListValue ?? sale.SoldFor),
        Cost = sale.Cost == null ? null : Exact.Of(sale.Cost.Value),
        Tax = sale.Tax == null ? null : Exact.Of(sale.Tax.Value),
        LabelIds = new(sale.NameId, sale.CategoryId, sale.AttributesId),
        Receipt = sale.Receipt,
        ExternalId = sale.ExternalId,
        ImportId = sale.ImportId,
        Line = sale.Line,
    });

    private static readonly Expression<Func<Sale, Numbered>> ToRowToSum = ToRow.Without(
        nameof(SaleRow.BusinessDate), nameof(SaleRow.Timestamp), nameof(SaleRow.ExternalId), nameof(SaleRow.Line));

    public static IAsyncEnumerable<SaleRow[]> ReadAsync(
        SalesDbContext db, LabelBook labels, DateOnly date, Expression<Func<Sale, bool>> which, CancellationToken cancellationToken) =>
        ReadWithIdsAsync(db, db.Sales.Where(sale => sale.BusinessDate == date).Where(which), cancellationToken)
            .Select((List<Numbered> page, CancellationToken _) => WithTextsAsync(page, labels));

    /// <summary>Reads only what the summaries need of a date's sales.</summary>
    public static IAsyncEnumerable<SaleRow[]> ReadToSumAsync(SalesDbContext db, DateOnly date, CancellationToken cancellationToken) =>
        PagesAsync(db, db.Sales.Where(sale => sale.BusinessDate == date), ToRowToSum, cancellationToken)
            .Select(page => page.Select(sale => sale.Row with { BusinessDate = date }).ToArray());

    /// <summary>Gives the rows of a page their names, categories and attributes.</summary>
    public static async ValueTask<SaleRow[]> WithTextsAsync(List<Numbered> page, LabelBook labels)
    {
        if (!page.TrueForAll(sale => labels.Knows(sale.Row.LabelIds)))
        {
            await labels.CatchUpAsync().ConfigureAwait(false);
        }

        return [.. page.Select(sale => labels.WithTexts(sale.Row))];
    }

    /// <summary>Reads sales as they are stored, with the ids of their labels and not the texts.</summary>
    public static IAsyncEnumerable<List<Numbered>> ReadWithIdsAsync(
        SalesDbContext db, IQueryable<Sale> sales, CancellationToken cancellationToken) => PagesAsync(db, sales, ToRow, cancellationToken);

    private static async IAsyncEnumerable<List<Numbered>> PagesAsync(
        SalesDbContext db,
        IQueryable<Sale> sales,
        Expression<Func<Sale, Numbered>> shape,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        Expression<Func<Sale, Numbered>> toRow = Exact.For(db, shape);
        long after = long.MinValue;
        List<Numbered> page;
        do
        {
            page = await sales.Where(sale => sale.Id > after)
                .OrderBy(sale => sale.Id).Take(PageSize).Select(toRow).ToListAsync(cancellationToken).ConfigureAwait(false);
            if (page is [.., var last])
            {
                after = last.Id;
                yield return page;
            }
        }
        while (page.Count == PageSize);
    }

    internal sealed record Numbered(long Id, SaleRow Row);
}
