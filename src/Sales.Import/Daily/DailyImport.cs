using Microsoft.Extensions.Logging;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Settling;
using Sales.Import.Storing;
using Sales.Import.Values;

namespace Sales.Import.Daily;

/// <summary>One import of some or all of a day's files. The database stands in for a list of prices or stores that is left out.</summary>
internal sealed class DailyImport(
    SalesDbContext db, DateOnly date, ImportOptions? options, IProgress<ImportProgress>? progress, CancellationToken cancellationToken)
{
    public const string Currency = "GBP";

    private readonly ImportRun _run = new(db ?? throw new ArgumentNullException(nameof(db)), options ?? new(), progress, cancellationToken);
    private readonly PriceList _prices = new(date);
    private readonly StoreList _stores = new(date);

    private Notation.Settings Settings => new(_run.Options.DecimalMark, _run.Options.DateOrder, HasDefaults: true);

    public async Task<ImportReport> RunAsync(
        ILogger? logger, FeedFile? products = null, FeedFile? stores = null, FeedFile? salesOne = null, FeedFile? salesTwo = null)
    {
        if (_run.Kind is ImportKind.Append or ImportKind.Mend)
        {
            throw new SalesImportException("The daily feeds cannot be appended to. Replace the day.");
        }

        Years.Require(date);

        // Every file is fetched and decoded before the database is locked.
        using FeedContent? productFile = await OpenAsync(products).ConfigureAwait(false);
        using FeedContent? storeFile = await OpenAsync(stores).ConfigureAwait(false);
        using FeedContent? salesOneFile = await OpenAsync(salesOne).ConfigureAwait(false);
        using FeedContent? salesTwoFile = await OpenAsync(salesTwo).ConfigureAwait(false);
        ReadLists(productFile, storeFile);

        var day = new TradingDay(date, new(_run.Options.TimeZone ?? ZoneClock.DefaultZone), _prices, _stores, Settings);
        List<(SaleFeed, FeedContent)> sales = [];
        if (salesOneFile is not null)
        {
            sales.Add((new SalesOneFeed(day), salesOneFile));
        }

        if (salesTwoFile is not null)
        {
            sales.Add((new SalesTwoFeed(day), salesTwoFile));
        }

        return await _run.ExecuteAsync(date, logger, () => WriteAsync(sales, hasPrices: productFile is not null)).ConfigureAwait(false);
    }

    private async Task<FeedContent?> OpenAsync(FeedFile? file) =>
        file is null ? null : await FeedContent.OpenAsync(file, cancellationToken).ConfigureAwait(false);

    // A fault in either list would reject sales that are sound, so none is allowed.
    private void ReadLists(FeedContent? products, FeedContent? stores)
    {
        LineCounts[] lists = [.. Read(products, PriceList.Fields, _prices.Read), .. Read(stores, StoreList.Fields, _stores.Read)];
        if (lists.Any(list => list.Rejected > 0))
        {
            throw LineCounts.Refusal(lists, $"Mend the lines. Prices and stores must be sound, whatever {Setting.MaxRejects} allows.");
        }

        _run.Warnings.AddRange(lists.SelectMany(list => list.Warnings));
        _run.LoneFile = lists.FirstOrDefault();
    }

    private LineCounts[] Read(FeedContent? content, IReadOnlyList<Field> fields, Action<FeedLine> read)
    {
        if (content is null)
        {
            return [];
        }

        using var line = new FeedLine(content, fields, Settings, fillDown: null, cancellationToken);
        line.ReadEach(read);
        progress?.Report(new(content.Name, line.Counts.Read, 1));
        return [line.Counts];
    }

    private async Task WriteAsync(List<(SaleFeed Feed, FeedContent Content)> sales, bool hasPrices)
    {
        if (hasPrices)
        {
            await _prices.SaveAsync(_run).ConfigureAwait(false);
        }
        else
        {
            await _prices.LoadAsync(_run).ConfigureAwait(false);
        }

        await _stores.SaveIfAnyIsNewAsync(_run).ConfigureAwait(false);
        if (sales.Count > 0)
        {
            await WriteSalesAsync(sales).ConfigureAwait(false);
        }

        await _prices.RemoveUnlistedAsync(_run).ConfigureAwait(false);
        await _stores.SaveIfChangedAsync(_run).ConfigureAwait(false);
    }

    private async Task WriteSalesAsync(List<(SaleFeed Feed, FeedContent Content)> sales)
    {
        bool isDayOfPythonTool = await IsDayOfPythonToolAsync().ConfigureAwait(false);
        if (isDayOfPythonTool && sales.Count == 1)
        {
            throw new SalesImportException(
                $"The Python tool stored {date:O} with nothing to tell its two sources apart.", "Import the day's four files together.");
        }

        await WarnOfStraysAsync().ConfigureAwait(false);
        foreach ((SaleFeed feed, FeedContent content) in sales)
        {
            await _run.WriteAsync(new(_run, feed, content)).ConfigureAwait(false);
        }

        _run.RequireFewRejects();
        if (isDayOfPythonTool)
        {
            string[] sources = [DailySources.One, DailySources.Two, DailySources.PythonTool];
            var together = new Claim(_run, _run.Files, _stores.NameOf) { Sources = sources, IsForEveryStore = true };
            await _run.SettleAsync(together).ConfigureAwait(false);
            return;
        }

        foreach (StoredFile file in _run.Files)
        {
            await _run.SettleAsync(new Claim(_run, [file], _stores.NameOf) { IsForEveryStore = true }).ConfigureAwait(false);
        }
    }

    private Task<bool> IsDayOfPythonToolAsync()
    {
        DateOnly day = date;
        return _run.Db.Imports.AnyAsync(
            import => import.Source == DailySources.PythonTool && import.FirstDate == day && !import.IsReplaced, cancellationToken);
    }

    // Sales that no import stored may be corrections made by hand, so they are neither compared nor replaced.
    private async Task WarnOfStraysAsync()
    {
        DateOnly day = date;
        int strays = await _run.Db.Sales.CountAsync(
            sale => sale.BusinessDate == day && sale.StoreId >= 0 && sale.Import!.Source == null, cancellationToken).ConfigureAwait(false);
        if (strays > 0)
        {
            _run.Warnings.Add(
                $"{date:O} also has {Wording.Count(strays, "sale")} that no import accounts for. If the Python tool or another " +
                "program stored the same sales, they now count twice: delete those whose ImportId is null or not in Imports.");
        }
    }
}
