namespace Sales.Data.Querying;

// These shapes exist only inside queries. A member has the same name in each, so one set of flags says what a query needs.

/// <summary>Members of <see cref="Fact"/>.</summary>
[Flags]
internal enum FactColumns
{
    None = 0,
    Date = 1 << 0,
    Stretch = 1 << 1,
    Weekday = 1 << 2,
    Hour = 1 << 3,
    StoreId = 1 << 4,
    StaffId = 1 << 5,
    Sku = 1 << 6,
    NameId = 1 << 7,
    CategoryId = 1 << 8,
    DayName = 1 << 9,
    DayCategory = 1 << 10,
    AttributesId = 1 << 11,
    ImportId = 1 << 12,
    Discounted = 1 << 13,
    Refunded = 1 << 14,
    Receipt = 1 << 15,
    Sale = 1 << 16,

    Count = 1 << 17,
    Units = 1 << 18,
    Revenue = 1 << 19,
    ListValue = 1 << 20,
    Refunds = 1 << 21,
    CostedCount = 1 << 22,
    CostedRevenue = 1 << 23,
    Cost = 1 << 24,
    CostedUnits = 1 << 25,
    TaxedCount = 1 << 26,
    Tax = 1 << 27,
}

/// <summary>What the database groups by: ids and codes as they are stored. An id is 0, and a text empty, where a sale has none.</summary>
internal class FactKey
{
    public const int UnknownHour = -1;

    public DateOnly Date { get; init; }

    /// <summary>An index into the <see cref="Timeline"/>.</summary>
    public int Stretch { get; init; }

    public int Weekday { get; init; }

    public int Hour { get; init; }

    public int StoreId { get; init; }

    public StaffId StaffId { get; init; }

    public Sku Sku { get; init; }

    public int NameId { get; init; }

    public int CategoryId { get; init; }

    /// <summary>The name of the day's product, for a sale with no name or category of its own.</summary>
    public string DayName { get; init; } = "";

    /// <summary>The category of the day's product, for a sale with no name or category of its own.</summary>
    public string DayCategory { get; init; } = "";

    public int AttributesId { get; init; }

    public int ImportId { get; init; }
}

/// <summary>A sale or a summary row, in the one shape that filters and grouping work on. Sums are as in <see cref="SalesSums"/>.</summary>
internal sealed class Fact : FactKey
{
    /// <summary>1 for sales that went for less than their list value, and otherwise 0.</summary>
    public int Discounted { get; init; }

    /// <summary>1 for sales that paid money back, and otherwise 0.</summary>
    public int Refunded { get; init; }

    public string? Receipt { get; init; }

    public Sale Sale { get; init; } = null!;

    public long Count { get; init; }

    public long Units { get; init; }

    public long Revenue { get; init; }

    public long ListValue { get; init; }

    public long Refunds { get; init; }

    public long CostedCount { get; init; }

    public long CostedRevenue { get; init; }

    public long Cost { get; init; }

    public long CostedUnits { get; init; }

    public long TaxedCount { get; init; }

    public long Tax { get; init; }

    public SalesSums Sums() => new(Count, Units, Revenue, ListValue, Refunds, CostedCount, CostedRevenue, Cost)
    {
        CostedUnits = CostedUnits,
        TaxedCount = TaxedCount,
        Tax = Tax,
    };
}
