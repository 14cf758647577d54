namespace Sales.Data.Querying;

// These shapes exist only inside queries. A member has the same name in each, so one set of names says what a query needs.

/// <summary>A sale or a summary row, in the one shape that filters and grouping work on. Sums are as in <see cref="SalesSums"/>.</summary>
internal sealed class Fact
{
    public Sale Sale { get; init; } = null!;

    public DateOnly Date { get; init; }

    public int StoreId { get; init; }

    public StaffId StaffId { get; init; }

    public Sku Sku { get; init; }

    public string Product { get; init; } = "";

    public string Category { get; init; } = "";

    public string Source { get; init; } = "";

    public int Hour { get; init; }

    public string? Receipt { get; init; }

    public long Count { get; init; }

    public long Units { get; init; }

    public long Revenue { get; init; }

    public long ListValue { get; init; }

    public long Refunds { get; init; }

    public long CostedCount { get; init; }

    public long CostedRevenue { get; init; }

    public long Cost { get; init; }

    public long TaxedCount { get; init; }

    public long Tax { get; init; }
}

/// <summary>What the database groups by.</summary>
internal sealed record FactKey
{
    public const int UnknownHour = -1;

    public DateOnly Date { get; init; }

    /// <summary>An index into the <see cref="Timeline"/>.</summary>
    public int Stretch { get; init; }

    public int Weekday { get; init; }

    public int StoreId { get; init; }

    public StaffId StaffId { get; init; }

    public Sku Sku { get; init; }

    public string Product { get; init; } = "";

    public string Category { get; init; } = "";

    public string Source { get; init; } = "";

    public int Hour { get; init; }
}

/// <summary>A group as the database returns it.</summary>
internal sealed class Cell
{
    public FactKey Key { get; init; } = null!;

    public long Count { get; init; }

    public long Units { get; init; }

    public long Revenue { get; init; }

    public long ListValue { get; init; }

    public long Refunds { get; init; }

    public long CostedCount { get; init; }

    public long CostedRevenue { get; init; }

    public long Cost { get; init; }

    public long TaxedCount { get; init; }

    public long Tax { get; init; }

    public SalesSums Sums => new(Count, Units, Revenue, ListValue, Refunds, CostedCount, CostedRevenue, Cost) { TaxedCount = TaxedCount, Tax = Tax };
}
