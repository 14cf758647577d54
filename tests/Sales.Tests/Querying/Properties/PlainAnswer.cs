using System.Text.RegularExpressions;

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
            [.. query.Dimensions.Select(_ => "Total")],
            [.. lines.Where(filter.Covers)],
            [.. lines.Where(line => earlier.ContainsKey(line.Date))]);

        ILookup<string, Line> now = Total.Now.ToLookup(line => KeyOf(line, line.Date));
        ILookup<string, Line> before = Total.Before.ToLookup(line => KeyOf(line, earlier[line.Date]));
        Rows =
        [
            .. now.Concat(before).Select(pile => pile.Key).Union(EmptyKeys())
                .Select(key => new PlainRow(RowKind.Group, key.Split('|')[..^1], [.. now[key]], [.. before[key]]))
                .OrderBy(row => SortKey(row, query.Dimensions), StringComparer.Ordinal)
                .GroupBy(row => SortKey(row, query.TopRows?.Within ?? [])).OrderBy(family => family.Key, StringComparer.Ordinal)
                .SelectMany(family => Choose([.. family])),
        ];
    }

    public PlainRow Total { get; }

    public PlainRow[] Rows { get; }

    private string KeyOf(Line line, DateOnly shownUnder) =>
        string.Concat(_query.Dimensions.Select(dimension => LabelOf(dimension, line, shownUnder) + '|'));

    private string LabelOf(Dimension dimension, Line line, DateOnly shownUnder) => dimension switch
    {
        Dimension.Store => _ledger.Stores[line.Store].Name,
        Dimension.Postcode => _ledger.Stores[line.Store].Postcode,
        Dimension.PostcodeArea => Regex.Match(_ledger.Stores[line.Store].Postcode.ToUpperInvariant(), @"^(\d..|[A-Z]*)").Value,
        Dimension.Staff => line.Staff,
        Dimension.Sku => line.Sku,
        Dimension.Product => _ledger.ProductOf(line),
        Dimension.Category => _ledger.CategoryOf(line),
        Dimension.Source => line.Source,
        Dimension.Hour => line.Hour is null ? "unknown" : $"{line.Hour:00}",
        Dimension.Weekday => (_query.Dimensions.Contains(Dimension.Day) ? shownUnder : line.Date).DayOfWeek.ToString(),
        _ => PlainDates.NameOf(dimension, shownUnder, _query.Calendar),
    };

    // The keys that there would be, had each kind of sale been made on every date.
    private IEnumerable<string> EmptyKeys()
    {
        bool[] isOfDate = [.. _query.Dimensions.Select(dimension => dimension is >= Dimension.Day and <= Dimension.Weekday)];
        if (isOfDate is [] || !_query.HasEmptyPeriods)
        {
            return isOfDate is [] ? [""] : [];
        }

        IEnumerable<Line> kinds = isOfDate.Contains(false) ? Total.Now.Concat(Total.Before) : [new Line(0)];
        DateOnly first = _query.Filter.From ?? _ledger.Lines.Min(line => line.Date);
        DateOnly last = _query.Filter.To ?? _ledger.Lines.Max(line => line.Date);
        return kinds.DistinctBy(line => KeyOn(line, first)).SelectMany(
            _ => PlainDates.Between(first, last).Where(date => _query.Filter.Weekdays?.Contains(date.DayOfWeek) != false), KeyOn);

        string KeyOn(Line line, DateOnly date) => string.Concat(_query.Dimensions.Select((dimension, index) =>
            LabelOf(dimension, isOfDate[index] ? line with { Date = date } : line, date) + '|'));
    }

    private string SortKey(PlainRow row, IEnumerable<Dimension> dimensions) => string.Join('\0',
        from dimension in dimensions
        let label = row.Labels[_query.Dimensions.ToList().IndexOf(dimension)]
        select dimension switch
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
        string[] labels = [.. family[0].Labels.Zip(_query.Dimensions, (label, by) => top.Within.Contains(by) ? label : "Other")];
        return top.WithOther && rest is not []
            ? [.. shown, new(RowKind.Other, labels, [.. rest.SelectMany(row => row.Now)], [.. rest.SelectMany(row => row.Before)])]
            : shown;
    }
}
