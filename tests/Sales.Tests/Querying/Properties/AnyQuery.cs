using CsCheck;

namespace Sales.Tests.Querying.Properties;

/// <summary>Random queries over <see cref="AnyChain"/>.</summary>
internal static class AnyQuery
{
    // Ends of months decide which summaries fit, so they come up often. Some dates lie outside the sales.
    private static readonly Gen<(DateOnly From, DateOnly To)> Dates =
        from start in Gen.Int[-20, 500]
        from length in Gen.OneOf(0, 6, 30, 45, 100, 200, 420)
        from isWholeMonths in Gen.Bool
        let first = AnyChain.First.AddDays(start)
        let last = first.AddDays(length)
        select isWholeMonths ? (first.AddDays(1 - first.Day), last.AddDays(1 - last.Day).AddMonths(1).AddDays(-1)) : (first, last);

    private static readonly Gen<SalesCalendar> Calendar =
        from calendar in Gen.OneOf(SalesCalendar.Standard, SalesCalendar.Retail454)
        from day in Gen.Enum<DayOfWeek>()
        from month in Gen.Int[1, 12]
        from isUsual in Gen.Bool
        select isUsual ? calendar : calendar.WithFirstDayOfWeek(day).WithFirstMonthOfYear(month);

    private static readonly Gen<Measure> Measure = Gen.Enum<Measure>();

    private static readonly Gen<Facet> Facets = Gen.OneOf<Facet>(
        [.. Enum.GetValues<Dimension>().Select(dimension => (Facet)dimension), "payment", "till", "supplier", "region", "staff-name"]);

    private static readonly Gen<(Facet Facet, string[] Values)> Searches = Gen.OneOf(
        Search(Dimension.Store, "cambridge", "ELY", "york", "e"),
        Search(Dimension.PostcodeArea, "cb", "yo", ""),
        Search(Dimension.Staff, "ANN", "1", ""),
        Search(Dimension.Sku, "420", "85123a", "'"),
        Search(Dimension.Product, "tea", "café", "%", "420", "T_a"),
        Search(Dimension.Category, "home", "gifts", "garden", ""),
        Search(Dimension.Source, "WEB", ""),
        Search(Dimension.Weekday, "monday", "s"),
        Search(Dimension.Hour, "09", "unknown"),
        Search(Dimension.Month, "2023-02", "2024-03", "-1", "P0"),
        Search("payment", "CARD", "CHÈQUE", ""),
        Search("supplier", "own", "leaf co", ""),
        Search("region", "north", "roving", ""));

    private static readonly Gen<bool> Switch = Gen.Const(true);

    public static Gen<SalesQuery> Composed { get; } =
        Gen.Select(Measure.Array[1, 4], Facets.Array[0, 3], Calendar)
            .Select((measures, dimensions, calendar) => SalesQuery.Of(measures).By(dimensions).InCalendar(calendar))
            .SelectMany(query => WithSixFilters(query, percent: 15))
            .Maybe(8, Some("Tea", "Mug", "00420", "Café", "apron"), (query, names) => query.WithProducts(names))
            .Maybe(8, Some("Drink", "Home", "Gifts", ""), (query, names) => query.WithCategories(names))
            .Maybe(8, Some("till", "web", ""), (query, names) => query.WithSources(names))
            .Maybe(12, Some(Enum.GetValues<DayOfWeek>()), (query, days) => query.WithWeekdays(days))
            .Maybe(8, Some<int?>(0, 9, 23, null), (query, hours) => query.WithHours(hours))
            .Maybe(8, Switch, (query, _) => query.DiscountedOnly())
            .Maybe(8, Switch, (query, _) => query.RefundsOnly())
            .Maybe(15, Searches, (query, search) => query.Where(search.Facet).Is(search.Values))
            .Maybe(20, Searches, (query, search) => query.Where(search.Facet).IsNot(search.Values))
            .Maybe(15, Searches, (query, search) => query.Where(search.Facet).Contains(search.Values[0]))
            .Maybe(30, Gen.Select(Dates, Gen.Enum<Baseline>(), Gen.Bool), (query, choice) =>
                query.Starting(choice.Item1.From).Finishing(choice.Item1.To).ComparedWith(choice.Item2, likeForLike: choice.Item3))
            .Maybe(15, Measure, (query, measure) => query.OrderBy(measure))
            .Maybe(15, Measure, (query, measure) => query.OrderByDescending(measure))
            .Maybe(12, Gen.Select(Measure, Gen.OneOf(0, 0.1m, 2, 40)), (query, bound) => query.Having(bound.Item1, atLeast: bound.Item2))
            .Maybe(8, Gen.Select(Measure, Gen.OneOf(0.5m, 3, 300)), (query, bound) => query.Having(bound.Item1, atMost: bound.Item2))
            .SelectMany(WithTop)
            .Maybe(30, Switch, (query, _) => query.WithShares())
            .Maybe(40, Switch, (query, _) => query.WithTotal())
            .Maybe(25, Switch, (query, _) => query.WithEmptyPeriods())
            .Maybe(40, Switch, (query, _) => query.Unrounded());

    /// <summary>Adds each of the named queries' six filters some of the time.</summary>
    public static Gen<T> WithSixFilters<T>(T unfiltered, int percent)
        where T : FilteredQuery<T> => Gen.Const(unfiltered)
        .Maybe(percent, Some(AnyChain.Skus), (query, skus) => query.WithSkus(skus.Select(sku => new Sku(sku))))
        .Maybe(percent, Some(AnyChain.Staff), (query, ids) => query.WithStaffIds(ids.Select(id => new StaffId(id))))
        .Maybe(percent, Some("Cambridge", "Leeds", "Ely", "ames", "Web", "York"), (query, names) => query.WithStoreNames(names))
        .Maybe(percent, Gen.OneOf("CB%", "cb_ %", "%2%", "ls6 2ue", "%"), (query, pattern) => query.WithPostcodePattern(pattern))
        .Maybe(35, Dates, (query, dates) => query.Starting(dates.From))
        .Maybe(35, Dates, (query, dates) => query.Finishing(dates.To));

    private static Gen<SalesQuery> WithTop(SalesQuery unlimited) => Gen.Const(unlimited).Maybe(
        35,
        Gen.Select(Gen.Int[1, 4], Gen.Bool.Array[unlimited.Facets.Count], Gen.OneOf(true, true, false)),
        (query, top) => query.Top(top.Item1, query.Facets.Where((_, index) => top.Item2[index]).Reverse(), withOther: top.Item3));

    private static Gen<(Facet, string[])> Search(Facet facet, params string[] values) =>
        Gen.OneOf(values).Array[1, 2].Select(some => (facet, some));

    private static Gen<T[]> Some<T>(params T[] values) => Gen.Frequency((1, Gen.Const<T[]>([])), (15, Gen.OneOf(values).Array[1, 4]));

    private static Gen<T> Maybe<T, TChoice>(this Gen<T> queries, int percent, Gen<TChoice> choices, Func<T, TChoice, T> refine) =>
        Gen.Select(queries, Gen.Int[1, 100], choices, (query, roll, choice) => roll <= percent ? refine(query, choice) : query);
}
