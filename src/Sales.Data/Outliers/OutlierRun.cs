using Sales.Data.Querying;

namespace Sales.Data.Outliers;

/// <summary>Has the database sum each subject's discounts on each kind of sale, and passes the sums to the test.</summary>
internal static class OutlierRun
{
    public static async Task<IReadOnlyList<DiscountOutlier>> RunAsync(
        SalesDbContext db, OutlierQuery query, CancellationToken cancellationToken)
    {
        QuerySession session = await QuerySession.BeginAsync(db, useSummaries: true, cancellationToken).ConfigureAwait(false);
        Scope asked = await session.ScopeOfAsync(query.Filter).ConfigureAwait(false);
        Field stores = await session.Fields.OfAsync(Dimension.Store).ConfigureAwait(false);
        DateOnly lastDate = query.Filter.To ?? DateOnly.MaxValue;
        bool isByStaff = query.By == Dimension.Staff;

        // Filtering the comparison itself down to one subject would leave nobody to compare with.
        Facet[] subjectFacets = query.By == Dimension.Store ? [Dimension.Store, Dimension.Postcode, Dimension.PostcodeArea] : [query.By];
        Restriction[] onSubject = [.. asked.Restrictions.Where(restriction => subjectFacets.Contains(restriction.Facet))];
        Scope scope = asked with { Restrictions = [.. asked.Restrictions.Except(onSubject)] };
        HashSet<string> shown = [];

        var sales = new ComparedSales(db, scope, isByStaff);
        Dictionary<string, Dictionary<string, Discounts>> bySubject = [];
        var bands = sales.Bands().AsAsyncEnumerable().WithCancellation(cancellationToken);
        await foreach ((ComparedSale key, long count, long listValue, long revenue) in bands.ConfigureAwait(false))
        {
            var ids = new FactKey { StoreId = key.StoreId, StaffId = key.StaffId, Sku = key.Sku };
            (string subject, string stratum) = query.By switch
            {
                Dimension.Staff => (key.StaffId.Value, key.Sku.Value),
                Dimension.Store => (stores.TextOf(ids, lastDate), key.Sku.Value),
                _ => (key.Sku.Value, stores.TextOf(ids, lastDate)),
            };
            if (onSubject.All(restriction => restriction.Admits(ids, lastDate)))
            {
                shown.Add(subject);
            }

            if (!bySubject.TryGetValue(subject, out Dictionary<string, Discounts>? strata))
            {
                strata = [];
                bySubject.Add(subject, strata);
            }

            strata[stratum] = strata.GetValueOrDefault(stratum) + Discounts.Of(count, key.Depth, listValue, revenue);
        }

        // The lines of a receipt have one seller and one store, but different products.
        List<Baskets> baskets = query.By == Dimension.Sku ? [] : await sales.Baskets().ToListAsync(cancellationToken).ConfigureAwait(false);
        string? currency = await db.CurrencyAsync(cancellationToken).ConfigureAwait(false);
        return
        [
            .. DiscountTest.Score(bySubject, Baskets.LinesPerDecision(baskets), query.FalseAlarmRate, Currencies.DigitsOf(currency))
                .Where(row => shown.Contains(row.Key))
                .OrderByDescending(row => row.IsFlagged).ThenByDescending(row => row.Excess).ThenBy(row => new Sku(row.Key)),
        ];
    }
}
