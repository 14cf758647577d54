using Sales.Web.Api;
using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>What every page starts from: the dates and filters in force, and the few facts that its frame shows.</summary>
/// <param name="Request">The request.</param>
/// <param name="Link">The page's address with its dates spelt out, and nothing but filters.</param>
/// <param name="Filter">The sales that the page is about.</param>
/// <param name="Held">The dates from the database's first sale to its last.</param>
/// <param name="Currency">The database's currency, if an import has named one.</param>
/// <param name="StoreNames">The stores to choose from.</param>
internal sealed record View(
    SalesRequest Request, Link Link, SalesFilter Filter, Period Held, string? Currency, IReadOnlyList<string> StoreNames)
{
    private const int DaysAtFirst = 7;

    public SalesDbContext Db => Request.Db;

    public CancellationToken Cancellation => Request.Cancellation;

    public DateOnly First => Filter.From!.Value;

    public DateOnly Last => Filter.To!.Value;

    public int Days => Last.DayNumber - First.DayNumber + 1;

    /// <summary>One day is set beside the same weekday, as a Monday says little about a Sunday.</summary>
    public Baseline Baseline => Days == 1 ? Baseline.PreviousByWeekday : Baseline.Previous;

    /// <summary>The page's own address: <see cref="Link"/>, with whatever else chooses what it shows.</summary>
    public Link Here => Request.Text(BreakdownPage.By.Name) is { } facet ? Link.With(BreakdownPage.By.Name, facet) : Link;

    /// <summary>The list of the sales that the page is about.</summary>
    public Link Sales => Link.At(SalesPage.Path);

    /// <returns>The view, or null if the database has no sales.</returns>
    public static async Task<View?> LoadAsync(SalesRequest request)
    {
        SaleListQuery asked = request.Arguments.ToSaleList();
        IQueryable<DateOnly?> dates = request.Db.Sales.Select(sale => (DateOnly?)sale.BusinessDate);
        if (await dates.MinAsync(request.Cancellation) is not { } earliest || await dates.MaxAsync(request.Cancellation) is not { } latest)
        {
            return null;
        }

        RequireInCalendar(request, "from", asked.Filter.From);
        RequireInCalendar(request, "to", asked.Filter.To);
        (DateOnly first, DateOnly last) = (asked.Filter.From, asked.Filter.To) switch
        {
            ({ } from, { } to) => (from, to),
            ({ } from, null) => (from, Later(from, latest)),
            (null, { } to) => (Earlier(to, earliest), to),
            (null, null) => (DateOnly.FromDayNumber(Math.Max(earliest.DayNumber, latest.DayNumber - DaysAtFirst + 1)), latest),
        };
        List<string> stores = await request.Db.Stores.Select(store => store.Name).Distinct().ToListAsync(request.Cancellation);
        return new(
            request,
            request.Link.Where(pair => IsKept(pair.Name)).Between(first, last),
            asked.Starting(first).Finishing(last).Filter,
            new(earliest, latest, Words.Dates(earliest, latest)),
            await request.Db.CurrencyAsync(request.Cancellation),
            [.. stores.Order(StringComparer.OrdinalIgnoreCase)]);
    }

    public Task<SalesTable> RunAsync(SalesQuery query) => query.WithFilter(Filter).WithoutNotices().RunAsync(Db, Cancellation);

    /// <summary>A link that saves a query of the page's sales as a workbook.</summary>
    public Html Download(string by, string measures, string? order = null)
    {
        Link query = Link.At(SalesApi.QueryPath).With("by", by).With("measures", measures).With("format", "xlsx");
        if (order is not null)
        {
            query = query.With("order", order);
        }

        if (by == "sku")
        {
            query = query.With("latest-names", "true");
        }

        return $"""<a href="{query}" aria-label="Download workbook by {by}">Download workbook</a>""";
    }

    public string Money(decimal? amount) => Words.Money(amount, Currency);

    private static void RequireInCalendar(SalesRequest request, string parameter, DateOnly? date)
    {
        if (date is not null && !SalesCalendar.Covers(date.Value))
        {
            throw request.Bad(parameter, $"a date in {SalesCalendar.Years}");
        }
    }

    private static DateOnly Earlier(DateOnly one, DateOnly other) => one < other ? one : other;

    private static DateOnly Later(DateOnly one, DateOnly other) => one > other ? one : other;

    // A relative period has been turned into dates, which take its place in the address.
    private static bool IsKept(string parameter) =>
        parameter is not ("period" or "as-of") && QueryParameter.Filters.Any(filter => filter.Name == parameter);
}
