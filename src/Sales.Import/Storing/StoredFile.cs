using System.Threading.Channels;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Storing;

/// <summary>A file of sales that has been checked on one thread while it was written on another.</summary>
internal sealed record StoredFile(ImportRecord Record, FileTally Tally, IReadOnlyList<(string Store, long Amount)> Takings)
{
    private const int BatchesInFlight = 4;

    /// <summary>Streams a file into the run's transaction.</summary>
    /// <param name="run">The import.</param>
    /// <param name="feed">How to read the file.</param>
    /// <param name="content">The file.</param>
    /// <param name="ledger">Decides which of its sales are new.</param>
    /// <param name="prepare">Writes whatever a batch's sales refer to.</param>
    public static async Task<StoredFile> WriteAsync(
        ImportRun run, SaleFeed feed, FeedContent content, Ledger ledger, Func<Batch, Task>? prepare)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.CancellationToken);
        using var line = new FeedLine(content, feed.Fields, feed.Settings, feed.FillDown, stop.Token);
        var record = new ImportRecord
        {
            Source = feed.Source,
            FileName = content.Name,
            ImportedAt = run.StartedAt,
            Header = line.Records.Header,

            // Alike files for different dates are different sales, so only one that dates itself is worth knowing again.
            ContentHash = feed.Date is null ? content.Hash() : null,
        };
        record.Id = await run.Writer.AddAsync(record).ConfigureAwait(false);

        using var checker = new SaleChecker(feed, line, record.Id, run.Options.Rules, run.RejectsAllowed);
        var empty = Channel.CreateUnbounded<Batch>();
        var filled = Channel.CreateUnbounded<(Batch Batch, ImportProgress Progress)>();
        Task checking = Task.Run(CheckAsync, CancellationToken.None);
        try
        {
            await foreach ((Batch batch, ImportProgress progress) in filled.Reader.ReadAllAsync(run.CancellationToken)
                .ConfigureAwait(false))
            {
                await ((prepare?.Invoke(batch) ?? Task.CompletedTask).ConfigureAwait(false));
                await ledger.AdmitAsync(batch, feed.Source, line.Tally).ConfigureAwait(false);
                await run.Writer.AddAsync(batch.Sales.AsMemory(0, batch.Count)).ConfigureAwait(false);
                await run.Writer.AddAsync(batch.Rejects).ConfigureAwait(false);
                empty.Writer.TryWrite(batch);
                run.Progress?.Report(progress);
            }

            await checking.ConfigureAwait(false);
        }
        finally
        {
            // The file must not be closed under the other thread.
            await stop.CancelAsync().ConfigureAwait(false);
            await checking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        (record.FirstDate, record.LastDate) = checker.Dates;
        (record.Currency, record.Rejected) = (feed.Currency, line.Tally.Rejected);
        return new(record, line.Tally, [.. checker.Takings]);

        async Task CheckAsync()
        {
            try
            {
                for ((int made, bool hasMore) = (0, true); hasMore; made++)
                {
                    Batch batch = made < BatchesInFlight ? new() : await empty.Reader.ReadAsync(stop.Token).ConfigureAwait(false);
                    hasMore = checker.Fill(batch);
                    filled.Writer.TryWrite((batch, new(content.Name, line.Tally.Read, hasMore ? line.Records.Fraction : 1)));
                }
            }
            finally
            {
                filled.Writer.Complete();
            }
        }
    }

    /// <summary>Whether an earlier import left the same record, so that this one adds nothing unless it stores a sale.</summary>
    public bool IsLike(ImportRecord other) =>
        (other.Source, other.FirstDate, other.LastDate, other.Rejected)
        == (Record.Source, Record.FirstDate, Record.LastDate, Record.Rejected);

    /// <summary>Completes the file's record in the import history.</summary>
    public async Task RecordAsync(ImportRun run)
    {
        FileReport report = Tally.ToReport();
        await run.Db.Imports.Where(import => import.Id == Record.Id).ExecuteUpdateAsync(
            set => set
                .SetProperty(import => import.FirstDate, Record.FirstDate)
                .SetProperty(import => import.LastDate, Record.LastDate)
                .SetProperty(import => import.Currency, Record.Currency)
                .SetProperty(import => import.Read, report.Read)
                .SetProperty(import => import.Stored, report.Stored)
                .SetProperty(import => import.Duplicates, report.Duplicates)
                .SetProperty(import => import.Skipped, report.Skipped)
                .SetProperty(import => import.Rejected, report.Rejected)
                .SetProperty(import => import.Repaired, report.Repaired),
            run.CancellationToken).ConfigureAwait(false);
    }
}
