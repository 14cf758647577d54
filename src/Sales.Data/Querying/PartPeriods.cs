namespace Sales.Data.Querying;

/// <summary>Finds the rows whose period reaches past a query's dates. An end that it leaves open is that of the database's sales.</summary>
internal sealed class PartPeriods(SalesQuery query, DateRange extent)
{
    private readonly DateRange _covered = new(query.Filter.From ?? extent.First, query.Filter.To ?? extent.Last);

    // A day is always whole.
    private readonly bool _canBePart = query.Facets.Any(facet => facet.IsPeriod) && !query.Dimensions.Contains(Dimension.Day);

    public IEnumerable<PartPeriod> Among(IEnumerable<Group> groups) =>
        groups.Select(Of).OfType<PartPeriod>().Distinct().OrderBy(part => part.First);

    /// <summary>The part that is covered of a group's shortest period, or null if the dates leave nothing out of the group.</summary>
    public PartPeriod? Of(Group group)
    {
        Period[] periods = _canBePart ? [.. group.Keys.OfType<Period>()] : [];
        if (periods is [])
        {
            return null;
        }

        var whole = new DateRange(periods.Max(period => period.First), periods.Min(period => period.Last));
        DateRange part = whole.Within(_covered);
        if (part == whole || part.Length == 0)
        {
            return null;
        }

        return new(periods.MinBy(period => period.Last.DayNumber - period.First.DayNumber)!, part.First, part.Last);
    }
}
