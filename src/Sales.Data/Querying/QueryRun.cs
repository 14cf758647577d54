using System.Runtime.CompilerServices;
using Sales.Data.Upkeep;

namespace Sales.Data.Querying;

/// <summary>One run of a composed query against one state of a database: it has the database sum, and hands on the sums.</summary>
internal sealed class QueryRun
{
    private readonly QuerySession _session;
    private readonly SalesQuery _query;
    private readonly EarlierDates? _earlier;
    private readonly Groups _groups = new();
    private readonly List<GroupedFacet> _facets = [];
    private readonly List<string> _tablesRead = [];
    private Scope _scope;
    private FactColumns _sums;
    private DatedValues<Sku, decimal?>? _unitCosts;

    private QueryRun(QuerySession session, SalesQuery query, Scope scope)
    {
        _session = session;
        _query = query;
        _scope = scope;
        _earlier = query.Comparison is { } comparison ? EarlierDates.Of(query, comparison.Baseline) : null;
        _sums = MeasureSums.Of(query);
    }

    private bool NeedsReceipts => _query.WorksOut(Measure.Receipts) || _query.WorksOut(Measure.AverageBasket);

    private Side[] Sides => _earlier is null ? [Side.Now] : [Side.Now, Side.Before];

    public static async Task<SalesTable> RunAsync(SalesDbContext db, SalesQuery query, RowLimit limit, CancellationToken cancellationToken)
    {
        QueryRun run = await BeginAsync(db, query, cancellationToken).ConfigureAwait(false);
        return await run.AnswerAsync(limit).ConfigureAwait(false);
    }

    public static async Task<QueryPlan> ExplainAsync(SalesDbContext db, SalesQuery query)
    {
        QueryRun run = await BeginAsync(db, query, CancellationToken.None).ConfigureAwait(false);
        return await run.PlanAsync().ConfigureAwait(false);
    }

    private static async Task<QueryRun> BeginAsync(SalesDbContext db, SalesQuery query, CancellationToken cancellationToken)
    {
        QueryChecks.Require(query);
        query = query.WithFilter(query.Filter.WithDatesFixed());
        if (query.IsRounded)
        {
            query = query.InCurrency(await db.CurrencyAsync(cancellationToken).ConfigureAwait(false));
        }

        QuerySession session = await QuerySession.BeginAsync(db, query.UsesSummaries, cancellationToken).ConfigureAwait(false);
        Scope scope = await session.ScopeOfAsync(query.Filter).ConfigureAwait(false);
        var run = new QueryRun(session, query, scope);
        await run.PrepareAsync().ConfigureAwait(false);
        return run;
    }

    private async Task<QueryPlan> PlanAsync()
    {
        List<QueryStep> steps = [.. _session.Lookups.Steps];
        foreach (Side side in Sides)
        {
            Statement[] sums = await Translate(side, _facets, _scope, _unitCosts).SumsAsync(_sums).ConfigureAwait(false);
            steps.AddRange(sums.Select(sum => new QueryStep(sum.Part.Table, sum.Part.Describe(), sum.Groups.ToQueryString())));
            if (NeedsReceipts)
            {
                steps.AddRange(ExplainReceipts(Translate(side, _facets, _scope)));
            }
        }

        return new(steps);
    }

    private async Task<SalesTable> AnswerAsync(RowLimit limit)
    {
        var emptyPeriods = EmptyPeriods.Of(_query, _session.Planner.Extent);
        var cap = new RowCap(_query, limit, emptyPeriods);
        foreach (Side side in Sides)
        {
            await SumAsync(side, cap).ConfigureAwait(false);
            if (NeedsReceipts)
            {
                await CountReceiptsAsync(Translate(side, _facets, _scope), keys => _groups.GetOrAdd(keys).On(side)).ConfigureAwait(false);
            }
        }

        bool foundSales = _groups.All.Count > 0;
        emptyPeriods?.Fill(_groups);
        if (_query.Facets is [])
        {
            // A query that groups by nothing has its one row even with no sales.
            _groups.GetOrAdd([]);
        }

        var layout = new Layout(_query, _groups, _session.Planner.Extent);
        if (NeedsReceipts && foundSales)
        {
            await CountReceiptsOfTotalsAsync(layout).ConfigureAwait(false);
        }

        Dictionary<Sku, string> latestNames = await LatestNames.OfAsync(_session, layout.SkusToName()).ConfigureAwait(false);
        IReadOnlyList<Notice> notices = _query.HasNotices ? await NoticesAsync(foundSales).ConfigureAwait(false) : [];
        List<SalesRow> rows = layout.Rows(_scope, latestNames);
        cap.CheckRows(rows.Count);
        return new(_query, rows)
        {
            Notices = [.. notices, .. layout.Notices],
            Total = _query.HasTotal ? layout.TotalRow(_scope) : null,
            PreviousPeriod = _earlier?.Dates is { } dates ? new(dates.First, dates.Last, dates.ToString()) : null,
            AnsweredFrom = [.. _tablesRead.Distinct()],
        };
    }

    private static IEnumerable<QueryStep> ExplainReceipts(Translator translator)
    {
        if (translator.Grouping.CountsEachReceiptOnce)
        {
            return translator.Receipts()
                .Select(count => new QueryStep(count.Part.Table, $"the receipts of {count.Part.Describe()}", count.Groups.ToQueryString()));
        }

        return [new(nameof(SalesDbContext.Sales), $"the receipts of {translator.Dates}", translator.LinesOfReceipts().ToQueryString())];
    }

