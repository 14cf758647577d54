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
        day.Sum(sale => Exact.Of(sale.Cost ?? 0)));

    public CopyResult Whole => whole;

    private Dictionary<DateOnly, Day> Days => days;

    public static async Task<DatabaseTotals> TakeAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        List<Day> days = await db.Sales.GroupBy(sale => sale.BusinessDate).Select(Exact.For(db, Totals)).ToListAsync(cancellationToken)
            .ConfigureAwait(false);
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
    public string? DifferenceFrom(DatabaseTotals other) =>
        days.Keys.Union(other.Days.Keys).Order()
            .Where(date => days.GetValueOrDefault(date) != other.Days.GetValueOrDefault(date))
            .Select(date => Invariant($"the sales of {date:O}")).FirstOrDefault()
        ?? (whole.Stores != other.Whole.Stores ? "the number of stores"
            : whole.Products != other.Whole.Products ? "the number of products"
            : whole.Imports != other.Whole.Imports ? "the number of imports"
            : whole.RejectedLines != other.Whole.RejectedLines ? "the number of rejected lines"
            : null);

    internal sealed record Day(DateOnly Date, long Count, long Units, long Revenue, long ListValue, long Cost);
}
