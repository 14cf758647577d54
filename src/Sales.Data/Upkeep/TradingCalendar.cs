using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>The dates that an import covers.</summary>
/// <param name="Dates">The dates.</param>
/// <param name="IsEmpty">Whether its file had no line for them, which says that nothing was sold.</param>
/// <param name="ImportedAt">When it was imported.</param>
internal sealed record Coverage(DateRange Dates, bool IsEmpty, DateTime ImportedAt);

/// <summary>The days on which each store has sales, and what else is known of the days on which it has none. Immutable.</summary>
internal sealed class TradingCalendar
{
    // A database whose latest sales were this fresh when they were imported is being kept up to date.
    private const int FreshDays = 14;

    private readonly IReadOnlyList<Coverage> _imports;
    private readonly HashSet<DateOnly> _datesWithSales;
    private readonly bool _isKeptUpToDate;

    public TradingCalendar(IReadOnlyList<StoreDays> stores, IReadOnlyList<Coverage> imports, string? currency)
    {
        Stores = stores;
        Holidays = new(currency);
        _imports = imports;
        _datesWithSales = [.. stores.SelectMany(store => store.Dates)];
        Extent = stores.Count == 0 ? DateRange.None : new(_datesWithSales.Min(), _datesWithSales.Max());
        _isKeptUpToDate = imports.Any(import =>
            import.Dates.Contains(Extent.Last) && DateOnly.FromDateTime(import.ImportedAt).DayNumber - Extent.Last.DayNumber < FreshDays);
    }

    public IReadOnlyList<StoreDays> Stores { get; }

    public Holidays Holidays { get; }

    /// <summary>The dates from the first sale to the last.</summary>
    public DateRange Extent { get; }

    public static async Task<TradingCalendar> LoadAsync(QuerySession session, DateRange dates)
    {
        SalesDbContext db = session.Db;
        CancellationToken cancellationToken = session.CancellationToken;
        StoreDays[] stores = await StoreDays.ReadAsync(session, dates).ConfigureAwait(false);
        List<Coverage> imports = await db.Imports
            .Where(import => !import.IsReplaced && import.FirstDate != null && import.LastDate != null)
            .GroupBy(import => new { import.FirstDate, import.LastDate })
            .Select(alike => new Coverage(
                new DateRange(alike.Key.FirstDate!.Value, alike.Key.LastDate!.Value),
                alike.Sum(import => import.Stored + import.Duplicates + import.Rejected) == 0,
                alike.Max(import => import.ImportedAt)))
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        return new(stores, imports, await db.CurrencyAsync(cancellationToken).ConfigureAwait(false));
    }

    /// <summary>The dates asked for whose sales should all be in by now.</summary>
    public DateRange FinishedDates(DateOnly? from, DateOnly? to, DateOnly yesterday)
    {
        bool expectsMore = _isKeptUpToDate || from > Extent.Last;
        DateOnly last = to ?? (expectsMore ? yesterday : Extent.Last);
        return new DateRange(from ?? Extent.First, last).Within(new(Extent.First, yesterday));
    }

    public bool HasSalesOn(DateOnly date) => _datesWithSales.Contains(date);

    public IEnumerable<Coverage> ImportsCovering(DateOnly date) => _imports.Where(import => import.Dates.Contains(date));
}
