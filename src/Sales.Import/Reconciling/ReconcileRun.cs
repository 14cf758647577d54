namespace Sales.Import.Reconciling;

/// <summary>A store's business date. The store is null where all the stores are compared together.</summary>
internal readonly record struct DayKey(DateOnly Date, string? Store);

/// <summary>Sets the days of a till's report beside the stored ones.</summary>
internal sealed class ReconcileRun(SalesDbContext db, ReconcileOptions options, CancellationToken cancellationToken)
{
    private readonly List<string> _warnings = [];

    public async Task<Reconciliation> RunAsync(ReportTable table)
    {
        SalesQuery sales = SalesQuery.Of(Measure.Count, Measure.Revenue, Measure.Tax, Measure.Refunds, Measure.Discount)
            .Unrounded().WithoutNotices();
        if (options.Source is { } source)
        {
            await RequireSourceAsync(source).ConfigureAwait(false);
            sales = sales.WithSources(source);
        }

        SalesTable names = await sales.By(Dimension.Store).RunAsync(db, cancellationToken).ConfigureAwait(false);
        SalesTable dates = await sales.By(Dimension.Day).RunAsync(db, cancellationToken).ConfigureAwait(false);
        List<Store> known = await db.Stores.AsNoTracking().ToListAsync(cancellationToken).ConfigureAwait(false);
        var stores = new ReportStores([.. names.Select(row => row.Store)], known);

        var totals = new TillTotals(table, options, stores, dates.Select(row => row.Day!.Value).ToHashSet());
        List<TillRow> reported = WithStoredNames(totals.Read(), stores);
        (DateOnly first, DateOnly last) = DatesToCompare(reported, table.FileName);
        ILookup<DayKey, TillRow> till = reported.Where(row => row.Date >= first && row.Date <= last)
            .ToLookup(row => new DayKey(row.Date, row.Store));

        string[] compared = [.. reported.Select(row => row.Store).OfType<string>().Distinct()];
        var stored = new StoredDays(db, sales.Starting(first).Finishing(last), compared, cancellationToken);
        WarnOfStoresLeftOut(compared, stores);

        int digits = Currencies.DigitsOf(await db.CurrencyAsync(cancellationToken).ConfigureAwait(false));
        List<ReconciledDay> days = await new Differences(till, stored, digits).ExplainAsync().ConfigureAwait(false);
        return new(totals.DateColumn, totals.StoreColumn, days, _warnings);
    }

    private async Task RequireSourceAsync(string source)
    {
        List<string> sources = await db.Imports.Select(import => import.Source).Distinct()
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        if (!sources.Contains(source))
        {
            string known = string.Join(", ", sources.Order(StringComparer.Ordinal).Select(Wording.Quote));
            throw new SalesException($"No source is named {Wording.Quote(source)}.", $"The database has: {known}.");
        }
    }

    private List<TillRow> WithStoredNames(List<TillRow> rows, ReportStores stores)
    {
        string[] written = [.. rows.Select(row => row.Store).OfType<string>().Distinct()];
        string[] unknown = Array.FindAll(written, name => stores.Find(name) is null);
        bool namesNoStoredStore = unknown.Length == written.Length;
        if (options.Store is { } chosen)
        {
            string only = stores.Find(chosen) ?? throw new SalesException(stores.NoSuchStore(chosen));
            bool isAllForIt = namesNoStoredStore && written.Length <= 1;
            return [.. rows.Where(row => isAllForIt || stores.Find(row.Store!) == only).Select(row => row with { Store = only })];
        }

        // An export without a column of stores is stored under a name that the till does not know.
        if (written.Length > 0 && namesNoStoredStore && stores.All is [var single])
        {
            _warnings.Add($"The report does not name the database's one store, {Wording.Quote(single)}, so all its rows are taken for it.");
            return [.. rows.Select(row => row with { Store = single })];
        }

        _warnings.AddRange(unknown.Select(stores.NoSuchStore));
        return [.. rows.Select(row => row.Store is null ? row : row with { Store = stores.Find(row.Store) ?? row.Store })];
    }

    private (DateOnly First, DateOnly Last) DatesToCompare(List<TillRow> rows, string fileName)
    {
        if (rows.Count == 0)
        {
            throw new SalesImportException($"{fileName} has no day to compare.", "Export the report by day, for the same stores.");
        }

        DateOnly reportStart = rows.Min(row => row.Date);
        DateOnly reportEnd = rows.Max(row => row.Date);
        DateOnly first = options.From ?? reportStart;
        DateOnly last = options.To ?? reportEnd;
        if (!rows.Exists(row => row.Date >= first && row.Date <= last))
        {
            throw new SalesImportException(
                $"{fileName} runs from {reportStart:O} to {reportEnd:O}, and has no day among the dates asked for.",
                "Ask for other dates.");
        }

        return (first, last);
    }

    private void WarnOfStoresLeftOut(string[] compared, ReportStores stores)
    {
        string[] leftOut = [.. stores.All.Except(compared)];
        if (options.Store is null && compared.Length > 0 && leftOut.Length > 0)
        {
            _warnings.Add($"Not compared, as the report does not name them:{Wording.Lines(leftOut, leftOut.Length)}");
        }
    }
}
