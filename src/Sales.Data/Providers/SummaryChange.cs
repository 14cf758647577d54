using System.ComponentModel;
using Sales.Data.Querying;
using Sales.Data.Summaries;

namespace Sales.Data.Providers;

/// <summary>Sums to add to one row of a summary table. <see cref="SummaryTable.Keys"/> read the row's key from it.</summary>
/// <param name="Grain">The stretch of dates.</param>
/// <param name="Date">The first of them.</param>
/// <param name="StoreId">The store, if the table has stores.</param>
/// <param name="StaffId">The staff member, if the table has staff.</param>
/// <param name="Sku">The product, if the table has products.</param>
/// <param name="Sums">What to add, negative where sales were removed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct SummaryChange(Grain Grain, DateOnly Date, int StoreId, string StaffId, string Sku, SalesSums Sums)
{
    internal RowKey Key { get; init; }

    /// <summary>What to add to one of <see cref="SummaryTable.SumColumns"/>.</summary>
    public long SumAt(int index) => index switch
    {
        0 => Sums.Count,
        1 => Sums.Units,
        2 => Sums.Revenue,
        3 => Sums.ListValue,
        4 => Sums.Refunds,
        5 => Sums.CostedCount,
        6 => Sums.CostedRevenue,
        7 => Sums.Cost,
        8 => Sums.CostedUnits,
        9 => Sums.TaxedCount,
        10 => Sums.Tax,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };
}

/// <summary>A column in the key of a summary table. It holds either text or a whole number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SummaryKey
{
    private readonly int _index;

    internal SummaryKey(FactColumns column, int index)
    {
        Column = column;
        _index = index;
    }

    /// <summary>The column's name.</summary>
    public string Name => Column == FactColumns.Sku ? "SKU" : Column.ToString();

    /// <summary>Whether the column holds text.</summary>
    public bool IsText => Column is FactColumns.Sku or FactColumns.StaffId;

    internal FactColumns Column { get; }

    /// <summary>The column's value for a change, if it holds text.</summary>
    public string TextOf(in SummaryChange change) => Column == FactColumns.Sku ? change.Sku : change.StaffId;

    /// <summary>The column's value for a change, if it holds a number.</summary>
    public int NumberOf(in SummaryChange change) => change.Key[_index];
}
