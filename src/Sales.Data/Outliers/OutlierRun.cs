using System.Linq.Expressions;
using System.Runtime.InteropServices;
using Sales.Data.Querying;

namespace Sales.Data.Outliers;

/// <summary>Has the database sum each subject's discounts on each kind of sale, and passes the sums to the test.</summary>
internal static class OutlierRun
{
    public static async Task<IReadOnlyList<DiscountOutlier>> RunAsync(
        SalesDbContext db, OutlierQuery query, CancellationToken cancellationToken)
    {
        StoreDirectory stores = await StoreDirectory.LoadAsync(db, query.Filter, needsNames: false, cancellationToken);
        bool isByStaff = query.By == Dimension.Staff;
        StoreDirectory names = await StoreDirectory.LoadAsync(db, SalesQuery.OfSales().Filter, needsNames: !isByStaff, cancellationToken);
        Scope asked = stores.Scope;

        // Filtering the comparison itself down to one subject would leave nobody to compare with.
        (Scope scope, IEnumerable<string>? shown) = query.By switch
        {
            Dimension.Staff => (asked with { StaffIds = null }, asked.StaffIds?.Select(id => id.Value)),
            Dimension.Store => (asked with { StoreIds = null }, asked.StoreIds?.Select(id => names[id].Name)),
            _ => (asked with { Skus = null }, asked.Skus?.Select(sku => sku.Value)),
        };

        Dictionary<string, Dictionary<string, Discounts>> bySubject = [];
        await foreach ((BandKey key, long count, long listValue, long revenue) in
            Bands(db, scope, query).AsAsyncEnumerable().WithCancellation(cancellationToken))
        {
            (string subject, string stratum) = query.By switch
            {
                Dimension.Staff => (key.StaffId.Value, key.Sku.Value),
                Dimension.Store => (names[key.StoreId].Name, key.Sku.Value),
                _ => (key.Sku.Value, names[key.StoreId].Name),
            };
            Dictionary<string, Discounts> strata = CollectionsMarshal.GetValueRefOrAddDefault(bySubject, subject, out _) ??= [];
            CollectionsMarshal.GetValueRefOrAddDefault(strata, stratum, out _) += Discounts.Of(count, key.Depth, listValue, revenue);
        }

        HashSet<string>? wanted = shown?.ToHashSet();
        return
        [
            .. DiscountTest.Score(bySubject, query.FalseAlarmRate).Where(row => wanted?.Contains(row.Key) ?? true)
                .OrderByDescending(row => row.IsFlagged).ThenByDescending(row => row.Excess).ThenBy(row => new Sku(row.Key)),
        ];
    }

    private static IQueryable<Band> Bands(SalesDbContext db, Scope scope, OutlierQuery query)
    {
        DateRange? dates = query.Filter is { From: null, To: null } ? null : DateRange.Of(query.Filter);
        bool isByStaff = query.By == Dimension.Staff;
        HashSet<string> members =
        [
            isByStaff ? nameof(Fact.StaffId) : nameof(Fact.StoreId),
            nameof(Fact.Sku), nameof(Fact.Revenue), nameof(Fact.ListValue), nameof(BandKey.Depth),
        ];
        IQueryable<Fact> sales = Facts.OfSales(db, scope, dates, members).Where(fact => fact.ListValue > 0 && fact.Revenue >= 0);
        Expression<Func<Fact, BandKey>> keyOf = fact => new BandKey
        {
            StaffId = fact.StaffId,
            StoreId = fact.StoreId,
            Sku = fact.Sku,
            Depth = (fact.ListValue - fact.Revenue) * 100 / fact.ListValue,
        };
        return (isByStaff ? sales.Where(fact => fact.StaffId != StaffId.None) : sales)
            .GroupBy(keyOf.Keeping(members))
            .Select(band => new Band(band.Key, band.LongCount(), band.Sum(fact => fact.ListValue), band.Sum(fact => fact.Revenue)));
    }

    /// <summary>The sales of one SKU by one staff member or store at one depth of discount, in whole per cent.</summary>
    private sealed record Band(BandKey Key, long Count, long ListValue, long Revenue);

    private sealed class BandKey
    {
        public StaffId StaffId { get; init; }

        public int StoreId { get; init; }

        public Sku Sku { get; init; }

        public long Depth { get; init; }
    }
}
