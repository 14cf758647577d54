using System.Linq.Expressions;
using Sales.Data.Summaries;

namespace Sales.Data.Querying;

/// <summary>A statement of a query, which gives a fact for each group of one part of the plan.</summary>
internal sealed record Statement(PlanPart Part, IQueryable<Fact> Groups);

/// <summary>The LINQ that sums one grouping of a query's sales over one run of dates.</summary>
internal sealed class Translator(SalesDbContext db, Planner planner, Scope scope, Grouping grouping, DateRange dates)
{
    private const FactColumns OfReceipt = FactColumns.Date | FactColumns.StoreId | FactColumns.Receipt;

    private static readonly Expression<Func<Fact, Fact>> EveryKey = fact => new Fact
    {
        Date = fact.Date,
        Weekday = fact.Weekday,
        Hour = fact.Hour,
        StoreId = fact.StoreId,
        StaffId = fact.StaffId,
        Sku = fact.Sku,
        NameId = fact.NameId,
        CategoryId = fact.CategoryId,
        DayName = fact.DayName,
        DayCategory = fact.DayCategory,
        AttributesId = fact.AttributesId,
        ImportId = fact.ImportId,
        Receipt = fact.Receipt,
    };

    private static readonly Expression<Func<IGrouping<Fact, Fact>, Fact>> EverySum = group => new Fact
    {
        Stretch = group.Key.Stretch,
        Date = group.Key.Date,
        Weekday = group.Key.Weekday,
        Hour = group.Key.Hour,
        StoreId = group.Key.StoreId,
        StaffId = group.Key.StaffId,
        Sku = group.Key.Sku,
        NameId = group.Key.NameId,
        CategoryId = group.Key.CategoryId,
        DayName = group.Key.DayName,
        DayCategory = group.Key.DayCategory,
        AttributesId = group.Key.AttributesId,
        ImportId = group.Key.ImportId,
        Count = group.Sum(fact => fact.Count),
        Units = group.Sum(fact => fact.Units),
        Revenue = group.Sum(fact => fact.Revenue),
        ListValue = group.Sum(fact => fact.ListValue),
        Refunds = group.Sum(fact => fact.Refunds),
        CostedCount = group.Sum(fact => fact.CostedCount),
        CostedRevenue = group.Sum(fact => fact.CostedRevenue),
        Cost = group.Sum(fact => fact.Cost),
        CostedUnits = group.Sum(fact => fact.CostedUnits),
        TaxedCount = group.Sum(fact => fact.TaxedCount),
        Tax = group.Sum(fact => fact.Tax),
    };

    public Grouping Grouping => grouping;

    public DateRange Dates => dates;

    /// <summary>A statement for each part of the plan. Their groups add up to the answer.</summary>
    public async Task<Statement[]> SumsAsync(FactColumns sums)
    {
        List<PlanPart> plan = await planner.PlanSalesAsync(dates, scope, grouping).ConfigureAwait(false);
        return [.. plan.Select(part => new Statement(part, Sum(FactsOf(part, sums), part.Population, sums)))];
    }

    /// <summary>
    /// Statements that give each group's receipts as its count, with their revenue. They add up to the answer only where
    /// <see cref="Grouping.CountsEachReceiptOnce"/>.
    /// </summary>
    public Statement[] Receipts()
    {
        const FactColumns Sums = FactColumns.Count | FactColumns.Revenue;
        return [.. planner.PlanReceipts(dates, scope, grouping).Select(part => new Statement(part, Count(part)))];

        IQueryable<Fact> Count(PlanPart part)
        {
            if (part.Summary is not null)
            {
                return Sum(FactsOf(part, Sums), part.Population, Sums);
            }

            FactColumns key = (grouping.Columns & ~FactColumns.Stretch) | OfReceipt;
            IQueryable<Fact> receipts = FactsOf(part, OfReceipt | FactColumns.Revenue)
                .GroupBy(EveryKey.Keeping(key)).Select(EverySum.Keeping(key | FactColumns.Revenue));
            var revenue = EverySum.Keeping(KeyColumnsOf(part.Population) | FactColumns.Revenue);
            return receipts.GroupBy(KeyOf(part.Population)).Select(revenue.With(FactColumns.Count, group => group.LongCount()));
        }
    }

    /// <summary>Every line that has a receipt, in order of date, for a count that the database cannot make.</summary>
    public IQueryable<Fact> LinesOfReceipts() =>
        FactsOf(new(Population.Receipts, dates), OfReceipt | FactColumns.Revenue).OrderBy(fact => fact.Date);

    /// <summary>The keys of some of the sales that a part reads. The database need not sort to find them.</summary>
    public IQueryable<Fact> SomeKeys(PlanPart part, int sales) =>
        FactsOf(part, FactColumns.None).Take(sales).Select(KeyOf(part.Population));

    private IQueryable<Fact> Sum(IQueryable<Fact> facts, Population population, FactColumns sums) =>
        facts.GroupBy(KeyOf(population)).Select(EverySum.Keeping(KeyColumnsOf(population) | sums));

    private Expression<Func<Fact, Fact>> KeyOf(Population population) =>
        EveryKey.With(FactColumns.Stretch, grouping.Timeline.StretchOfFact()).Keeping(KeyColumnsOf(population));

    private FactColumns KeyColumnsOf(Population population)
    {
        // Grouping by a constant makes a database sort every row. By date it follows an index.
        FactColumns columns = grouping.Columns & ~population.EmptyColumns();
        return columns == FactColumns.None ? FactColumns.Date : columns;
    }

    private IQueryable<Fact> FactsOf(PlanPart part, FactColumns more)
    {
        FactColumns columns = grouping.Columns | more;
        if (part.Summary is not null)
        {
            return Facts.OfSummary(db, scope, part, columns);
        }

        // Over every date, a plain scan beats going through the index.
        DateRange run = part.Dates[0];
        DateRange? narrowedTo = run == planner.Extent ? null : run;
        return Facts.OfSales(db, scope, part.Population, narrowedTo, columns, planner.EmptyColumnsOf(part.Population));
    }
}
