using System.Linq.Expressions;
using Sales.Data.Querying;
using static System.FormattableString;

namespace Sales.Data.Copying;

/// <summary>A database's counts and totals, taken from the rows themselves and never from a summary.</summary>
internal sealed class DatabaseTotals(CopyResult whole, Dictionary<DateOnly, DatabaseTotals.Day> days)
{
    private static readonly Expression<Func<IGrouping<DateOnly, Sale>, Day>> Totals = day => new Day(
        day.Key,
        day.LongCount(),
        day.Sum(sale => Exact.Of(sale.Quantity)),
        day.Sum(sale => Exact.Of(sale.SoldFor)),
        day.Sum(sale => Exact.Of(sale.ListValue ?? sale.SoldFor)),
        day.Sum(sale => Exact.Of(sale.Cost ?? 0)),
        day.Sum(sale => Exact.Of(sale.Tax ?? 0)));

    public CopyResult Whole => whole;

    private Dictionary<DateOnly, Day> Days => days;

    public static async Task<DatabaseTotals> TakeAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        IQueryable<Day> totalsByDay = db.Sales.GroupBy(sale => sale.BusinessDate).Select(Exact.For(db, Totals));
        List<Day> days = await totalsByDay.ToListAsync(cancellationToken).ConfigureAwait(false);
        var whole = new CopyResult(
            await db.Stores.LongCountAsync(cancellationToken).ConfigureAwait(false),
            await db.Products.LongCountAsync(cancellationToken).ConfigureAwait(false),
            await db.Imports.LongCountAsync(cancellationToken).ConfigureAwait(false),
            await db.RejectedLines.LongCountAsync(cancellationToken).ConfigureAwait(false),
            days.Sum(day => day.Count),
            FixedPoint.ToDecimal(days.Sum(day => day.Revenue)));
        return new(whole, days.ToDictionary(day => day.Date));
    }

    /// <summary>Names the first thing that differs, or returns null if nothing does.</summary>
    public string? DifferenceFrom(DatabaseTotals other)
    {
        foreach (DateOnly date in days.Keys.Union(other.Days.Keys).Order())
        {
            if (days.GetValueOrDefault(date) != other.Days.GetValueOrDefault(date))
            {
                return Invariant($"the sales of {date:O}");
            }
        }

        return other.Whole switch
        {
            { Stores: var stores } when stores != whole.Stores => "the number of stores",
            { Products: var products } when products != whole.Products => "the number of products",
            { Imports: var imports } when imports != whole.Imports => "the number of imports",
            { RejectedLines: var rejected } when rejected != whole.RejectedLines => "the number of rejected lines",
            _ => null,
        };
    }

    internal sealed record Day(DateOnly Date, long Count, long Units, long Revenue, long ListValue, long Cost, long Tax);
}
