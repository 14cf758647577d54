namespace Sales.Data.Querying;

/// <summary>A filter made ready for one database: its conditions on stores have become ids. Dates are left to the planner.</summary>
internal sealed record Scope(SalesFilter Filter, IReadOnlyCollection<int>? StoreIds)
{
    public IReadOnlyCollection<Sku>? Skus { get; init; } = Filter.Skus;

    public IReadOnlyCollection<StaffId>? StaffIds { get; init; } = Filter.StaffIds;

    /// <summary>The members of <see cref="Fact"/> that <see cref="Narrow"/> reads.</summary>
    public IEnumerable<string> Members => new[]
    {
        nameof(Fact.Date),
        StoreIds is null ? null : nameof(Fact.StoreId),
        Skus is null ? null : nameof(Fact.Sku),
        StaffIds is null ? null : nameof(Fact.StaffId),
        Filter.Products is null ? null : nameof(Fact.Product),
        Filter.Categories is null ? null : nameof(Fact.Category),
        Filter.Sources is null ? null : nameof(Fact.Source),
        Filter.Hours is null ? null : nameof(Fact.Hour),
        Filter.DiscountedOnly ? nameof(Fact.Revenue) : null,
        Filter.DiscountedOnly ? nameof(Fact.ListValue) : null,
    }.OfType<string>();

    public IQueryable<Fact> Narrow(IQueryable<Fact> facts) =>
        (Filter.DiscountedOnly ? facts.Where(fact => Math.Abs(fact.Revenue) < Math.Abs(fact.ListValue)) : facts)
            .WhereIn(fact => fact.StoreId, StoreIds)
            .WhereIn(fact => fact.Sku, Skus)
            .WhereIn(fact => fact.StaffId, StaffIds)
            .WhereIn(fact => fact.Product, Filter.Products)
            .WhereIn(fact => fact.Category, Filter.Categories)
            .WhereIn(fact => fact.Source, Filter.Sources)
            .WhereIn(fact => (int)fact.Date.DayOfWeek, Filter.Weekdays?.Select(day => (int)day))
            .WhereIn(fact => fact.Hour, Filter.Hours?.Select(hour => hour ?? FactKey.UnknownHour));
}
