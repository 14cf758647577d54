using System.Runtime.CompilerServices;

namespace Sales.Data.Querying;

/// <summary>Lists the sales that pass a filter.</summary>
internal sealed class SaleListing(SalesDbContext db, Scope scope, Field stores, Field names, Field categories)
{
    private const FactColumns Columns = FactColumns.Sale | FactColumns.StoreId
        | FactColumns.NameId | FactColumns.DayName | FactColumns.CategoryId | FactColumns.DayCategory;

    public static async Task<SalePage> PageAsync(
        SalesDbContext db, SalesFilter filter, int size, long? after, CancellationToken cancellationToken)
    {
        SaleListing listing = await BeginAsync(db, filter, cancellationToken).ConfigureAwait(false);

        // One sale more than the page holds tells whether another page follows.
        IQueryable<Listed> sales = listing.After(after ?? long.MinValue).Take(size + 1);
        List<Listed> found = await sales.ToListAsync(cancellationToken).ConfigureAwait(false);
        List<SaleDetail> page = [.. found.Take(size).Select(listing.Describe)];
        long? next = found.Count > size ? page[^1].Id : null;
        return new(page, next) { Notices = await Notices.AboutAsync(db, filter, cancellationToken).ConfigureAwait(false) };
    }

    public static async IAsyncEnumerable<SaleDetail> StreamAsync(
        SalesDbContext db, SalesFilter filter, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        await using var snapshot = await Snapshot.BeginAsync(db, CancellationToken.None).ConfigureAwait(false);
        SaleListing listing = await BeginAsync(db, filter, cancellationToken).ConfigureAwait(false);
        IQueryable<Listed> sales = listing.After(long.MinValue);
        await foreach (Listed sale in sales.AsAsyncEnumerable().WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            // A driver need not look at the token while it has rows in hand.
            cancellationToken.ThrowIfCancellationRequested();
            yield return listing.Describe(sale);
        }
    }

    private static async Task<SaleListing> BeginAsync(SalesDbContext db, SalesFilter filter, CancellationToken cancellationToken)
    {
        QuerySession session = await QuerySession.BeginAsync(db, useSummaries: true, cancellationToken).ConfigureAwait(false);
        return new(
            db,
            await session.ScopeOfAsync(filter).ConfigureAwait(false),
            await session.Fields.OfAsync(Dimension.Store).ConfigureAwait(false),
            await session.Fields.OfNameAsync().ConfigureAwait(false),
            await session.Fields.OfAsync(Dimension.Category).ConfigureAwait(false));
    }

    // Databases differ in the trailing zeros that they give back.
    private static decimal Money(decimal amount) => FixedPoint.ToDecimal(FixedPoint.FromDecimal(amount));

    private static decimal Plain(decimal quantity) => FixedPoint.FromDecimal(quantity) / (decimal)FixedPoint.One;

    private static TimeOnly? LocalTimeOf(Listed listed) =>
        listed is { Sale.Timestamp: { } utc, LocalHour: { } hour and >= 0 and < 24, ClockMinutes: { } minutes }
            ? new(hour, utc.AddMinutes(minutes).Minute, utc.Second)
            : null;

    private IQueryable<Listed> After(long id) => Facts.OfSales(db, scope, Columns)
        .Where(fact => fact.Sale.Id > id)
        .OrderBy(fact => fact.Sale.Id)
        .Select(fact => new Listed(
            new FactKey
            {
                StoreId = fact.StoreId,
                Sku = fact.Sale.Sku,
                NameId = fact.NameId,
                DayName = fact.DayName,
                CategoryId = fact.CategoryId,
                DayCategory = fact.DayCategory,
            },
            new SaleDetail(
                fact.Sale.Id,
                fact.Date,
                fact.Sale.LocalHour == null ? null : fact.Sale.Timestamp,
                "",
                fact.Sale.StaffId,
                fact.Sale.Sku,
                null,
                Plain(fact.Sale.Quantity),
                Money(fact.Sale.ListValue ?? fact.Sale.SoldFor),
                Money(fact.Sale.SoldFor),
                fact.Sale.Receipt,
                fact.Sale.Import!.Source,
                fact.Sale.Import.FileName,
                fact.Sale.Line),
            fact.Sale.Tax,
            fact.Sale.LocalHour,
            fact.Sale.Import.ClockMinutes));

    private SaleDetail Describe(Listed listed) => listed.Sale with
    {
        Store = stores.TextOf(listed.Key, listed.Sale.BusinessDate),
        Product = names.Find(listed.Key, listed.Sale.BusinessDate),
        Category = categories.Find(listed.Key, listed.Sale.BusinessDate),
        Tax = listed.Tax is { } tax ? Money(tax) : null,
        LocalHour = listed.LocalHour,
        LocalTime = LocalTimeOf(listed),
    };

    /// <summary>A sale as the database gives it, with the ids from which its texts are found.</summary>
    private sealed record Listed(FactKey Key, SaleDetail Sale, decimal? Tax, int? LocalHour, int? ClockMinutes);
}
