using System.Runtime.InteropServices;
using Sales.Data.Querying;

namespace Sales.Data.Outliers;

/// <summary>Has the database sum each subject's discounts on each kind of sale, and passes the sums to the test.</summary>
internal static class OutlierRun
{
    public static async Task<IReadOnlyList<DiscountOutlier>> RunAsync(
        SalesDbContext db, OutlierQuery query, CancellationToken cancellationToken)
    {
        StoreDirectory stores = await StoreDirectory.LoadAsync(db, query.Filter, needsNames: false, cancellationToken)
            .ConfigureAwait(false);
        bool isByStaff = query.By == Dimension.Staff;
        StoreDirectory names = await StoreDirectory.LoadAsync(db, SalesQuery.OfSales().Filter, needsNames: !isByStaff, cancellationToken)
            .ConfigureAwait(false);
        Scope asked = stores.Scope;

        // Filtering the comparison itself down to one subject would leave nobody to compare with.
        (Scope scope, IEnumerable<string>? shown) = query.By switch
        {
            Dimension.Staff => (asked with { StaffIds = null }, asked.StaffIds?.Select(id => id.Value)),
            Dimension.Store => (asked with { StoreIds = null }, asked.StoreIds?.Select(id => names[id].Name)),
            _ => (asked with { Skus = null }, asked.Skus?.Select(sku => sku.Value)),
        };

        var sales = new ComparedSales(db, scope, isByStaff);
        Dictionary<string, Dictionary<string, Discounts>> bySubject = [];
        await foreach ((ComparedSale key, long count, long listValue, long revenue) in
            sales.Bands().AsAsyncEnumerable().WithCancellation(cancellationToken))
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

        // The lines of a receipt have one seller and one store, but different products.
        List<Baskets> baskets = query.By == Dimension.Sku ? [] : await sales.Baskets().ToListAsync(cancellationToken).ConfigureAwait(false);
        HashSet<string>? wanted = shown?.ToHashSet();
        return
        [
            .. DiscountTest.Score(bySubject, Baskets.LinesPerDecision(baskets), query.FalseAlarmRate)
                .Where(row => wanted?.Contains(row.Key) ?? true)
                .OrderByDescending(row => row.IsFlagged).ThenByDescending(row => row.Excess).ThenBy(row => new Sku(row.Key)),
        ];
    }
}
