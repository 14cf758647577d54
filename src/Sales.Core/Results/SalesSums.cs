namespace Sales.Core;

/// <summary>The exact sums that every <see cref="Measure"/> is worked out from. Amounts and units are in ten-thousandths.</summary>
/// <param name="Count">The sale lines.</param>
/// <param name="Units">The quantities.</param>
/// <param name="Revenue">The amounts paid.</param>
/// <param name="ListValue">The list values.</param>
/// <param name="Refunds">The amounts paid back, as a positive number.</param>
/// <param name="CostedCount">The lines whose cost is known.</param>
/// <param name="CostedRevenue">The amounts paid on those lines.</param>
/// <param name="Cost">The cost of those lines.</param>
public readonly record struct SalesSums(
    long Count, long Units, long Revenue, long ListValue, long Refunds, long CostedCount, long CostedRevenue, long Cost)
{
    /// <summary>The quantities of the lines whose cost is known. A catalogue can give a cost to the rest.</summary>
    public long CostedUnits { get; init; }

    /// <summary>The lines whose tax is known.</summary>
    public long TaxedCount { get; init; }

    /// <summary>The tax on those lines.</summary>
    public long Tax { get; init; }

    /// <summary>Adds two groups of sales.</summary>
    /// <exception cref="OverflowException">A sum passes about 922 million million.</exception>
    public static SalesSums operator +(in SalesSums left, in SalesSums right) => checked(new SalesSums(
        left.Count + right.Count,
        left.Units + right.Units,
        left.Revenue + right.Revenue,
        left.ListValue + right.ListValue,
        left.Refunds + right.Refunds,
        left.CostedCount + right.CostedCount,
        left.CostedRevenue + right.CostedRevenue,
        left.Cost + right.Cost)
    {
        CostedUnits = left.CostedUnits + right.CostedUnits,
        TaxedCount = left.TaxedCount + right.TaxedCount,
        Tax = left.Tax + right.Tax,
    });

    /// <summary>The sums that cancel these when added to them.</summary>
    public static SalesSums operator -(in SalesSums sums) =>
        new(-sums.Count, -sums.Units, -sums.Revenue, -sums.ListValue, -sums.Refunds, -sums.CostedCount, -sums.CostedRevenue, -sums.Cost)
        {
            CostedUnits = -sums.CostedUnits,
            TaxedCount = -sums.TaxedCount,
            Tax = -sums.Tax,
        };
}

/// <summary>The receipts of a group of sales. They are kept apart from <see cref="SalesSums"/> as two groups can share one.</summary>
/// <param name="Count">The distinct receipts.</param>
/// <param name="Revenue">The amounts paid on lines that have a receipt, in ten-thousandths.</param>
public readonly record struct ReceiptSums(long Count, long Revenue);
