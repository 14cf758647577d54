using System.Runtime.InteropServices;

namespace Sales.Data.Querying;

/// <summary>Which of a comparison's two runs of dates some sums belong to.</summary>
internal enum Side
{
    Now,
    Before,
}

/// <summary>A row in the making.</summary>
internal sealed class Group(object?[] keys, RowKind kind = RowKind.Group)
{
    private (SalesSums Sums, ReceiptSums Receipts) _now, _before;

    public object?[] Keys => keys;

    public bool IsShown { get; set; }

    public void Add(Side side, in SalesSums sums) => (side == Side.Now ? ref _now : ref _before).Sums += sums;

    public void Add(Side side, ReceiptSums more)
    {
        ref ReceiptSums receipts = ref (side == Side.Now ? ref _now : ref _before).Receipts;
        receipts = checked(new(receipts.Count + more.Count, receipts.Revenue + more.Revenue));
    }

    public void AddSumsOf(Group other)
    {
        _now.Sums += other._now.Sums;
        _before.Sums += other._before.Sums;
    }

    public SalesFigures Figures(SalesQuery query) => new(query, _now.Sums, _now.Receipts);

    public SalesRow Row(SalesQuery query, SalesFigures? whole, Scope scope) => new(query, keys, _now.Sums, _now.Receipts)
    {
        Kind = kind,
        Whole = whole,
        LikeForLikeStoreIds = query.Comparison is { LikeForLike: true } ? scope.StoreIds : null,
        Previous = query.Comparison is null ? null : new(query, _before.Sums, _before.Receipts),
    };
}

/// <summary>Groups by their keys. It adds up the cells that different statements, or stores of one name, give for the same row.</summary>
internal sealed class Tally
{
    private readonly Dictionary<object?[], Group> _groups = new(KeysComparer);

    public static IEqualityComparer<object?[]> KeysComparer { get; } = EqualityComparer<object?[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right, EqualityComparer<object?>.Default),
        keys => keys.Aggregate(0, HashCode.Combine));

    public IReadOnlyCollection<Group> Groups => _groups.Values;

    /// <summary>The group with these keys, added if it is new.</summary>
    public Group this[object?[] keys] => CollectionsMarshal.GetValueRefOrAddDefault(_groups, keys, out _) ??= new(keys);

    public void Ensure(object?[] keys) => _ = this[keys];
}
