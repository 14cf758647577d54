namespace Sales.Data.Querying;

/// <summary>Decides which groups a result shows and in what order, and gathers the rest as Other.</summary>
internal sealed class Layout
{
    private readonly SalesQuery _query;
    private readonly int[] _within;
    private readonly List<Group> _shown = [];
    private readonly Dictionary<object?[], Group> _others = new(Tally.KeysComparer);

    public Layout(SalesQuery query, Tally tally, DateRange extent)
    {
        _query = query;
        _within = [.. (query.TopRows?.Within ?? []).Select(dimension => query.Dimensions.ToList().IndexOf(dimension))];
        Total = new([.. query.Dimensions.Select(_ => (object)RowKind.Total)], RowKind.Total);

        if (query.Dimensions is [])
        {
            tally.Ensure([]);
        }
        else if (query.HasEmptyPeriods)
        {
            EmptyPeriods.Fill(query, tally, extent);
        }

        Group[] groups = [.. tally.Groups];
        if (groups.Zip(groups.Skip(1)).Any(pair => CompareKeys(pair.First.Keys, pair.Second.Keys) > 0))
        {
            Array.Sort(groups, (left, right) => CompareKeys(left.Keys, right.Keys));
        }

        Array.ForEach(groups, Total.AddSumsOf);
        if (_within is [])
        {
            Show([], groups);
            return;
        }

        foreach (IGrouping<object?[], Group> family in groups.GroupBy(FamilyOf, Tally.KeysComparer)
            .OrderBy(family => family.Key, Comparer<object?[]>.Create(CompareKeys)))
        {
            Show(family.Key, [.. family]);
        }
    }

    public Group Total { get; }

    public bool HasOthers => _others.Count > 0;

    /// <summary>The Other row of the groups that have these keys in the dimensions that the top rows are within.</summary>
    public Group OtherOf(object?[] family) => _others[family];

    public List<SalesRow> Rows(Scope scope)
    {
        SalesFigures? whole = Whole();
        return _shown.ConvertAll(group => group.Row(_query, whole, scope));
    }

    public SalesRow TotalRow(Scope scope) => Total.Row(_query, Whole(), scope);

    private SalesFigures? Whole() => _query.HasShares ? Total.Figures(_query) : null;

    private object?[] FamilyOf(Group group) => [.. _within.Select(index => group.Keys[index])];

    private void Show(object?[] family, Group[] groups)
    {
        IEnumerable<Group> kept = _query.Thresholds
            .Aggregate(groups.AsEnumerable(), (rest, threshold) => rest.Where(group => Meets(group, threshold)));
        if ((_query.Ordering ?? (_query.TopRows is null ? null : new(_query.Measures[0], Descending: true))) is var (measure, descending))
        {
            kept = kept.Select(group => (Group: group, Value: group.Figures(_query).Exact(measure)))
                .OrderBy(row => row.Value is null).ThenBy(row => descending ? -row.Value : row.Value).Select(row => row.Group);
        }

        foreach (Group group in kept.Take(_query.TopRows?.Count ?? int.MaxValue))
        {
            group.IsShown = true;
            _shown.Add(group);
        }

        if (_query.TopRows is { WithOther: true } && Array.FindAll(groups, group => !group.IsShown) is [var any, ..] rest)
        {
            object?[] keys = [.. any.Keys.Select((key, index) => _within.Contains(index) ? key : RowKind.Other)];
            Group other = _others[family] = new(keys, RowKind.Other);
            Array.ForEach(rest, other.AddSumsOf);
            _shown.Add(other);
        }
    }

    private bool Meets(Group group, Threshold threshold) =>
        group.Figures(_query)[threshold.Measure] is { } value && !(value < threshold.AtLeast) && !(value > threshold.AtMost);

    private int CompareKeys(object?[] left, object?[] right)
    {
        int order = 0;
        for (int index = 0; order == 0 && index < left.Length; index++)
        {
            order = (left[index], right[index]) switch
            {
                (Sku a, Sku b) => a.CompareTo(b),
                (StaffId a, StaffId b) => a.CompareTo(b),
                (string a, string b) => string.CompareOrdinal(a, b),
                (Period a, Period b) => a.First.CompareTo(b.First),
                (DayOfWeek a, DayOfWeek b) => PlaceInWeek(a) - PlaceInWeek(b),
                var (a, b) => ((int?)a ?? 24) - ((int?)b ?? 24), // The unknown hour comes last.
            };
        }

        return order;
    }

    private int PlaceInWeek(DayOfWeek day) => (day - _query.Calendar.FirstDayOfWeek + 7) % 7;
}
