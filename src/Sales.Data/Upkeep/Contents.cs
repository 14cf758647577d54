using Sales.Data.History;
using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Reads what a database holds, from its summaries where it can.</summary>
internal static class Contents
{
    public static async Task<DatabaseInfo> DescribeAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        SalesTable days = await SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store, Dimension.Day)
            .WithTotal().Unrounded().WithoutNotices().RunAsync(db, cancellationToken).ConfigureAwait(false);
        return new()
        {
            FirstDate = days.Min(row => row.Day),
            LastDate = days.Max(row => row.Day),
            Days = days.DistinctBy(row => row.Day).Count(),
            Sales = days.Total!.Count,
            Revenue = days.Total.Revenue,
            Currency = await db.CurrencyAsync(cancellationToken).ConfigureAwait(false),
            Sources = await SourcesAsync(db, cancellationToken).ConfigureAwait(false),
            Stores = [.. days.GroupBy(row => row.Store).Select(Describe)],
            Attributes = await db.AttributeNamesAsync(cancellationToken).ConfigureAwait(false),
            RejectedLines = await db.RejectedLinesBetween(DateOnly.MinValue, DateOnly.MaxValue)
                .LongCountAsync(cancellationToken).ConfigureAwait(false),
            DisplacedSales = await db.Set<DisplacedSale>().LongCountAsync(cancellationToken).ConfigureAwait(false),

            // Each format is one migration, and a database that answered the queries above has all of ours.
            // EF's list of those applied will not do, as in a shared database it can be the app's.
            Format = db.Database.GetMigrations().Count(),
            Bytes = await db.Provider.SizeAsync(db, cancellationToken).ConfigureAwait(false),
        };
    }

    /// <summary>Gives each store's latest name by its id, as a query would.</summary>
    public static async Task<Func<int, string>> StoreNamesAsync(this QuerySession session)
    {
        Field store = await session.Fields.OfAsync(Dimension.Store).ConfigureAwait(false);
        return id => store.TextOf(new Fact { StoreId = id }, session.Planner.Extent.Last);
    }

    private static StoreInfo Describe(IGrouping<string, SalesRow> days) =>
        new(days.Key, days.First().Day!.Value, days.Last().Day!.Value, days.Sum(day => day.Count), days.Sum(day => day.Revenue));

    private static Task<List<SourceInfo>> SourcesAsync(SalesDbContext db, CancellationToken cancellationToken) => db.Imports
        .Where(import => !import.IsReplaced)
        .GroupBy(import => import.Source)
        .OrderBy(source => source.Key)
        .Select(source => new SourceInfo(
            source.Key,
            source.Count(),
            source.Min(import => import.FirstDate),
            source.Max(import => import.LastDate),
            source.Max(import => import.ImportedAt)))
        .ToListAsync(cancellationToken);
}
