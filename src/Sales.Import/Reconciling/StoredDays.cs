namespace Sales.Import.Reconciling;

/// <summary>Reads the stored side of a reconciliation.</summary>
/// <param name="db">The database.</param>
/// <param name="sales">The sales to compare, with both dates set.</param>
/// <param name="stores">The stores to compare one by one, or none to take them all together.</param>
/// <param name="cancellationToken">Stops the queries.</param>
internal sealed class StoredDays(SalesDbContext db, SalesQuery sales, string[] stores, CancellationToken cancellationToken)
{
    /// <summary>The latest hour at which a till is taken to start its day.</summary>
    public const int LatestDayStart = 7;

    private bool IsByStore => stores.Length > 0;

    public async Task<Dictionary<DayKey, SalesRow>> FiguresAsync()
    {
        SalesTable days = await Grouped(sales, Dimension.Day).RunAsync(db, cancellationToken).ConfigureAwait(false);
        return days.ToDictionary(KeyOf);
    }

    /// <summary>The revenue of each hour after midnight, up to the morning after the last day.</summary>
    public async Task<ILookup<DayKey, SalesRow>> SmallHoursAsync()
    {
        DateOnly last = sales.Filter.To!.Value;
        SalesTable hours = await Grouped(sales, Dimension.Day, Dimension.Hour)
            .Finishing(last == DateOnly.MaxValue ? last : last.AddDays(1))
            .WithHours(Enumerable.Range(0, LatestDayStart).Cast<int?>())
            .RunAsync(db, cancellationToken).ConfigureAwait(false);
        return hours.ToLookup(KeyOf);
    }

    public async Task<StoredRejects> RejectsAsync()
    {
        List<RejectedLine> lines = await db.RejectedLinesBetween(sales.Filter.From!.Value, sales.Filter.To!.Value)
            .Include(line => line.Import).AsNoTrackingWithIdentityResolution().ToListAsync(cancellationToken).ConfigureAwait(false);
        Dictionary<int, string> storeNames = await db.Stores.AsNoTracking()
            .ToDictionaryAsync(store => store.Id, store => store.Name, cancellationToken).ConfigureAwait(false);
        return new(lines.Where(line => sales.Filter.Sources?.Contains(line.Import.Source) ?? true), storeNames);
    }

    private SalesQuery Grouped(SalesQuery query, params Dimension[] dimensions) =>
        IsByStore ? query.WithStoreNames(stores).By([.. dimensions, Dimension.Store]) : query.By(dimensions);

    private DayKey KeyOf(SalesRow row) => new(row.Day!.Value, IsByStore ? row.Store : null);
}
