using System.Threading.Channels;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Storing;

/// <summary>Streams a file into an import's transaction. Its lines are checked on one thread while they are written on another.</summary>
internal sealed class FileWriter(ImportRun run, SaleFeed feed, FeedContent content)
{
    private const int BatchesInFlight = 4;

    private readonly Channel<Batch> _empty = Channel.CreateUnbounded<Batch>();
    private readonly Channel<(Batch Batch, ImportProgress Progress)> _filled = Channel.CreateUnbounded<(Batch, ImportProgress)>();

    /// <summary>Writes whatever a batch's sales refer to.</summary>
    public Func<Batch, Task> Prepare { get; init; } = _ => Task.CompletedTask;

    /// <summary>The settings that choose each line's store and date. With none, the file is not recognised if it comes again.</summary>
    public string? Placement { get; init; }

    public async Task<StoredFile> WriteAsync()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        using var line = new FeedLine(content, feed.Fields, feed.Settings, feed.FillDown, stop.Token);
        ImportRecord record = NewRecord(line);
        record.Id = await run.Writer.AddAsync(record).ConfigureAwait(false);

        using var checker = new SaleChecker(feed, line, record.Id, run.Options.Rules, run.RejectsAllowed);
        Task checking = Task.Run(() => CheckAsync(checker, line, stop.Token), CancellationToken.None);
        try
        {
            await WriteBatchesAsync().ConfigureAwait(false);
            await checking.ConfigureAwait(false);
        }
        finally
        {
            // The file must not be closed under the other thread.
            await stop.CancelAsync().ConfigureAwait(false);
            await checking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        record.FirstDate = checker.Coverage.First;
        record.LastDate = checker.Coverage.Last;
        record.Currency = feed.Currency;
        record.ClockMinutes = feed.ClockMinutes;
        record.Rejected = line.Counts.Rejected;
        if (record.Rejected > 0)
        {
            await ForgetUnsavedStoresAsync(record.Id).ConfigureAwait(false);
        }

        return new(record, line.Counts, checker.Coverage, checker.HasIds, TakingsByStore(checker.Coverage));
    }

    private ImportRecord NewRecord(FeedLine line) => new()
    {
        Source = feed.Source,
        FileName = content.Name,
        ImportedAt = run.StartedAt,
        Header = line.Records.Header,
        Mapping = run.Reading?.Memory?.ToString(),
        Kind = run.Kind,
        Placement = Placement,
        ContentHash = Placement is null ? null : HashOf(line.Records.Sheet),
    };

    // Another sheet of a workbook holds other sales, and so does an undated file that is given another date.
    private string HashOf(string? sheet)
    {
        string? chosenSheet = content.Sheets.Count > 1 ? sheet : null;
        string? givenDate = feed.Date is { } date ? Invariant($"{date:O}") : null;
        string?[] parts = [content.Hash(), chosenSheet, givenDate];
        return string.Join(' ', parts.OfType<string>());
    }

    private async Task CheckAsync(SaleChecker checker, FeedLine line, CancellationToken stop)
    {
        try
        {
            bool hasMore = true;
            for (int made = 0; hasMore; made++)
            {
                Batch batch = made < BatchesInFlight ? new() : await _empty.Reader.ReadAsync(stop).ConfigureAwait(false);
                hasMore = checker.Fill(batch);
                var progress = new ImportProgress(content.Name, line.Counts.Read, hasMore ? line.Records.Fraction : 1);
                _filled.Writer.TryWrite((batch, progress));
            }
        }
        finally
        {
            _filled.Writer.Complete();
        }
    }

    private async Task WriteBatchesAsync()
    {
        await foreach ((Batch batch, ImportProgress progress) in _filled.Reader.ReadAllAsync(run.CancellationToken).ConfigureAwait(false))
        {
            await Prepare(batch).ConfigureAwait(false);
            await run.Writer.AddAsync(batch.Sales.AsMemory(0, batch.Count)).ConfigureAwait(false);
            await run.Writer.AddAsync(batch.Rejects).ConfigureAwait(false);
            _empty.Writer.TryWrite(batch);
            run.Progress?.Report(progress);
        }
    }

    // A store that only rejected lines name is never saved, and its id may go to another.
    private Task<int> ForgetUnsavedStoresAsync(int importId)
    {
        IQueryable<Store> stores = run.Db.Stores;
        return run.Db.RejectedLines
            .Where(line => line.ImportId == importId && line.StoreId != null && !stores.Any(store => store.Id == line.StoreId))
            .ExecuteUpdateAsync(set => set.SetProperty(line => line.StoreId, (int?)null), run.CancellationToken);
    }

    private List<KeyValuePair<string, decimal>> TakingsByStore(Coverage coverage) =>
    [
        .. coverage.DaysWithSales.AggregateBy(day => feed.StoreName(day.StoreId), 0m, (sum, day) => sum + coverage.SalesOn(day).Revenue),
    ];
}
