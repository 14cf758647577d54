namespace Sales.Data.Querying;

/// <summary>Adds each group's sums to those of the groups before it.</summary>
internal static class RunningTotals
{
    /// <summary>
    /// The figures so far of each group. Through periods they take in every earlier group of the series, shown or not,
    /// so that ranking the rows does not change what "so far" means. With no period they run down the rows that are shown.
    /// </summary>
    public static Dictionary<Group, SalesFigures> Of(SalesQuery query, IEnumerable<Group> groups, IEnumerable<Group> shown)
    {
        IEnumerable<IEnumerable<Group>> allSeries = query.Facets.Any(facet => facet.IsPeriod)
            ? groups.OrderBy(FirstDateOf).GroupBy(KeysBesidePeriods, Groups.KeysComparer)
            : [shown];

        Dictionary<Group, SalesFigures> soFar = [];
        foreach (IEnumerable<Group> series in allSeries)
        {
            SalesSums sums = default;
            foreach (Group group in series)
            {
                sums += group.Sums;
                soFar[group] = new(query, sums, receipts: default);
            }
        }

        return soFar;
    }

    private static DateOnly FirstDateOf(Group group) => group.Keys.OfType<Period>().Max(period => period.First);

    private static object?[] KeysBesidePeriods(Group group) => [.. group.Keys.Where(key => key is not Period)];
}
