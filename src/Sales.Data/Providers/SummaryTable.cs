namespace Sales.Data.Providers;

/// <summary>The stretch of dates that a summary row covers.</summary>
public enum Grain
{
    /// <summary>A business date.</summary>
    Day,

    /// <summary>A calendar month.</summary>
    Month,

    /// <summary>A calendar year.</summary>
    Year,
}

/// <summary>Sums to add to one row of a summary table. The table ignores the dimensions that it lacks.</summary>
/// <param name="Grain">The stretch of dates.</param>
/// <param name="Date">The first of them.</param>
/// <param name="StoreId">The store.</param>
/// <param name="StaffId">The staff member.</param>
/// <param name="Sku">The product.</param>
/// <param name="Sums">What to add, negative where sales were removed.</param>
public readonly record struct SummaryChange(Grain Grain, DateOnly Date, int StoreId, string StaffId, string Sku, SalesSums Sums);

/// <summary>A table of <see cref="SalesSums"/>, keyed by grain, date and some of store, staff and SKU.</summary>
public sealed class SummaryTable
{
    private SummaryTable(string name, Grain finest, Grain coarsest) => (Name, Finest, Coarsest) = (name, finest, coarsest);

    /// <summary>Every summary table, smallest first.</summary>
    public static IReadOnlyList<SummaryTable> All { get; } =
    [
        new("SummaryByStore", Grain.Day, Grain.Year) { HasStore = true },
        new("SummaryByStaff", Grain.Day, Grain.Year) { HasStaff = true },
        new("SummaryBySku", Grain.Day, Grain.Year) { HasSku = true },

        // By day these two would be nearly as long as Sales itself.
        new("SummaryByStoreSku", Grain.Month, Grain.Year) { HasStore = true, HasSku = true },
        new("SummaryByStaffSku", Grain.Month, Grain.Month) { HasStaff = true, HasSku = true },
    ];

    /// <summary>The columns of sums, in the order of <see cref="SalesSums"/>.</summary>
    public static IReadOnlyList<string> SumColumns { get; } =
        ["Count", "Units", "Revenue", "ListValue", "Refunds", "CostedCount", "CostedRevenue", "Cost", "CostedUnits", "TaxedCount", "Tax"];

    /// <summary>The table's name.</summary>
    public string Name { get; }

    /// <summary>Whether the key holds the store.</summary>
    public bool HasStore { get; private init; }

    /// <summary>Whether the key holds the staff member.</summary>
    public bool HasStaff { get; private init; }

    /// <summary>Whether the key holds the SKU.</summary>
    public bool HasSku { get; private init; }

    /// <summary>The columns of the key, in order.</summary>
    public IReadOnlyList<string> KeyColumns =>
        [.. new[] { "Grain", "Date", HasStore ? "StoreId" : null, HasStaff ? "StaffId" : null, HasSku ? "SKU" : null }.OfType<string>()];

    internal Grain Finest { get; }

    internal Grain Coarsest { get; }
}
