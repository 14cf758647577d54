using System.Data.Common;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sales.Data.Providers;
using Sales.Data.Writing;
using Sales.Import.Checking;
using Sales.Import.Settling;

namespace Sales.Import.Storing;

/// <summary>One import's transaction, from taking the lock to the report. It commits only if something is new.</summary>
internal sealed class ImportRun(
    SalesDbContext db, ImportOptions options, IProgress<ImportProgress>? progress, CancellationToken cancellationToken)
{
    private readonly List<StoredFile> _files = [];
    private readonly List<Settlement> _settlements = [];
    private readonly Queue<Settlement> _notCarriedOut = [];

    public SalesDbContext Db => db;

    public ImportOptions Options => options;

    /// <summary>How the files are read, if they came with no mapping.</summary>
    public FileReading? Reading { get; init; }

    public IProgress<ImportProgress>? Progress => progress;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The options that only a mapped load has. For the daily feeds they are the defaults.</summary>
    public LoadOptions LoadOptions { get; } = options as LoadOptions ?? new();

    public ImportKind Kind => options switch
    {
        { Replace: true } => ImportKind.Replace,
        LoadOptions { Mends: not null } => ImportKind.Mend,
        LoadOptions { Append: true } => ImportKind.Append,
        _ => ImportKind.Load,
    };

    public IReadOnlyList<StoredFile> Files => _files;

    public DateTime StartedAt { get; } = DateTime.UtcNow;

    public SalesWriter Writer { get; private set; } = null!;

    public long RejectsAllowed => options.MaxRejects - Rejected;

    public List<Phrase> Warnings { get; } = [];

    /// <summary>Whether stores or prices have been changed, which is worth a commit even if no sale has.</summary>
    public bool HasOtherChanges { get; set; }

    /// <summary>The file to report on when there is no file of sales.</summary>
    public LineCounts? LoneFile { get; set; }

    private long Rejected => _files.Sum(file => file.Counts.Rejected);

    public bool Owns(int importId) => _files.Exists(file => file.Record.Id == importId);

    /// <summary>Does some work under the lock for a date, or with null for all dates.</summary>
    public async Task<ImportReport> ExecuteAsync(DateOnly? date, ILogger? logger, Func<Task> work)
    {
        using var operation = Operation.StartImport(db, options.DryRun);
        ImportReport report;
        try
        {
            Writer = await SalesWriter.BeginAsync(db, date, options.LockTimeout, cancellationToken).ConfigureAwait(false);
            await using (Writer.ConfigureAwait(false))
            {
                await work().ConfigureAwait(false);
                report = await FinishAsync().ConfigureAwait(false);
            }
        }
        catch (Exception fault)
        {
            Exception? explained = Explain(fault);
            operation.Fail(explained ?? fault);
            if (explained is null)
            {
                throw;
            }

            throw explained;
        }

        operation.Count(report);
        (logger ?? NullLogger.Instance).Finished(report, options.DryRun);
        return report;
    }

    public async Task<StoredFile> WriteAsync(FileWriter writer)
    {
        await CarryOutAsync().ConfigureAwait(false);
        StoredFile file = await writer.WriteAsync().ConfigureAwait(false);
        _files.Add(file);
        return file;
    }

    /// <summary>Decides what becomes of a file's days. Once too many lines are rejected, there is nothing to decide.</summary>
    public async Task SettleAsync(Claim claim)
    {
        if (RejectsAllowed >= 0)
        {
            Settlement settlement = await Settlement.DecideAsync(claim).ConfigureAwait(false);
            _settlements.Add(settlement);
            _notCarriedOut.Enqueue(settlement);
        }
    }

    /// <summary>Carries out what has been decided. It is put off until it is needed, as a mere repeat is simply rolled back.</summary>
    public async Task CarryOutAsync()
    {
        while (_notCarriedOut.TryDequeue(out Settlement? settlement))
        {
            await settlement.CarryOutAsync().ConfigureAwait(false);
        }
    }

    /// <summary>Refuses the import if too many lines have been rejected.</summary>
    public void RequireFewRejects()
    {
        if (RejectsAllowed < 0)
        {
            throw LineCounts.Refusal(
                _files.ConvertAll(file => file.Counts),
                $"Mend the lines, or give {Setting.MaxRejects.Of(Rejected)} to store the rest without them.");
        }
    }

    /// <summary>Makes the report, and commits unless this is a dry run or there is nothing to log.</summary>
    private async Task<ImportReport> FinishAsync()
    {
        await RequireOneCurrencyAsync().ConfigureAwait(false);

        // A file that only repeats sales is still logged, so that they outlast an undo of the import that supplied them.
        bool isWorthLogging = HasOtherChanges || _settlements.Exists(settlement => !settlement.IsRepeat);
        if (isWorthLogging)
        {
            await CarryOutAsync().ConfigureAwait(false);
        }

        bool commits = isWorthLogging && !options.DryRun;
        ImportReport report = Report(isLogged: commits);
        if (commits)
        {
            await Writer.CommitAsync().ConfigureAwait(false);
        }

        return report;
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
        List<StoredFile> named = _files.FindAll(file => file.Record.Currency is not null);
        if (named.Count == 0)
        {
            return;
        }

        await Writer.LockSharedTablesAsync().ConfigureAwait(false);
        int[] own = [.. _files.Select(file => file.Record.Id)];
        string? stored = await db.Imports
            .Where(import => import.Currency != null && import.UndoneAt == null && !own.Contains(import.Id))
            .OrderBy(import => import.Id)
            .Select(import => import.Currency)
            .FirstOrDefaultAsync(cancellationToken).ConfigureAwait(false);
        string currency = stored ?? named[0].Record.Currency!;
        if (named.Find(file => file.Record.Currency != currency)?.Record is { } odd)
        {
            throw new SalesImportException(
                $"{odd.FileName} is in {odd.Currency}, but the database's one currency is {currency}. Use another database.");
        }
    }

    private ImportReport Report(bool isLogged)
    {
        bool isUnchanged = !HasOtherChanges && !_settlements.Exists(settlement => settlement.IsNews);
        List<LineCounts> files = _files is [] ? [LoneFile!] : _files.ConvertAll(file => file.Counts);
        if (isUnchanged)
        {
            foreach (LineCounts counts in files)
            {
                counts.AlreadyStored = counts.Accepted;
            }
        }

        return new()
        {
            Files = files.ConvertAll(file => file.ToReport()),
            IsUnchanged = isUnchanged,
            Reading = Reading,
            Currency = _files.Select(file => file.Record.Currency).OfType<string>().FirstOrDefault(),
            ImportIds = isLogged ? _files.ConvertAll(file => file.Record.Id) : [],
            StoredSales = _settlements.Aggregate(new StoredSalesEffect(), (sum, settlement) => sum.Plus(settlement.Effect)),
            Problems = [.. files.SelectMany(file => file.Problems)],
            WarningPhrases = [.. _files.SelectMany(file => file.Counts.Warnings), .. Warnings],
            Breakdown = TakingsSums.Sum(files.ConvertAll(file => file.Takings)),
            TakingsByStore = TakingsByStore(),
        };
    }

    private SortedDictionary<string, decimal> TakingsByStore()
    {
        SortedDictionary<string, decimal> takings = new(StringComparer.Ordinal);
        foreach ((string store, decimal revenue) in _files.SelectMany(file => file.Takings))
        {
            takings[store] = takings.GetValueOrDefault(store) + revenue;
        }

        return takings;
    }
}
