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
    private readonly Totals _now = new();
    private Totals? _before;

    public object?[] Keys => keys;

    public RowKind Kind => kind;

    public SalesSums Sums => _now.Sums;

    public ReceiptSums Receipts => _now.Receipts;

    public bool IsShown { get; set; }

    public Totals On(Side side)
    {
        if (side == Side.Now)
        {
            return _now;
        }

        _before ??= new();
        return _before;
    }

    public void AddSumsOf(Group other)
    {
        _now.AddSumsOf(other._now);
        if (other._before is { } before)
        {
            On(Side.Before).AddSumsOf(before);
        }
    }

    public SalesFigures Figures(SalesQuery query) => new(query, Sums, Receipts);

    public SalesFigures EarlierFigures(SalesQuery query) => new(query, _before?.Sums ?? default, _before?.Receipts ?? default);
}

/// <summary>What a row adds up to over one run of dates.</summary>
internal sealed class Totals
{
    private SalesSums _sums;

    // In ten-thousandths. It is rounded once, at the end, so that how the database grouped the sales cannot change it.
    private decimal _catalogueCost;

    public SalesSums Sums => _catalogueCost == 0
        ? _sums
        : _sums with { Cost = checked(_sums.Cost + (long)decimal.Round(_catalogueCost, MidpointRounding.AwayFromZero)) };

    public ReceiptSums Receipts { get; private set; }

    public void Add(in SalesSums sums) => _sums += sums;

    /// <summary>Adds some sales of one product, giving a cost to those that have none of their own.</summary>
    public void Add(in SalesSums sums, decimal unitCost)
    {
        _sums += sums with { CostedCount = sums.Count, CostedRevenue = sums.Revenue, CostedUnits = sums.Units };
        _catalogueCost += unitCost * (sums.Units - sums.CostedUnits);
    }

    public void AddReceipts(long count, long revenue) => Receipts = checked(new(Receipts.Count + count, Receipts.Revenue + revenue));

    /// <summary>Adds another row's sums, but not its receipts, as the two can share one.</summary>
    public void AddSumsOf(Totals other)
    {
        _sums += other._sums;
        _catalogueCost += other._catalogueCost;
    }
}

/// <summary>Groups by their keys. Different statements, or stores of one name, can each give a part of the same row.</summary>
internal sealed class Groups
{
    private readonly Dictionary<object?[], Group> _groups = new(KeysComparer);

    public static IEqualityComparer<object?[]> KeysComparer { get; } = EqualityComparer<object?[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right, EqualityComparer<object?>.Default),
        keys => keys is [var only] ? HashCode.Combine(only) : keys.Aggregate(0, HashCode.Combine));

    public IReadOnlyCollection<Group> All => _groups.Values;

    /// <summary>The group with these keys, added if it is new.</summary>
    public Group GetOrAdd(object?[] keys)
    {
        ref Group? group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, keys, out _);
        group ??= new(keys);
        return group;
    }
}
