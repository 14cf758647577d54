using System.Linq.Expressions;

namespace Sales.Data.Querying;

/// <summary>The LINQ that sums one grouping of a query's sales over one run of dates.</summary>
internal sealed class Translator(SalesDbContext db, Planner planner, Scope scope, Grouping grouping, DateRange dates)
{
    private static readonly Expression<Func<IGrouping<FactKey, Fact>, Cell>> EverySum = group => new Cell
    {
        Key = group.Key,
        Count = group.Sum(fact => fact.Count),
        Units = group.Sum(fact => fact.Units),
        Revenue = group.Sum(fact => fact.Revenue),
        ListValue = group.Sum(fact => fact.ListValue),
        Refunds = group.Sum(fact => fact.Refunds),
        CostedCount = group.Sum(fact => fact.CostedCount),
        CostedRevenue = group.Sum(fact => fact.CostedRevenue),
        Cost = group.Sum(fact => fact.Cost),
        TaxedCount = group.Sum(fact => fact.TaxedCount),
        Tax = group.Sum(fact => fact.Tax),
    };

    public Grouping Grouping => grouping;

    public DateRange Dates => dates;

    /// <summary>A statement for each part of the plan. Their cells add up to the answer.</summary>
    public IEnumerable<(PlanPart Part, IQueryable<Cell> Cells)> Sums(IEnumerable<Measure> measures)
    {
        HashSet<string> sums = [nameof(Cell.Key), .. measures.SelectMany(SumsFor)];
        string[] members = [.. sums, .. grouping.Members];
        foreach (PlanPart part in planner.Plan(dates, scope, grouping))
        {
            IQueryable<Fact> facts = part.Summary is { } summary
                ? Facts.OfSummary(db, scope, summary, part.Grain, part.Dates.Select(span => span.First), members)
                : SalesOn(part.Dates[0], members);
            yield return (part, facts.GroupBy(grouping.Key).Select(EverySum.Keeping(sums)));
        }
    }

    /// <summary>Each group's receipts as its <see cref="Cell.Count"/>, with their revenue. No summary holds these.</summary>
    /// <param name="leaveOut">Drops some facts first.</param>
    /// <param name="members">What <paramref name="leaveOut"/> reads.</param>
    public IQueryable<Cell> Receipts(Func<IQueryable<Fact>, IQueryable<Fact>>? leaveOut = null, IEnumerable<string>? members = null)
    {
        // A receipt has one store and date, so counts by store and date can be added up afterwards.
        HashSet<string> keys = [nameof(Fact.StoreId), nameof(Fact.Date), nameof(Fact.Receipt), .. grouping.Members];
        IQueryable<Fact> facts = SalesOn(dates, [nameof(Fact.Revenue), .. keys, .. members ?? []]).Where(fact => fact.Receipt != null);
        Expression<Func<Fact, Fact>> receiptOf = fact => new Fact
        {
            Date = fact.Date,
            StoreId = fact.StoreId,
            Receipt = fact.Receipt,
            StaffId = fact.StaffId,
            Sku = fact.Sku,
            Product = fact.Product,
            Category = fact.Category,
            Source = fact.Source,
            Hour = fact.Hour,
        };
        Expression<Func<IGrouping<Fact, Fact>, Fact>> totalOf = receipt => new Fact
        {
            Date = receipt.Key.Date,
            StoreId = receipt.Key.StoreId,
            StaffId = receipt.Key.StaffId,
            Sku = receipt.Key.Sku,
            Product = receipt.Key.Product,
            Category = receipt.Key.Category,
            Source = receipt.Key.Source,
            Hour = receipt.Key.Hour,
            Revenue = receipt.Sum(fact => fact.Revenue),
        };
        return (leaveOut?.Invoke(facts) ?? facts)
            .GroupBy(receiptOf.Keeping(keys)).Select(totalOf.Keeping(keys.Append(nameof(Fact.Revenue)).ToHashSet()))
            .GroupBy(grouping.Key)
            .Select(group => new Cell { Key = group.Key, Count = group.LongCount(), Revenue = group.Sum(fact => fact.Revenue) });
    }

    private static string[] SumsFor(Measure measure) => measure switch
    {
        Measure.Count => [nameof(Cell.Count)],
        Measure.Units => [nameof(Cell.Units)],
        Measure.Revenue => [nameof(Cell.Revenue)],
        Measure.ListValue => [nameof(Cell.ListValue)],
        Measure.Refunds => [nameof(Cell.Refunds)],
        Measure.Discount or Measure.DiscountRate => [nameof(Cell.ListValue), nameof(Cell.Revenue)],
        Measure.Cost or Measure.Margin or Measure.MarginRate => [nameof(Cell.CostedCount), nameof(Cell.CostedRevenue), nameof(Cell.Cost)],
        Measure.CostCoverage => [nameof(Cell.CostedRevenue), nameof(Cell.Revenue)],
        Measure.Tax => [nameof(Cell.TaxedCount), nameof(Cell.Tax)],
        Measure.RevenueWithTax => [nameof(Cell.Revenue), nameof(Cell.Tax)],
        Measure.AverageSoldFor => [nameof(Cell.Revenue), nameof(Cell.Units)],
        Measure.AverageSkuPrice => [nameof(Cell.ListValue), nameof(Cell.Units)],

        // Receipts have a statement of their own, but groups that have none must still get a row.
        _ => [nameof(Cell.Count)],
    };

    // Over every date, a plain scan beats going through the index.
    private IQueryable<Fact> SalesOn(DateRange run, IEnumerable<string> members) =>
        Facts.OfSales(db, scope, run == planner.Extent ? null : run, members);
}
