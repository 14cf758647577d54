namespace Sales.Core;

/// <summary>The summary of a run of business dates, all read from one state of the database.</summary>
/// <param name="From">The first business date.</param>
/// <param name="To">The last business date.</param>
/// <param name="Currency">The database's currency, if an import has named one.</param>
/// <param name="Totals">The count, revenue, discount, refunds and margin.</param>
/// <param name="TopProducts">The units and revenue of the ten products that took most.</param>
/// <param name="Stores">The count and revenue of each store, highest first.</param>
/// <param name="RejectedLines">The rejected lines that no later import has replaced.</param>
/// <param name="DatesWithNoImport">The dates that have no sales and that no import covers.</param>
public sealed record PeriodReport(
    DateOnly From,
    DateOnly To,
    string? Currency,
    SalesFigures Totals,
    SalesTable TopProducts,
    SalesTable Stores,
    long RejectedLines,
    IReadOnlyList<DateOnly> DatesWithNoImport)
{
    /// <inheritdoc cref="SalesTable.Notices" />
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <inheritdoc />
    public override string ToString() => $"{From:O} to {To:O}: {Totals}";
}
