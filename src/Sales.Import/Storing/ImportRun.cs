using System.Data.Common;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sales.Data.Writing;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Storing;

/// <summary>One import's transaction, from taking the lock to the report. It commits only if something is new.</summary>
internal sealed class ImportRun(
    SalesDbContext db, ImportOptions options, IProgress<ImportProgress>? progress, CancellationToken cancellationToken)
{
    private readonly List<StoredFile> _files = [];
    private int _settled;
    private bool _hasNewSales;

    public SalesDbContext Db => db;

    public ImportOptions Options => options;

    public IProgress<ImportProgress>? Progress => progress;

    public CancellationToken CancellationToken => cancellationToken;

    public bool Appends => options is LoadOptions { Append: true };

    public DateTime StartedAt { get; } = DateTime.UtcNow;

    public SalesWriter Writer { get; private set; } = null!;

    public long RejectsAllowed => options.MaxRejects - _files.Sum(file => file.Tally.Rejected);

    public List<Phrase> Warnings { get; } = [];

    public long Replaced { get; set; }

    /// <summary>Whether stores or prices have been changed, which is worth a commit even if no sale has.</summary>
    public bool HasOtherChanges { get; set; }

    /// <summary>The file to report on when there is no file of sales.</summary>
    public FileTally? LoneFile { get; set; }

    public bool Owns(int importId) => _files.Exists(file => file.Record.Id == importId);

    /// <summary>Does some work under the lock for a date, or with null for all dates.</summary>
    public async Task<ImportReport> ExecuteAsync(DateOnly? date, ILogger? logger, Func<Task> work)
    {
        ImportReport report;
        try
        {
            Writer = await SalesWriter.BeginAsync(db, date, options.LockTimeout, cancellationToken).ConfigureAwait(false);
            await using (Writer.ConfigureAwait(false))
            {
                await work().ConfigureAwait(false);
                await RequireOneCurrencyAsync().ConfigureAwait(false);
                report = Report();
                if (!report.IsUnchanged && !options.DryRun)
                {
                    await Writer.CommitAsync().ConfigureAwait(false);
                }
            }
        }
        catch (Exception fault) when (Explain(fault) is { } explained)
        {
            throw explained;
        }

        (logger ?? NullLogger.Instance).Finished(report, options.DryRun);
        return report;
    }

    public async Task WriteAsync(SaleFeed feed, FeedContent content, Ledger ledger, Func<Batch, Task>? prepare = null) =>
        _files.Add(await StoredFile.WriteAsync(this, feed, content, ledger, prepare).ConfigureAwait(false));

    /// <summary>Closes the account of the files written with a ledger. Once too many lines are rejected there is none to close.</summary>
    public async Task SettleAsync(Ledger ledger, Func<int, string> storeName)
    {
        if (RejectsAllowed < 0)
        {
            return;
        }

        _hasNewSales |= await new Settlement(this, ledger, _files[^1], storeName).SettleAsync().ConfigureAwait(false);
        for (; _settled < _files.Count; _settled++)
        {
            StoredFile file = _files[_settled];
            await file.RecordAsync(this).ConfigureAwait(false);
            if (!ledger.Earlier.Any(file.IsLike))
            {
                // A day without sales is news, and so is a rejected line that has come or gone.
                _hasNewSales |= ledger.Units.All(unit => unit.Incoming.Count == 0)
                    || file.Tally.Rejected > 0
                    || (options.Replace && ledger.Earlier.Any(import => import.Rejected > 0));
            }
            else if (file.Tally is { Rejected: > 0 } tally && tally.Accepted == tally.AlreadyStored && !options.Replace)
            {
                await db.RejectedLines.Where(line => line.ImportId == file.Record.Id).ExecuteDeleteAsync(cancellationToken)
                    .ConfigureAwait(false);
            }
        }
    }

    /// <summary>Refuses the import if too many lines have been rejected.</summary>
    public void RequireFewRejects()
    {
        if (RejectsAllowed < 0)
        {
            throw FileTally.Refusal(
                _files.ConvertAll(file => file.Tally),
                $"Mend the lines, or give {Setting.MaxRejects.Of(options.MaxRejects - RejectsAllowed)} to store the rest without them.");
        }
    }

    private Exception? Explain(Exception fault) => fault switch
    {
        DbException when cancellationToken.IsCancellationRequested =>
            new OperationCanceledException("The import was cancelled.", fault, cancellationToken),
        DbException failure => db.Explain(failure),
        InvalidOperationException { InnerException: DbException failure } => db.Explain(failure),
        OverflowException =>
            new SalesImportException("Nothing was imported, because the amounts add up to more than can be held. Correct them.", fault),
        IOException =>
            new SalesImportException($"Nothing was imported, because a file could not be read: {fault.Message} Try again.", fault),
        _ => null,
    };

    private async Task RequireOneCurrencyAsync()
    {
        if (_files.FindAll(file => file.Record.Currency is not null) is not [var first, ..] named)
        {
            return;
        }

        await Writer.LockSharedTablesAsync().ConfigureAwait(false);
        int[] own = [.. _files.Select(file => file.Record.Id)];
        string currency = await db.Imports.Where(import => import.Currency != null && !own.Contains(import.Id))
            .OrderBy(import => import.Id).Select(import => import.Currency).FirstOrDefaultAsync(cancellationToken).ConfigureAwait(false)
            ?? first.Record.Currency!;
        if (named.Find(file => file.Record.Currency != currency)?.Record is { } odd)
        {
            throw new SalesImportException(
                $"{odd.FileName} is in {odd.Currency}, but the database's one currency is {currency}. Use another database.");
        }
    }

    private ImportReport Report()
    {
        bool isUnchanged = !_hasNewSales && !HasOtherChanges;
        List<FileTally> tallies = _files is [] ? [LoneFile!] : _files.ConvertAll(file => file.Tally);
        if (isUnchanged)
        {
            tallies.ForEach(tally => tally.AlreadyStored = tally.Accepted);
        }

        return new()
        {
            Files = tallies.ConvertAll(tally => tally.ToReport()),
            IsUnchanged = isUnchanged,
            Replaced = isUnchanged ? 0 : Replaced,
            Problems = [.. tallies.SelectMany(tally => tally.Problems)],
            WarningPhrases = [.. _files.SelectMany(file => file.Tally.Warnings), .. Warnings],
            Breakdown = TakingsTally.Sum(tallies.ConvertAll(tally => tally.Takings)),
            TakingsByStore = new SortedDictionary<string, decimal>(
                _files.SelectMany(file => file.Takings)
                    .AggregateBy(store => store.Store, 0m, (sum, store) => sum + FixedPoint.ToDecimal(store.Amount))
                    .ToDictionary(),
                StringComparer.Ordinal),
        };
    }
}
