using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Querying;

/// <summary>The dates that one statement reads: rows of a summary at one grain, or with no summary a run of the sales.</summary>
internal sealed record PlanPart(Population Population, SummaryTable? Summary, Grain Grain, IReadOnlyList<DateRange> Dates)
{
    public PlanPart(Population population, DateRange sales)
        : this(population, null, Grain.Day, [sales])
    {
    }

    public string Table => Summary?.Name ?? nameof(SalesDbContext.Sales);

    /// <summary>The dates in words, such as "2 months in 2024-01-01 to 2024-02-29".</summary>
    public string Describe()
    {
        if (Summary is null)
        {
            return Dates[0].ToString();
        }

        if (Grain == Grain.AllTime)
        {
            return "every date";
        }

        string unit = Grain.ToString().ToLowerInvariant() + (Dates is [_] ? "" : "s");
        return FormattableString.Invariant($"{Dates.Count} {unit} in {Dates[0] with { Last = Dates[^1].Last }}");
    }
}