    // A store that was silent in the earlier period passes for growth.
    private async Task<IReadOnlyList<Notice>> NoticesAsync(bool foundSales)
    {
        IReadOnlyList<Notice> notices = await Notices.AboutAsync(_session, _query.Filter, foundSales).ConfigureAwait(false);
        if (_earlier is null)
        {
            return notices;
        }

        SalesFilter earlier = _query.During(_earlier.Dates).Filter;
        MissingSales? missing = await SilenceNotice.AboutAsync(_session, earlier).ConfigureAwait(false);
        return missing is null ? notices : [.. notices, missing];
    }

    private async Task PrepareAsync()
    {
        foreach (Facet facet in _query.Facets)
        {
            Field? field = facet.IsPeriod ? null : await _session.Fields.OfAsync(facet).ConfigureAwait(false);
            _facets.Add(new(facet, field));
        }

        if (_sums.HasFlag(FactColumns.CostedRevenue)
            && await _session.Fields.Catalogues.UnitCostsAsync().ConfigureAwait(false) is { IsEmpty: false } unitCosts)
        {
            _unitCosts = unitCosts;
            _sums |= MeasureSums.ForCatalogueCosts;
        }

        if (_query.Comparison is { LikeForLike: true })
        {
            HashSet<int> stores = await StoresTradingAsync(Side.Now).ConfigureAwait(false);
            stores.IntersectWith(await StoresTradingAsync(Side.Before).ConfigureAwait(false));
            _scope = _scope with { StoreIds = stores };
        }
    }

    private async Task SumAsync(Side side, RowCap cap)
    {
        Translator translator = Translate(side, _facets, _scope, _unitCosts);
        Grouping grouping = translator.Grouping;
        foreach (Statement statement in await translator.SumsAsync(_sums).ConfigureAwait(false))
        {
            await cap.ProbeAsync(translator, statement.Part, _session.CancellationToken).ConfigureAwait(false);
            await foreach (Fact group in ReadAsync(statement).ConfigureAwait(false))
            {
                object?[] keys = grouping.KeysOf(group);
                Totals totals = _groups.GetOrAdd(keys).On(side);
                if (_unitCosts?.On(group.Sku, grouping.Timeline.DateOf(group)) is { } unitCost)
                {
                    totals.Add(group.Sums(), unitCost);
                }
                else
                {
                    totals.Add(group.Sums());
                }

                cap.CheckGroup(keys, _groups.All.Count);
            }
        }
    }

    private async Task CountReceiptsAsync(Translator translator, Func<object?[], Totals> totalsOf)
    {
        if (!translator.Grouping.CountsEachReceiptOnce)
        {
            _tablesRead.Add(nameof(SalesDbContext.Sales));
            await ReceiptCounter.CountAsync(translator, totalsOf, _session.CancellationToken).ConfigureAwait(false);
            return;
        }

        foreach (Statement statement in translator.Receipts())
        {
            await foreach (Fact group in ReadAsync(statement).ConfigureAwait(false))
            {
                totalsOf(translator.Grouping.KeysOf(group)).AddReceipts(group.Count, group.Revenue);
            }
        }
    }

    // One receipt can lie in several rows, so the total's and each Other row's are counted afresh, not added up.
    private async Task CountReceiptsOfTotalsAsync(Layout layout)
    {
        foreach (Side side in Sides)
        {
            if (_query.HasTotal || _query.HasShares)
            {
                await CountReceiptsAsync(Translate(side, [], _scope), _ => layout.Total.On(side)).ConfigureAwait(false);
            }

            if (layout.HasOthers)
            {
                _tablesRead.Add(nameof(SalesDbContext.Sales));
                await ReceiptCounter.CountAsync(
                    Translate(side, _facets, _scope),
                    keys => layout.OtherOf(_groups.GetOrAdd(keys))?.On(side),
                    _session.CancellationToken).ConfigureAwait(false);
            }
        }
    }

    // A store traded if it sold anything, whether or not that passes the query's other filters.
    private async Task<HashSet<int>> StoresTradingAsync(Side side)
    {
        GroupedFacet byStore = new(Dimension.Store, await _session.Fields.OfAsync(Dimension.Store).ConfigureAwait(false));
        Translator translator = Translate(side, [byStore], Scope.Everything with { StoreIds = _scope.StoreIds });
        HashSet<int> stores = [];
        foreach (Statement statement in await translator.SumsAsync(FactColumns.Count).ConfigureAwait(false))
        {
            List<Fact> groups = await statement.Groups.ToListAsync(_session.CancellationToken).ConfigureAwait(false);
            stores.UnionWith(groups.Select(group => group.StoreId));
        }

        return stores;
    }

    private ConfiguredCancelableAsyncEnumerable<Fact> ReadAsync(Statement statement)
    {
        _tablesRead.Add(statement.Part.Table);
        return statement.Groups.AsAsyncEnumerable().WithCancellation(_session.CancellationToken);
    }

    private Translator Translate(Side side, IReadOnlyList<GroupedFacet> facets, Scope scope, DatedValues<Sku, decimal?>? unitCosts = null)
    {
        DateRange extent = _session.Planner.Extent;
        DateRange dates = DateRange.Of(_query.Filter).Within(extent);
        Func<DateOnly, DateOnly> align = date => date;
        if (side == Side.Before)
        {
            dates = _earlier!.Dates.Within(extent);
            align = _earlier.Align;
            scope = scope.Over(dates, align);
        }

        var grouping = new Grouping(facets, _query.Calendar, dates, align, unitCosts);
        return new(_session.Db, _session.Planner, scope, grouping, dates);
    }
}
