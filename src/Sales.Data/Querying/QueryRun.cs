namespace Sales.Data.Querying;

/// <summary>One run of a composed query against one state of a database: it has the database sum, and hands on the sums.</summary>
internal sealed class QueryRun
{
    private readonly SalesDbContext _db;
    private readonly SalesQuery _query;
    private readonly Planner _planner;
    private readonly StoreDirectory _stores;
    private readonly EarlierDates? _earlier;
    private readonly Measure[] _measures;
    private readonly CancellationToken _cancellationToken;
    private Scope _scope;

    private QueryRun(SalesDbContext db, SalesQuery query, Planner planner, StoreDirectory stores, CancellationToken cancellationToken)
    {
        (_db, _query, _planner, _stores, _scope, _cancellationToken) = (db, query, planner, stores, stores.Scope, cancellationToken);
        _earlier = query.Comparison is { } comparison ? EarlierDates.Of(query, comparison.Baseline) : null;
        _measures = [.. Enum.GetValues<Measure>().Where(query.WorksOut)];
    }

    private bool NeedsReceipts => _query.WorksOut(Measure.Receipts) || _query.WorksOut(Measure.AverageBasket);

    private Side[] Sides => _earlier is null ? [Side.Now] : [Side.Now, Side.Before];

    public static async Task<QueryRun> BeginAsync(SalesDbContext db, SalesQuery query, CancellationToken cancellationToken)
    {
        QueryChecks.Require(query);
        query = query.WithFilter(query.Filter.WithDatesFixed());
        Planner planner = await Planner.LoadAsync(db, query.UsesSummaries, cancellationToken).ConfigureAwait(false);
        bool needsNames = query.Dimensions.Any(Grouping.IsOfStore);
        StoreDirectory stores = await StoreDirectory.LoadAsync(db, query.Filter, needsNames, cancellationToken).ConfigureAwait(false);
        var run = new QueryRun(db, query, planner, stores, cancellationToken);
        if (query.Comparison is { LikeForLike: true })
        {
            IEnumerable<int> inBoth = (await run.StoresTradingAsync(Side.Now)
                .ConfigureAwait(false)).Intersect(await run.StoresTradingAsync(Side.Before).ConfigureAwait(false));
            run._scope = run._scope with { StoreIds = [.. inBoth] };
        }

        return run;
    }

    public QueryPlan Explain()
    {
        List<QueryStep> steps = [];
        if (StoreDirectory.IsNarrowedBy(_query.Filter) || _query.Dimensions.Any(Grouping.IsOfStore))
        {
            steps.Add(new(nameof(_db.Stores), "the stores", StoreDirectory.Query(_db, _query.Filter).ToQueryString()));
        }

        foreach (Translator translator in Sides.Select(side => Translate(side, _query.Dimensions, _scope)))
        {
            steps.AddRange(translator.Sums(_measures)
                .Select(sum => new QueryStep(sum.Part.Table, sum.Part.Describe(), sum.Cells.ToQueryString())));
            if (NeedsReceipts && translator.Dates.Length > 0)
            {
                steps.Add(new(nameof(_db.Sales), $"the receipts of {translator.Dates}", translator.Receipts().ToQueryString()));
            }
        }

        return new(steps);
    }

