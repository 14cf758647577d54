namespace Sales.Data.Querying;

/// <summary>A filter on one dimension or attribute, as the texts that pass it.</summary>
internal sealed record Restriction(Facet Facet, Field Field, IReadOnlySet<string> Texts)
{
    public bool Admits(FactKey key, DateOnly date) => Texts.Contains(Field.TextOf(key, date));
}

/// <summary>A filter made ready for one database. Its first and last dates are left to the planner.</summary>
internal sealed record Scope(SalesFilter Filter, IReadOnlyList<Restriction> Restrictions)
{
    public static Scope Everything { get; } = new(SalesQuery.OfSales().Filter, []);

    public IReadOnlyCollection<int>? StoreIds { get; init; } = Filter.StoreIds;

    /// <summary>The runs of dates that the conditions on periods leave, or null if there are no such conditions.</summary>
    public IReadOnlyList<DateRange>? Periods { get; private init; }

    /// <summary>What <see cref="Narrow"/> reads.</summary>
    public FactColumns Columns =>
        Restrictions.Aggregate(FactColumns.Date, (columns, restriction) => columns | restriction.Field.Columns)
        | (StoreIds is null ? FactColumns.None : FactColumns.StoreId)
        | (Filter.DiscountedOnly ? FactColumns.Discounted : FactColumns.None)
        | (Filter.RefundsOnly ? FactColumns.Refunded : FactColumns.None);

    /// <summary>The dates on which a sale may pass that would not have passed the day before, or the other way round.</summary>
    public IEnumerable<DateOnly> Changes =>
    [
        .. Restrictions.SelectMany(restriction => restriction.Field.Changes),
        .. (Periods ?? []).Select(run => run.First),
        .. (Periods ?? []).Where(run => run.Last < DateOnly.MaxValue).Select(run => run.Last.AddDays(1)),
    ];

    /// <summary>Works out which of some dates pass the conditions on periods.</summary>
    /// <param name="dates">The dates to be read.</param>
    /// <param name="align">Gives the date that each is reported under.</param>
    public Scope Over(DateRange dates, Func<DateOnly, DateOnly> align)
    {
        Condition[] conditions = [.. Filter.Conditions.Where(condition => condition.Facet.IsPeriod)];
        if (conditions is [])
        {
            return this;
        }

        IEnumerable<DateOnly> passing = dates.Dates.Where(date =>
            conditions.All(condition => condition.Admits(Filter.Calendar.PeriodOf(condition.Facet.Dimension!.Value, align(date)).Name)));
        return this with { Periods = DateRange.RunsOf(passing) };
    }

    public IQueryable<Fact> Narrow(IQueryable<Fact> facts, FactColumns emptyColumns)
    {
        FactTest test = Periods is null ? FactTest.Always : FactTest.AnyOf([.. Periods.Select(FactTest.IsOn)]);
        foreach (Restriction restriction in Restrictions)
        {
            test = test.And(restriction.Field.IsOneOf(restriction.Texts, emptyColumns));
        }

        if (Filter.DiscountedOnly)
        {
            facts = facts.Where(fact => fact.Discounted == 1);
        }

        if (Filter.RefundsOnly)
        {
            facts = facts.Where(fact => fact.Refunded == 1);
        }

        return test.Narrow(facts.WhereIn(fact => fact.StoreId, StoreIds));
    }
}
