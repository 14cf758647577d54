using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Querying;

/// <summary>The dates that one statement reads: rows of a summary at one grain, or with no summary a run of the sales.</summary>
internal sealed record PlanPart(SummaryTable? Summary, Grain Grain, IReadOnlyList<DateRange> Dates)
{
    public string Table => Summary?.Name ?? nameof(SalesDbContext.Sales);

    /// <summary>The dates in words, such as "2 months in 2024-01-01 to 2024-02-29".</summary>
    public string Describe() => Summary is null
        ? Dates[0].ToString()
        : FormattableString.Invariant(
            $"{Dates.Count} {Grain.ToString().ToLowerInvariant()}{(Dates is [_] ? "" : "s")} in {Dates[0] with { Last = Dates[^1].Last }}");
}

/// <summary>Picks the smallest summary that can answer, takes its coarsest rows that fit, and leaves other dates to the sales.</summary>
/// <param name="extent">The dates from the first sale to the last.</param>
/// <param name="staleDates">The dates whose summaries cannot be trusted, or null if none can.</param>
internal sealed class Planner(DateRange extent, IReadOnlyList<DateOnly>? staleDates)
{
    // With more scraps than this, one pass over the sales is as quick.
    private const int MostRunsOfSales = 12;

    public DateRange Extent => extent;

    public static async Task<Planner> LoadAsync(SalesDbContext db, bool useSummaries, CancellationToken cancellationToken)
    {
        // Two statements, as SQLite reads only a lone MIN or MAX from the index, and Citus refuses either as a subquery of the other.
        if (await db.Sales.MinAsync(sale => (DateOnly?)sale.BusinessDate, cancellationToken).ConfigureAwait(false) is not { } first
            || await db.Sales.MaxAsync(sale => (DateOnly?)sale.BusinessDate, cancellationToken).ConfigureAwait(false) is not { } last)
        {
            return new(DateRange.None, null);
        }

        List<DateOnly>? stale = useSummaries && await db.Provider.MarksStaleDaysAsync(db, cancellationToken).ConfigureAwait(false)
            ? await db.StaleDays.Select(day => day.BusinessDate).Distinct().ToListAsync(cancellationToken).ConfigureAwait(false)
            : null;
        return new(new(first, last), stale);
    }

    public IReadOnlyList<PlanPart> Plan(DateRange dates, Scope scope, Grouping grouping)
    {
        PlanPart[] fromSales = dates.Length == 0 ? [] : [new(null, Grain.Day, [dates])];
        HashSet<string> needs = [.. scope.Members, .. grouping.Members];
        if (staleDates is null || scope.Filter.DiscountedOnly || SmallestFor(needs) is not { } summary)
        {
            return fromSales;
        }

        // A weekday, a name and a category all belong to a single day.
        bool needsDays = scope.Filter.Weekdays is not null
            || needs.Overlaps([nameof(FactKey.Weekday), nameof(FactKey.Product), nameof(FactKey.Category)]);
        Dictionary<Grain, List<DateRange>> rows = [];
        List<DateRange> sales = [];
        for (int next = dates.First.DayNumber; next <= dates.Last.DayNumber;)
        {
            DateOnly date = DateOnly.FromDayNumber(next);
            Grain grain = needsDays ? Grain.Day : summary.Coarsest;
            while (grain >= summary.Finest && !Fits(grain, date, dates, grouping.Timeline))
            {
                grain--;
            }

            if (grain >= summary.Finest)
            {
                rows.TryAdd(grain, []);
                rows[grain].Add(Span(grain, date));
                next = grain.EndOf(date).DayNumber + 1;
            }
            else
            {
                Extend(sales, date);
                next++;
            }
        }

        return sales.Count > MostRunsOfSales ? fromSales :
        [
            .. rows.Select(part => new PlanPart(summary, part.Key, part.Value)),
            .. sales.Select(run => new PlanPart(null, Grain.Day, [run])),
        ];
    }

    private static SummaryTable? SmallestFor(HashSet<string> needs) => needs.Overlaps([nameof(Fact.Source), nameof(Fact.Hour)])
        ? null
        : SummaryTable.All.FirstOrDefault(table =>
            (table.HasStore || !needs.Contains(nameof(Fact.StoreId)))
            && (table.HasStaff || !needs.Contains(nameof(Fact.StaffId)))
            && (table.HasSku || !needs.Overlaps([nameof(Fact.Sku), nameof(Fact.Product), nameof(Fact.Category)])));

    private static DateRange Span(Grain grain, DateOnly date) => new(grain.StartOf(date), grain.EndOf(date));

    private static void Extend(List<DateRange> runs, DateOnly date)
    {
        if (runs is [.., var run] && run.Last.DayNumber + 1 == date.DayNumber)
        {
            runs[^1] = run with { Last = date };
        }
        else
        {
            runs.Add(new(date, date));
        }
    }

    // A row may reach past the dates asked for, so long as no sales lie there.
    private bool Fits(Grain grain, DateOnly date, DateRange dates, Timeline timeline)
    {
        DateRange span = Span(grain, date);
        DateRange held = span.Within(extent);
        return held.First == date && held.Last <= dates.Last
            && (grain == Grain.Day || timeline.IsUncut(held))
            && !staleDates!.Any(span.Contains);
    }
}
