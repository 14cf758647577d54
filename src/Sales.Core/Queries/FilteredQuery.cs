using System.Collections.Immutable;

namespace Sales.Core;

/// <summary>
/// The filters that every kind of query has. Each returns a new query and leaves this one unchanged, so a query can be
/// reused and shared between threads. Different filters combine, repeating one replaces it, and an empty list matches nothing.
/// </summary>
/// <typeparam name="TSelf">The kind of query.</typeparam>
public abstract class FilteredQuery<TSelf>
    where TSelf : FilteredQuery<TSelf>
{
    private protected FilteredQuery(SalesFilter filter) => Filter = filter;

    /// <summary>The sales that the query covers.</summary>
    public SalesFilter Filter { get; private set; }

    /// <summary>Returns a copy limited to some products.</summary>
    public TSelf WithSkus(params IEnumerable<Sku> skus) => WithFilter(Filter with { Skus = SetOf(skus) });

    /// <summary>Returns a copy limited to some staff.</summary>
    public TSelf WithStaffIds(params IEnumerable<StaffId> staffIds) => WithFilter(Filter with { StaffIds = SetOf(staffIds) });

    /// <summary>Returns a copy limited to the stores that have exactly these names today.</summary>
    public TSelf WithStoreNames(params IEnumerable<string> names) => WithFilter(Filter with { StoreNames = SetOf(names) });

    /// <summary>Returns a copy limited to stores whose postcode matches a pattern.</summary>
    /// <param name="pattern">A SQL LIKE pattern such as <c>CB%</c>. Letter case is ignored.</param>
    /// <exception cref="ArgumentException"><paramref name="pattern"/> is null, empty or white space.</exception>
    public TSelf WithPostcodePattern(string pattern)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(pattern);
        return WithFilter(Filter with { PostcodePattern = pattern });
    }

    /// <summary>Returns a copy limited to products with these names, as <see cref="Dimension.Product"/> gives them.</summary>
    public TSelf WithProducts(params IEnumerable<string> names) => WithFilter(Filter with { Products = SetOf(names) });

    /// <summary>Returns a copy limited to some categories. Empty text stands for no category.</summary>
    public TSelf WithCategories(params IEnumerable<string> categories) => WithFilter(Filter with { Categories = SetOf(categories) });

    /// <summary>Returns a copy limited to some feeds.</summary>
    public TSelf WithSources(params IEnumerable<string> sources) => WithFilter(Filter with { Sources = SetOf(sources) });

    /// <summary>Returns a copy limited to business dates on some days of the week.</summary>
    public TSelf WithWeekdays(params IEnumerable<DayOfWeek> weekdays) => WithFilter(Filter with { Weekdays = SetOf(weekdays) });

    /// <summary>Returns a copy limited to some local hours, from 0 to 23. Null stands for an unknown time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An hour is outside that range.</exception>
    public TSelf WithHours(params IEnumerable<int?> hours)
    {
        ImmutableHashSet<int?> set = SetOf(hours);
        if (set.Any(hour => hour is < 0 or > 23))
        {
            throw new ArgumentOutOfRangeException(nameof(hours), "An hour is from 0 to 23.");
        }

        return WithFilter(Filter with { Hours = set });
    }

    /// <summary>Returns a copy limited to lines that went for less than their list value, and returns of such lines.</summary>
    public TSelf DiscountedOnly() => WithFilter(Filter with { DiscountedOnly = true });

    /// <summary>Returns a copy limited to lines that paid money back.</summary>
    public TSelf RefundsOnly() => WithFilter(Filter with { RefundsOnly = true });

    /// <summary>Starts a condition on any dimension or attribute, as in <c>Where(Dimension.Store).IsNot("Ely")</c>.</summary>
    /// <returns>The clause, whose methods return the narrowed query. Conditions add up: none replaces another.</returns>
    public WhereClause<TSelf> Where(Facet facet) => new(this, facet);

    /// <summary>Returns a copy limited to a period's dates.</summary>
    public TSelf During(Period period)
    {
        ArgumentNullException.ThrowIfNull(period);
        return Starting(period.First).Finishing(period.Last);
    }

    /// <summary>
    /// Returns a copy limited to a period such as last week, in the query's calendar. The dates are worked out each time that the
    /// query is run, so one that is kept in a field stays current.
    /// </summary>
    /// <param name="period">The period.</param>
    /// <param name="clock">Whose local date is today. The default is the system's.</param>
    public TSelf During(RelativePeriod period, TimeProvider? clock = null)
    {
        ArgumentNullException.ThrowIfNull(period);
        return WithFilter(Filter with { Period = period, Clock = clock ?? TimeProvider.System });
    }

    /// <summary>Returns a copy limited to a business date and those after it.</summary>
    public TSelf Starting(DateOnly date) => WithFilter(Filter.WithDatesFixed() with { From = date });

    /// <summary>Returns a copy limited to a business date and those before it.</summary>
    public TSelf Finishing(DateOnly date) => WithFilter(Filter.WithDatesFixed() with { To = date });

    /// <summary>Returns a copy that has another query's <see cref="Filter"/> in place of its own.</summary>
    public TSelf WithFilter(SalesFilter filter)
    {
        ArgumentNullException.ThrowIfNull(filter);
        return Copy(query => query.Filter = filter);
    }

    private protected TSelf Copy(Action<TSelf> change)
    {
        var copy = (TSelf)MemberwiseClone();
        change(copy);
        return copy;
    }

    private static ImmutableHashSet<T> SetOf<T>(IEnumerable<T> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return [.. values];
    }
}
