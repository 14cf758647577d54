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
    private SalesSums _now;

    // Most queries need none of these, and a result can have many thousands of groups.
    private Extras? _extras;

    public object?[] Keys => keys;

    public RowKind Kind => kind;

    public SalesSums Sums => _now;

    public ReceiptSums Receipts => _extras?.Receipts ?? default;

    public bool IsShown { get; set; }

    public void Add(Side side, in SalesSums sums) => (side == Side.Now ? ref _now : ref (_extras ??= new()).Before) += sums;

    public void Add(Side side, ReceiptSums more)
    {
        _extras ??= new();
        ref ReceiptSums receipts = ref side == Side.Now ? ref _extras.Receipts : ref _extras.ReceiptsBefore;
        receipts = checked(new(receipts.Count + more.Count, receipts.Revenue + more.Revenue));
    }

    public void AddSumsOf(Group other)
    {
        Add(Side.Now, other._now);
        if (other._extras is { } extras)
        {
            Add(Side.Before, extras.Before);
        }
    }

    public SalesFigures Figures(SalesQuery query) => new(query, Sums, Receipts);

    public SalesFigures EarlierFigures(SalesQuery query) => new(query, _extras?.Before ?? default, _extras?.ReceiptsBefore ?? default);

    private sealed class Extras
    {
        public SalesSums Before;
        public ReceiptSums Receipts, ReceiptsBefore;
    }
}

/// <summary>Groups by their keys. It adds up the cells that different statements, or stores of one name, give for the same row.</summary>
internal sealed class Tally
{
    private readonly Dictionary<object?[], Group> _groups = new(KeysComparer);

    public static IEqualityComparer<object?[]> KeysComparer { get; } = EqualityComparer<object?[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right, EqualityComparer<object?>.Default),
        keys => keys is [var only] ? HashCode.Combine(only) : keys.Aggregate(0, HashCode.Combine));

    public IReadOnlyCollection<Group> Groups => _groups.Values;

    /// <summary>The group with these keys, added if it is new.</summary>
    public Group this[object?[] keys] => CollectionsMarshal.GetValueRefOrAddDefault(_groups, keys, out _) ??= new(keys);

    public void Expect(int groups) => _groups.EnsureCapacity(groups);

    public void Ensure(object?[] keys) => _ = this[keys];
}
