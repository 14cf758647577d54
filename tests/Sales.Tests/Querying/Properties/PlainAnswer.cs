namespace Sales.Tests.Querying.Properties;

/// <summary>What a query should give, found by sorting the ledger's lines into piles. It shares no code with the product.</summary>
internal sealed class PlainAnswer
{
    private readonly Ledger _ledger;
    private readonly SalesQuery _query;

    public PlainAnswer(Ledger ledger, SalesQuery query)
    {
        (_ledger, _query) = (ledger, query);
        SalesFilter filter = query.Filter;
        Dictionary<DateOnly, DateOnly> earlier = query.Comparison is { } comparison
            ? PlainDates.Earlier(filter.From!.Value, filter.To!.Value, comparison.Baseline, query.Calendar)
            : [];
        HashSet<int> stores = [.. ledger.Stores.Keys];
        if (query.Comparison is { LikeForLike: true })
        {
            stores.IntersectWith(ledger.Lines.Where(filter.Covers).Select(line => line.Store));
            stores.IntersectWith(ledger.Lines.Where(line => earlier.ContainsKey(line.Date)).Select(line => line.Store));
        }

        Line[] lines = [.. ledger.Passing(filter).Where(line => stores.Contains(line.Store))];
        Total = new(
            RowKind.Total,
            [.. query.Facets.Select(_ => "Total")],
            [.. lines.Where(line => filter.Covers(line) && IsInPeriods(line, line.Date))],
            [.. lines.Where(line => earlier.TryGetValue(line.Date, out DateOnly later) && IsInPeriods(line, later))]);

        ILookup<string, Line> now = Total.Now.ToLookup(line => KeyOf(line, line.Date));
        ILookup<string, Line> before = Total.Before.ToLookup(line => KeyOf(line, earlier[line.Date]));
        Rows =
        [
            .. now.Concat(before).Select(pile => pile.Key).Union(EmptyKeys())
                .Select(key => new PlainRow(RowKind.Group, key.Split('|')[..^1], [.. now[key]], [.. before[key]]))
                .OrderBy(row => SortKey(row, query.Facets), StringComparer.Ordinal)
                .GroupBy(row => SortKey(row, query.TopRows?.WithinFacets ?? [])).OrderBy(family => family.Key, StringComparer.Ordinal)
                .SelectMany(family => Choose([.. family])),
        ];
    }

    public PlainRow Total { get; }

    public PlainRow[] Rows { get; }

    private string KeyOf(Line line, DateOnly shownUnder) =>
        string.Concat(_query.Facets.Select(dimension => LabelOf(dimension, line, shownUnder) + '|'));

    private string LabelOf(Facet facet, Line line, DateOnly shownUnder) =>
        facet.Dimension == Dimension.Weekday && _query.Facets.Contains(Dimension.Day)
            ? shownUnder.DayOfWeek.ToString()
            : _ledger.LabelOf(facet, line, shownUnder, _query.Calendar);

    private bool IsInPeriods(Line line, DateOnly shownUnder) => _query.Filter.Conditions
        .All(condition => !condition.Facet.IsPeriod || _ledger.Meets(condition, line, shownUnder, _query.Calendar));

    // The keys that there would be, had each kind of sale been made on every date.
    private IEnumerable<string> EmptyKeys()
    {
        bool[] isOfDate = [.. _query.Facets.Select(dimension => dimension.Dimension is >= Dimension.Day and <= Dimension.Weekday)];
        if (isOfDate is [] || !_query.HasEmptyPeriods)
        {
            return isOfDate is [] ? [""] : [];
        }

        IEnumerable<Line> kinds = isOfDate.Contains(false) ? Total.Now.Concat(Total.Before) : [new Line(0)];
        DateOnly first = _query.Filter.From ?? _ledger.Lines.Min(line => line.Date);
        DateOnly last = _query.Filter.To ?? _ledger.Lines.Max(line => line.Date);
        return kinds.DistinctBy(line => KeyOn(line, first)).SelectMany(
            _ => PlainDates.Between(first, last).Where(IsAsked), KeyOn);

        bool IsAsked(DateOnly date) => _query.Filter.Weekdays?.Contains(date.DayOfWeek) != false && _query.Filter.Conditions
            .Where(condition => condition.Facet.IsPeriod || condition.Facet == Dimension.Weekday)
            .All(condition => _ledger.Meets(condition, new(0) { Date = date }, date, _query.Calendar));

        string KeyOn(Line line, DateOnly date) => string.Concat(_query.Facets.Select((dimension, index) =>
            LabelOf(dimension, isOfDate[index] ? line with { Date = date } : line, date) + '|'));
    }

    private string SortKey(PlainRow row, IEnumerable<Facet> dimensions) => string.Join('\0',
        from dimension in dimensions
        let label = row.Labels[_query.Facets.ToList().IndexOf(dimension)]
        select dimension.Dimension switch
        {
            Dimension.Sku => $"{Array.IndexOf(AnyChain.Skus, label)}",
            Dimension.Staff => $"{Array.IndexOf(AnyChain.Staff, label)}",
            Dimension.Weekday => $"{(7 + Enum.Parse<DayOfWeek>(label) - _query.Calendar.FirstDayOfWeek) % 7}",
            _ => label,
        });

    private IEnumerable<PlainRow> Choose(PlainRow[] family)
    {
        IEnumerable<PlainRow> kept = family.Where(row => _query.Thresholds.All(bound =>
            PlainRow.Shown(_query, bound.Measure, row.Now.Value(bound.Measure)) is { } value
            && value >= (bound.AtLeast ?? decimal.MinValue) && value <= (bound.AtMost ?? decimal.MaxValue)));
        kept = (_query.Ordering, _query.TopRows) switch
        {
            ({ Descending: false } order, _) => kept.OrderBy(row => row.Now.Value(order.Measure) ?? decimal.MaxValue),
            (null, null) => kept,
            var (order, _) => kept.OrderByDescending(row => row.Now.Value(order?.Measure ?? _query.Measures[0]) ?? decimal.MinValue),
        };
        if (_query.TopRows is not { } top)
        {
            return kept;
        }

        PlainRow[] shown = [.. kept.Take(top.Count)], rest = [.. family.Except(shown)];
        string[] labels = [.. family[0].Labels.Zip(_query.Facets, (label, by) => top.WithinFacets.Contains(by) ? label : "Other")];
        return top.WithOther && rest is not []
            ? [.. shown, new(RowKind.Other, labels, [.. rest.SelectMany(row => row.Now)], [.. rest.SelectMany(row => row.Before)])]
            : shown;
    }
}
