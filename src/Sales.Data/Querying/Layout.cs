namespace Sales.Data.Querying;

/// <summary>Decides which groups a result shows and in what order, and gathers the rest as Other.</summary>
internal sealed class Layout
{
    private readonly SalesQuery _query;
    private readonly KeyOrder _keyOrder;
    private readonly PartPeriods _partPeriods;

    // Where the facets that top rows are kept within stand among the keys. The groups that share those keys are a family.
    private readonly int[] _within;
    private readonly Group[] _groups;
    private readonly List<Group> _shown = [];
    private readonly Dictionary<object?[], Group> _others = new(Groups.KeysComparer);

    public Layout(SalesQuery query, Groups groups, DateRange extent)
    {
        _query = query;
        _keyOrder = new(query.Calendar);
        _partPeriods = new(query, extent);
        List<Facet> facets = [.. query.Facets];
        IReadOnlyList<Facet> within = query.TopRows?.WithinFacets ?? [];
        _within = [.. within.Select(facet => facets.IndexOf(facet))];
        Total = new([.. query.Facets.Select(_ => (object)RowKind.Total)], RowKind.Total);
        _groups = [.. groups.All];
        Array.ForEach(_groups, Total.AddSumsOf);
        if (_within is [])
        {
            Show([], _groups);
            return;
        }

        foreach (var family in _groups.GroupBy(FamilyOf, Groups.KeysComparer).OrderBy(family => family.Key, _keyOrder))
        {
            Show(family.Key, [.. family]);
        }
    }

    public Group Total { get; }

    public bool HasOthers => _others.Count > 0;

    /// <summary>A notice for each period that is shown and is covered only in part.</summary>
    public IEnumerable<Notice> Notices => _partPeriods.Among(_shown);

    /// <summary>The Other row that takes in a group, or null if the group is shown.</summary>
    public Group? OtherOf(Group group) => group.IsShown ? null : _others[FamilyOf(group)];

    /// <summary>The SKUs that are shown, if the query asks for their latest names.</summary>
    public Sku[] SkusToName() => _query.HasLatestNames ? [.. _shown.SelectMany(group => group.Keys.OfType<Sku>()).Distinct()] : [];

    public List<SalesRow> Rows(Scope scope, IReadOnlyDictionary<Sku, string> latestNames)
    {
        SalesFigures? whole = Whole();
        Dictionary<Group, SalesFigures>? soFar = _query.HasRunningTotals ? RunningTotals.Of(_query, _groups, _shown) : null;
        return _shown.ConvertAll(group => Row(group, scope, whole, soFar?.GetValueOrDefault(group), NameOf(group, latestNames)));
    }

    public SalesRow TotalRow(Scope scope) => Row(Total, scope, Whole(), soFar: null, NameOf(Total, latestNames: null));

    private SalesRow Row(Group group, Scope scope, SalesFigures? whole, SalesFigures? soFar, string? latestName) =>
        new(_query, group.Keys, group.Sums, group.Receipts)
        {
            Kind = group.Kind,
            Whole = whole,
            SoFar = soFar,
            LatestName = latestName,
            IsPartPeriod = _partPeriods.Of(group) is not null,
            LikeForLikeStoreIds = _query.Comparison is { LikeForLike: true } ? scope.StoreIds : null,
            Previous = _query.Comparison is null ? null : group.EarlierFigures(_query),
        };

    private string? NameOf(Group group, IReadOnlyDictionary<Sku, string>? latestNames)
    {
        if (!_query.HasLatestNames)
        {
            return null;
        }

        if (group.Keys.FirstOrDefault(key => key is Sku) is not Sku sku)
        {
            return group.Kind.ToString();
        }

        return latestNames?.GetValueOrDefault(sku) ?? sku.Value;
    }

    private SalesFigures? Whole() => _query.HasShares ? Total.Figures(_query) : null;

    private object?[] FamilyOf(Group group) => [.. _within.Select(index => group.Keys[index])];

    // A database often returns the groups in order already.
    private Group[] InKeyOrder(Group[] groups)
    {
        if (groups.Zip(groups.Skip(1)).Any(pair => _keyOrder.Compare(pair.First.Keys, pair.Second.Keys) > 0))
        {
            Array.Sort(groups, (left, right) => _keyOrder.Compare(left.Keys, right.Keys));
        }

        return groups;
    }

    private void Show(object?[] family, Group[] groups)
    {
        IEnumerable<Group> kept = _query.Thresholds is [] ? groups : groups.Where(MeetsThresholds);
        foreach (Group group in Ranked(kept).Take(_query.TopRows?.Count ?? int.MaxValue))
        {
            group.IsShown = true;
            _shown.Add(group);
        }

        if (_query.TopRows is { WithOther: true })
        {
            ShowOther(family, Array.FindAll(groups, group => !group.IsShown));
        }
    }

    private IEnumerable<Group> Ranked(IEnumerable<Group> groups)
    {
        if (_query.Ordering is null && _query.TopRows is null)
        {
            return InKeyOrder([.. groups]);
        }

        Ordering ordering = _query.Ordering ?? new(_query.Measures[0], Descending: true);
        return groups.Select(group => (Group: group, Value: group.Figures(_query).Exact(ordering.Measure)))
            .OrderBy(row => row.Value is null)
            .ThenBy(row => ordering.Descending ? -row.Value : row.Value)
            .ThenBy(row => row.Group.Keys, _keyOrder)
            .Select(row => row.Group);
    }

    private void ShowOther(object?[] family, Group[] rest)
    {
        if (rest is [])
        {
            return;
        }

        object?[] keys = [.. rest[0].Keys.Select((key, index) => _within.Contains(index) ? key : RowKind.Other)];
        var other = new Group(keys, RowKind.Other);
        Array.ForEach(rest, other.AddSumsOf);
        _others[family] = other;
        _shown.Add(other);
    }

    private bool MeetsThresholds(Group group)
    {
        SalesFigures figures = group.Figures(_query);
        return _query.Thresholds.All(threshold => figures[threshold.Measure] is { } value
            && (threshold.AtLeast is null || value >= threshold.AtLeast)
            && (threshold.AtMost is null || value <= threshold.AtMost));
    }
}
