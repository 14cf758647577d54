namespace Sales.Data.Querying;

/// <summary>Puts a <see cref="PeriodReport"/> together from ordinary queries.</summary>
internal static class PeriodReporter
{
    private const int TopProducts = 10;

    private static readonly SalesQuery Takings =
        SalesQuery.Of(Measure.Count, Measure.Revenue, Measure.Discount, Measure.Refunds, Measure.Margin);

    private static readonly SalesQuery BestSellers = SalesQuery.Of(Measure.Units, Measure.Revenue)
        .By(Dimension.Sku).WithLatestNames().OrderByDescending(Measure.Revenue).Top(TopProducts, withOther: false);

    private static readonly SalesQuery ByStore =
        SalesQuery.Of(Measure.Count, Measure.Revenue).By(Dimension.Store).OrderByDescending(Measure.Revenue);

    public static async Task<PeriodReport?> ReportAsync(
        SalesDbContext db, DateOnly? from, DateOnly? to, CancellationToken cancellationToken)
    {
        DateRange[] known = await KnownDatesAsync(db, cancellationToken).ConfigureAwait(false);
        if (known is [] && (from is null || to is null))
        {
            return null;
        }

        // An end that is left out never passes the one that is given.
        DateOnly first = from ?? known.Select(dates => dates.First).Append(to ?? DateOnly.MaxValue).Min();
        DateOnly last = to ?? known.Select(dates => dates.Last).Append(first).Max();
        SalesFilter period = SalesQuery.OfSales().Starting(first).Finishing(last).Filter;

        string? currency = await db.CurrencyAsync(cancellationToken).ConfigureAwait(false);
        SalesTable takings = await RunAsync(Takings).ConfigureAwait(false);
        SalesTable products = await RunAsync(BestSellers).ConfigureAwait(false);
        SalesTable stores = await RunAsync(ByStore).ConfigureAwait(false);
        long rejectedLines = await db.RejectedLinesBetween(first, last).LongCountAsync(cancellationToken).ConfigureAwait(false);
        IReadOnlyList<DateOnly> datesWithNoImport = await db.DatesWithNoImportAsync(first, last, cancellationToken).ConfigureAwait(false);
        IReadOnlyList<Notice> notices = await Notices.AboutAsync(db, period, cancellationToken).ConfigureAwait(false);
        return new(first, last, currency, takings[0], products, stores, rejectedLines, datesWithNoImport) { Notices = notices };

        Task<SalesTable> RunAsync(SalesQuery query) => query.WithFilter(period).WithoutNotices().RunAsync(db, cancellationToken);
    }

    /// <summary>The dates of each import, and those from the first sale to the last.</summary>
    private static async Task<DateRange[]> KnownDatesAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        var everyDate = new DateRange(DateOnly.MinValue, DateOnly.MaxValue);
        List<DateRange> imported = await db.ImportedDatesAsync(everyDate, cancellationToken).ConfigureAwait(false);
        Planner planner = await Planner.LoadAsync(db, useSummaries: false, cancellationToken).ConfigureAwait(false);
        return [.. imported.Append(planner.Extent).Where(dates => dates.Length > 0)];
    }
}
