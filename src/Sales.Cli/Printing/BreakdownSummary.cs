using Sales.Data.Output;
using Sales.Import;

namespace Sales.Cli.Printing;

/// <summary>Shows the way from a load's gross sales to its net sales, for checking against the till's own report.</summary>
internal static class BreakdownSummary
{
    public static void Print(this Terminal terminal, TakingsBreakdown takings, TableStyle style)
    {
        List<object?[]> rows =
        [
            ["Gross sales", takings.GrossSales],
            ["Discounts", takings.Discounts],
            ["Refunds", takings.Refunds],
            ["Net sales", takings.NetSales],
            [takings.Tax is null ? "Tax (not given)" : "Tax", takings.Tax],
            .. takings.LeftOut.Select(object?[] (kind) => [Invariant($"Left out: {kind.Name} ({kind.Count:N0})"), kind.Amount]),
        ];
        if (takings.EstimatedRefunds != 0)
        {
            rows.Add(["Estimated: part refunds", takings.EstimatedRefunds]);
        }

        terminal.WriteLine();
        terminal.Print(new Sheet([new("from gross to net"), new("amount", MeasureKind.Money)], rows), style: style);
        if (takings.DerivedReturns > 0)
        {
            terminal.WriteLine(Invariant($"Returns made from receipts' refunds, and counted as read: {takings.DerivedReturns:N0}"));
        }
    }
}
