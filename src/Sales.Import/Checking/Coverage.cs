using System.Runtime.InteropServices;

namespace Sales.Import.Checking;

/// <summary>One store's business date.</summary>
internal readonly record struct StoreDay(int StoreId, DateOnly Date);

/// <summary>The stores and dates that a file speaks for, with its sales on each. A void speaks for its day, though it is no sale.</summary>
internal sealed class Coverage
{
    private readonly Dictionary<StoreDay, (long Count, long Revenue)> _days = [];
    private readonly HashSet<int> _stores = [];

    /// <param name="onlyDate">The one date that the file is for, if any. It is covered even if no line has it.</param>
    public Coverage(DateOnly? onlyDate = null)
    {
        First = onlyDate;
        Last = onlyDate;
    }

    public DateOnly? First { get; private set; }

    public DateOnly? Last { get; private set; }

    public IReadOnlySet<int> Stores => _stores;

    /// <summary>The days on which the file has any line, whether or not it is a sale.</summary>
    public IReadOnlyCollection<StoreDay> Days => _days.Keys;

    public IEnumerable<StoreDay> DaysWithSales => _days.Where(day => day.Value.Count > 0).Select(day => day.Key);

    public bool HasLineOn(StoreDay day) => _days.ContainsKey(day);

    public bool Spans(DateOnly date) => date >= First && date <= Last;

    public SalesCount SalesOn(StoreDay day)
    {
        (long count, long revenue) = _days.GetValueOrDefault(day);
        return new(count, FixedPoint.ToDecimal(revenue));
    }

    public void AddSale(StoreDay day, long soldFor)
    {
        ref (long Count, long Revenue) sales = ref Cover(day);
        sales.Count++;
        sales.Revenue = checked(sales.Revenue + soldFor);
    }

    public void AddSkippedLine(StoreDay day) => Cover(day);

    public void Add(Coverage other)
    {
        foreach ((StoreDay day, (long count, long revenue)) in other._days)
        {
            ref (long Count, long Revenue) sales = ref Cover(day);
            sales.Count += count;
            sales.Revenue = checked(sales.Revenue + revenue);
        }

        if (other is { First: { } first, Last: { } last })
        {
            AddDate(first);
            AddDate(last);
        }
    }

    private void AddDate(DateOnly date)
    {
        if (First is null || date < First)
        {
            First = date;
        }

        if (Last is null || date > Last)
        {
            Last = date;
        }
    }

    /// <summary>Adds a day if it is new, and gives its sales so far.</summary>
    private ref (long Count, long Revenue) Cover(StoreDay day)
    {
        ref (long Count, long Revenue) sales = ref CollectionsMarshal.GetValueRefOrAddDefault(_days, day, out bool isKnown);
        if (!isKnown)
        {
            _stores.Add(day.StoreId);
            AddDate(day.Date);
        }

        return ref sales;
    }
}
