namespace Sales.Data.Querying;

/// <summary>Puts a <see cref="PeriodReport"/> together from ordinary queries.</summary>
internal static class PeriodReporter
{
    public static async Task<PeriodReport?> ReportAsync(
        SalesDbContext db, DateOnly? from, DateOnly? to, CancellationToken cancellationToken)
    {
        List<DateRange> imported = await db.Imports
            .Where(import => import.UndoneAt == null && import.FirstDate != null && import.LastDate != null)
            .Select(import => new DateRange(import.FirstDate!.Value, import.LastDate!.Value)).ToListAsync(cancellationToken)
            .ConfigureAwait(false);
        DateRange extent = (await Planner.LoadAsync(db, useSummaries: false, cancellationToken).ConfigureAwait(false)).Extent;
        DateRange[] known = [.. imported.Append(extent).Where(dates => dates.Length > 0)];
        if (known is [] && (from is null || to is null))
        {
            return null;
        }

        DateOnly first = from ?? known.Select(dates => dates.First).Append(to ?? DateOnly.MaxValue).Min();
        DateOnly last = to ?? known.Select(dates => dates.Last).Append(first).Max();

        SalesFilter period = SalesQuery.OfSales().Starting(first).Finishing(last).Filter;
        return new(
            first,
            last,
            await db.CurrencyAsync(cancellationToken).ConfigureAwait(false),
            (await RunAsync(SalesQuery.Of(Measure.Count, Measure.Revenue, Measure.Discount, Measure.Refunds, Measure.Margin))
                .ConfigureAwait(false))[0],
            await RunAsync(SalesQuery.Of(Measure.Units, Measure.Revenue).By(Dimension.Sku).WithLatestNames()
                .OrderByDescending(Measure.Revenue).Top(10, withOther: false)).ConfigureAwait(false),
            await RunAsync(SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store).OrderByDescending(Measure.Revenue))
                .ConfigureAwait(false),
            await db.RejectedLinesBetween(first, last).LongCountAsync(cancellationToken).ConfigureAwait(false),
            await db.DatesWithNoImportAsync(first, last, cancellationToken).ConfigureAwait(false))
        {
            Notices = await Notices.AboutAsync(db, period, cancellationToken).ConfigureAwait(false),
        };

        Task<SalesTable> RunAsync(SalesQuery query) => query.WithFilter(period).WithoutNotices().RunAsync(db, cancellationToken);
    }
}