    public async Task<SalesTable> RunAsync()
    {
        var tally = new Tally();
        List<string> tables = [];
        List<(Side Side, FactKey Key, Group Group)> withReceipts = [];
        foreach (Side side in Sides)
        {
            Translator translator = Translate(side, _query.Dimensions, _scope);
            foreach ((PlanPart part, IQueryable<Cell> cells) in translator.Sums(_measures))
            {
                tables.Add(part.Table);
                List<Cell> found = await cells.ToListAsync(_cancellationToken).ConfigureAwait(false);
                tally.Expect(found.Count);
                foreach (Cell cell in found)
                {
                    tally[translator.Grouping.KeysOf(cell.Key)].Add(side, cell.Sums);
                }
            }

            foreach (Cell cell in await ReceiptsAsync(translator).ConfigureAwait(false))
            {
                Group group = tally[translator.Grouping.KeysOf(cell.Key)];
                group.Add(side, new ReceiptSums(cell.Count, cell.Revenue));
                withReceipts.Add((side, cell.Key, group));
            }
        }

        var layout = new Layout(_query, tally, _planner.Extent);
        if (withReceipts is not [])
        {
            await CountReceiptsOfTotalsAsync(layout, withReceipts).ConfigureAwait(false);
        }

        Dictionary<Sku, string> latestNames = await LatestNames.OfAsync(_db, layout.SkusToName(), _cancellationToken).ConfigureAwait(false);
        IReadOnlyList<Notice> notices = await Notices.AboutAsync(_db, _query.Filter, _cancellationToken).ConfigureAwait(false);
        return new(_query, layout.Rows(_scope, latestNames))
        {
            Notices = [.. notices, .. layout.Notices],
            Total = _query.HasTotal ? layout.TotalRow(_scope) : null,
            PreviousPeriod = _earlier?.Dates is { } dates ? new(dates.First, dates.Last, dates.ToString()) : null,
            AnsweredFrom = [.. tables.Concat(NeedsReceipts ? [nameof(_db.Sales)] : []).Distinct()],
        };
    }

    // One receipt can lie in several rows, so the total's and each Other row's are counted afresh, not added up.
    private async Task CountReceiptsOfTotalsAsync(Layout layout, List<(Side Side, FactKey Key, Group Group)> withReceipts)
    {
        foreach (Side side in Sides)
        {
            foreach (Cell cell in _query.HasTotal || _query.HasShares ? await ReceiptsAsync(Translate(side, [], _scope))
                .ConfigureAwait(false) : [])
            {
                layout.Total.Add(side, new ReceiptSums(cell.Count, cell.Revenue));
            }

            if (layout.HasOthers)
            {
                Grouping rows = Translate(side, _query.Dimensions, _scope).Grouping;
                IReadOnlyList<Dimension> within = _query.TopRows!.Within;

                // Whether there is a day decides which weekday an earlier sale falls under, so it must stay.
                Translator others = Translate(side, [.. within.Union(_query.Dimensions.Intersect([Dimension.Day]))], _scope);
                IEnumerable<FactKey> shown = withReceipts.Where(cell => cell.Side == side && cell.Group.IsShown).Select(cell => cell.Key);
                foreach (Cell cell in await ReceiptsAsync(others, facts => rows.Without(facts, shown), rows.Members).ConfigureAwait(false))
                {
                    layout.OtherOf(others.Grouping.KeysOf(cell.Key)[..within.Count]).Add(side, new ReceiptSums(cell.Count, cell.Revenue));
                }
            }
        }
    }

    private async Task<List<Cell>> ReceiptsAsync(
        Translator translator, Func<IQueryable<Fact>, IQueryable<Fact>>? leaveOut = null, IEnumerable<string>? members = null) =>
        NeedsReceipts && translator.Dates.Length > 0 ? await translator.Receipts(leaveOut, members).ToListAsync(_cancellationToken)
            .ConfigureAwait(false) : [];

    // A store traded if it sold anything, whether or not that passes the query's other filters.
    private async Task<HashSet<int>> StoresTradingAsync(Side side)
    {
        HashSet<int> stores = [];
        var anySale = new Scope(SalesQuery.OfSales().Filter, _scope.StoreIds);
        foreach ((_, IQueryable<Cell> cells) in Translate(side, [Dimension.Store], anySale).Sums([Measure.Count]))
        {
            stores.UnionWith((await cells.ToListAsync(_cancellationToken).ConfigureAwait(false)).Select(cell => cell.Key.StoreId));
        }

        return stores;
    }

    private Translator Translate(Side side, IReadOnlyList<Dimension> dimensions, Scope scope)
    {
        (DateRange asked, Func<DateOnly, DateOnly> align) =
            side == Side.Before ? _earlier! : new(DateRange.Of(_query.Filter), date => date);
        DateRange dates = asked.Within(_planner.Extent);
        var timeline = new Timeline(_query.Calendar, [.. dimensions.Where(QueryTerms.IsPeriod)], dates, align);
        return new(_db, _planner, scope, new Grouping(dimensions, timeline, _stores), dates);
    }
}
