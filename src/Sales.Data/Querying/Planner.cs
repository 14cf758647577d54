using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Querying;

/// <summary>Covers some dates with the coarsest summary rows that can answer, and leaves the other dates to the sales.</summary>
internal sealed class Planner
{
    // With more scraps than this, one pass over the sales is as quick.
    private const int MostRunsOfSales = 12;

    private const FactColumns OfProduct =
        FactColumns.Sku | FactColumns.NameId | FactColumns.CategoryId | FactColumns.DayName | FactColumns.DayCategory;

    private static readonly Grain[] CoarsestFirst = [Grain.AllTime, Grain.Year, Grain.Month, Grain.Day];

    private readonly SalesDbContext _db;
    private readonly CancellationToken _cancellationToken;

    // The dates whose summaries cannot be trusted, or null if none can.
    private readonly SortedSet<DateOnly>? _staleDates;
    private List<Population>? _populations;

    private Planner(SalesDbContext db, DateRange extent, SortedSet<DateOnly>? staleDates, CancellationToken cancellationToken)
    {
        _db = db;
        Extent = extent;
        _staleDates = staleDates;
        _cancellationToken = cancellationToken;
    }

    /// <summary>The dates from the first sale to the last.</summary>
    public DateRange Extent { get; }

    public static async Task<Planner> LoadAsync(SalesDbContext db, bool useSummaries, CancellationToken cancellationToken)
    {
        // Two statements, as SQLite reads only a lone MIN or MAX from the index, and Citus refuses either as a subquery of the other.
        if (await db.Sales.MinAsync(sale => (DateOnly?)sale.BusinessDate, cancellationToken).ConfigureAwait(false) is not { } first
            || await db.Sales.MaxAsync(sale => (DateOnly?)sale.BusinessDate, cancellationToken).ConfigureAwait(false) is not { } last)
        {
            return new(db, DateRange.None, null, cancellationToken);
        }

        SortedSet<DateOnly>? stale = null;
        if (useSummaries && await db.Provider.MarksStaleDaysAsync(db, cancellationToken).ConfigureAwait(false))
        {
            stale = [.. await db.StaleDays.Select(day => day.BusinessDate).Distinct().ToListAsync(cancellationToken).ConfigureAwait(false)];
        }

        return new(db, new(first, last), stale, cancellationToken);
    }

    public async Task<List<PlanPart>> PlanSalesAsync(DateRange dates, Scope scope, Grouping grouping)
    {
        FactColumns needed = scope.Columns | grouping.Columns;
        if (_staleDates is null || (needed & (OfProduct | FactColumns.StaffId)) == FactColumns.None)
        {
            return Plan(Population.All, dates, scope, grouping);
        }

        // Sales with labels of their own and sales without have different summaries by product and by staff.
        _populations ??= await FindPopulationsAsync(_staleDates).ConfigureAwait(false);
        if (_populations.Count > 1 && (needed & OfProduct) == FactColumns.None)
        {
            return Plan(Population.All, dates, scope, grouping);
        }

        List<PlanPart> parts = [.. _populations.SelectMany(population => Plan(population, dates, scope, grouping))];
        bool readsSalesTwice = parts is [{ Summary: null } first, { Summary: null } second] && first.Dates[0] == second.Dates[0];
        return readsSalesTwice ? [new(Population.All, dates)] : parts;
    }

    /// <summary>The columns that are empty throughout a population, as far as the plans so far have shown.</summary>
    public FactColumns EmptyColumnsOf(Population population) =>
        population == Population.Receipts && _populations is [var only] ? only.EmptyColumns() : population.EmptyColumns();

    public List<PlanPart> PlanReceipts(DateRange dates, Scope scope, Grouping grouping) =>
        Plan(Population.Receipts, dates, scope, grouping);

    private static DateRange Span(Grain grain, DateOnly date) => new(grain.StartOf(date), grain.EndOf(date));

    // A summary of all the sales serves for a population that is the only one.
    private bool Holds(SummaryTable table, Population population) =>
        table.Population == population || (table.Population == Population.All && _populations is [var only] && only == population);

    /// <summary>The smallest summary that can answer at each grain, coarsest first.</summary>
    private Choice[] ChoicesFor(Population population, FactColumns needed) =>
    [
        .. from grain in CoarsestFirst
           let table = SummaryTable.All.FirstOrDefault(table => Holds(table, population) && table.Answers(needed, grain))
           where table is not null
           select new Choice(table, grain),
    ];

    private List<PlanPart> Plan(Population population, DateRange dates, Scope scope, Grouping grouping)
    {
        List<PlanPart> fromSales = dates.Length == 0 ? [] : [new(population, dates)];
        FactColumns needed = (scope.Columns | grouping.Columns) & ~population.EmptyColumns();
        Choice[] choices = ChoicesFor(population, needed);
        if (_staleDates is null || choices is [])
        {
            return fromSales;
        }

        SortedSet<DateOnly> changes = [.. scope.Changes];
        List<DateOnly> leftOver = [];
        int next = dates.First.DayNumber;
        while (next <= dates.Last.DayNumber)
        {
            DateOnly date = DateOnly.FromDayNumber(next);
            if (Array.Find(choices, choice => Fits(choice.Grain, date)) is { } choice)
            {
                choice.Rows.Add(Span(choice.Grain, date));
                next = choice.Grain.EndOf(date).DayNumber + 1;
            }
            else
            {
                leftOver.Add(date);
                next++;
            }
        }

        List<DateRange> runs = DateRange.RunsOf(leftOver);
        if (runs.Count > MostRunsOfSales)
        {
            return fromSales;
        }

        return
        [
            .. choices.Where(choice => choice.Rows is not [])
                .Select(choice => new PlanPart(population, choice.Table, choice.Grain, choice.Rows)),
            .. runs.Select(run => new PlanPart(population, run)),
        ];

        // A row may reach past the dates asked for, so long as no sales lie there.
        bool Fits(Grain grain, DateOnly date)
        {
            if (grain == Grain.Day)
            {
                return !_staleDates.Contains(date);
            }

            DateRange span = Span(grain, date);
            DateRange held = span.Within(Extent);
            return held.First == date
                && held.Last <= dates.Last
                && grouping.Timeline.IsUncut(held)
                && changes.GetViewBetween(span.First.AddDays(1), span.Last).Count == 0
                && _staleDates.GetViewBetween(span.First, span.Last).Count == 0;
        }
    }

    private async Task<List<Population>> FindPopulationsAsync(SortedSet<DateOnly> staleDates)
    {
        List<Population> found = [];
        foreach (Population population in new[] { Population.Labelled, Population.Unlabelled })
        {
            if (await HasSalesAsync(population, staleDates).ConfigureAwait(false))
            {
                found.Add(population);
            }
        }

        return found;
    }

    private async Task<bool> HasSalesAsync(Population population, SortedSet<DateOnly> staleDates)
    {
        if (await _db.Summaries(SummaryTable.Of(population)).AnyAsync(_cancellationToken).ConfigureAwait(false))
        {
            return true;
        }

        if (staleDates.Count == 0)
        {
            return false;
        }

        IQueryable<Sale> unsummarised = _db.Sales.In(population).WhereIn(sale => sale.BusinessDate, staleDates);
        return await unsummarised.AnyAsync(_cancellationToken).ConfigureAwait(false);
    }

    private sealed record Choice(SummaryTable Table, Grain Grain)
    {
        public List<DateRange> Rows { get; } = [];
    }
}
