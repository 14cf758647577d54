using System.ComponentModel;
using Sales.Data.Summaries;
using Column = Sales.Data.Querying.FactColumns;

namespace Sales.Data.Providers;

/// <summary>The stretch of dates that a summary row covers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Grain
{
    /// <summary>A business date.</summary>
    Day,

    /// <summary>A calendar month.</summary>
    Month,

    /// <summary>A calendar year.</summary>
    Year,

    /// <summary>Every date.</summary>
    AllTime,
}

/// <summary>A table of <see cref="SalesSums"/>, keyed by grain, date and some columns of the sales.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SummaryTable
{
    private SummaryTable(string name, Population population, Grain finest, Grain coarsest, params Column[] keys)
    {
        Name = name;
        Population = population;
        Finest = finest;
        Coarsest = coarsest;
        Keys = [.. keys.Select((column, index) => new SummaryKey(column, index))];
        Columns = keys.Aggregate((left, right) => left | right);
    }

    /// <summary>Every summary table, smallest first. Each has rows for months, which is how much is rebuilt at a time.</summary>
    public static IReadOnlyList<SummaryTable> All { get; } =
    [
        new("SummaryByStore", Population.All, Grain.Day, Grain.Year, Column.StoreId, Column.Discounted, Column.Refunded),
        new("SummaryByImport", Population.All, Grain.Day, Grain.Year, Column.ImportId),
        new("SummaryByHour", Population.All, Grain.Day, Grain.Year, Column.Weekday, Column.Hour),
        new("SummaryByAttributes", Population.All, Grain.Month, Grain.Year, Column.AttributesId, Column.StoreId),
        new("SummaryOfReceipts", Population.Receipts, Grain.Day, Grain.Year, Column.StoreId),

        // A till's export sells most products only a few times a day, so finer rows would be nearly as many as its sales.
        new("SummaryByCategory", Population.Labelled, Grain.Month, Grain.AllTime, Column.StoreId, Column.CategoryId),
        new("SummaryByProduct", Population.Labelled, Grain.Month, Grain.AllTime, Column.Sku, Column.NameId, Column.CategoryId),

        // A daily feed is dense enough for finer rows, and its names and categories belong to single days.
        new("SummaryByStaff", Population.Unlabelled, Grain.Day, Grain.Year, Column.StaffId),
        new("SummaryBySku", Population.Unlabelled, Grain.Day, Grain.Year, Column.Sku),

        new("SummaryByStoreStaff", Population.All, Grain.Month, Grain.Year, Column.StoreId, Column.StaffId),
        new("SummaryByStoreSku", Population.Unlabelled, Grain.Month, Grain.Year, Column.StoreId, Column.Sku),
        new("SummaryByStaffSku", Population.Unlabelled, Grain.Month, Grain.Month, Column.StaffId, Column.Sku),
    ];

    /// <summary>The columns of sums, in the order of <see cref="SummaryChange.SumAt"/>.</summary>
    public static IReadOnlyList<string> SumColumns { get; } =
        ["Count", "Units", "Revenue", "ListValue", "Refunds", "CostedCount", "CostedRevenue", "Cost", "CostedUnits", "TaxedCount", "Tax"];

    /// <summary>The table's name.</summary>
    public string Name { get; }

    /// <summary>The parts of the key that follow the grain and the date. There are at most three.</summary>
    public IReadOnlyList<SummaryKey> Keys { get; }

    /// <summary>Whether the key holds the store.</summary>
    public bool HasStore => Columns.HasFlag(Column.StoreId);

    /// <summary>Whether the key holds the staff member.</summary>
    public bool HasStaff => Columns.HasFlag(Column.StaffId);

    /// <summary>Whether the key holds the SKU.</summary>
    public bool HasSku => Columns.HasFlag(Column.Sku);

    /// <summary>The columns of the key, in order.</summary>
    public IReadOnlyList<string> KeyColumns => ["Grain", "Date", .. Keys.Select(key => key.Name)];

    internal Population Population { get; }

    internal Column Columns { get; }

    internal Grain Finest { get; }

    internal Grain Coarsest { get; }

    /// <summary>The first, and so the smallest, summary of some sales.</summary>
    internal static SummaryTable Of(Population population) => All.First(table => table.Population == population);

    /// <summary>Whether the table has rows at a grain, from which some columns can be read.</summary>
    internal bool Answers(Column needed, Grain grain)
    {
        Column known = Columns | Column.Date | Column.Stretch;
        if (grain == Grain.Day)
        {
            known |= HasSku ? Column.Weekday | Column.DayName | Column.DayCategory : Column.Weekday;
        }

        return grain >= Finest && grain <= Coarsest && known.HasFlag(needed);
    }
}
