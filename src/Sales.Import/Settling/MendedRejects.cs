using Sales.Import.Storing;

namespace Sales.Import.Settling;

/// <summary>The rejected lines of the import that a file says it mends.</summary>
internal sealed class MendedRejects
{
    private readonly ImportRun _run;
    private readonly ImportRecord _import;
    private readonly List<OpenReject> _rejects;

    private MendedRejects(ImportRun run, ImportRecord import, List<OpenReject> rejects)
    {
        _run = run;
        _import = import;
        _rejects = rejects;
    }

    public int Count => _rejects.Count;

    /// <summary>Gives the rejects, or null if the load mends no import.</summary>
    public static async Task<MendedRejects?> LoadAsync(ImportRun run, string source)
    {
        if (run.LoadOptions.Mends is not { } importId)
        {
            return null;
        }

        ImportRecord? import = await run.Db.Imports.AsNoTracking()
            .FirstOrDefaultAsync(import => import.Id == importId && import.Source == source, run.CancellationToken).ConfigureAwait(false);
        List<OpenReject> rejects = await OpenReject.Of(run.Db.RejectedLines.Where(line => line.ImportId == importId))
            .ToListAsync(run.CancellationToken).ConfigureAwait(false);
        if (import is null || import.IsReplaced || rejects is [])
        {
            throw new SalesImportException(
                $"Nothing was imported, because import {importId} has no rejected lines of {source} left to mend.",
                "They may have been mended already, or their days replaced. The rejects command lists those that remain.");
        }

        return new(run, import, rejects);
    }

    /// <summary>How many of the rejects can be of a day. A later export of the whole day has settled them, dated or not.</summary>
    public int CountOn(DayLines day, EarlierImports earlier)
    {
        bool wasStatedWhole = day.Stored.Any(sale => IsLaterAndWhole(earlier.Find(sale.ImportId)))
            || earlier.DisplacersOf(day.Day).Any(displacer => displacer > _import.Id);
        if (wasStatedWhole)
        {
            return 0;
        }

        // A replace closes the rejects of its own days, but cannot know those whose date or store was unreadable.
        DateOnly date = day.Day.Date;
        bool mayHaveBeenReplaced = earlier.All.Where(later => later.Id > _import.Id && later.Kind == ImportKind.Replace)
            .Any(later => later.FirstDate <= date && later.LastDate >= date);
        return _rejects.Count(reject => reject.MayBeOf(day.Day) && (reject.IsPlaced || !mayHaveBeenReplaced));
    }

    /// <summary>Whether a line is like a sale that did not come with the rejects, and so may be its stored twin.</summary>
    public bool MayBeMendedAlready(DayLines day, EarlierImports earlier)
    {
        HashSet<int> mended = [_import.Id];

        // A moved import has a new id, which no longer says what came before it.
        bool wasPartOfDays = _import is { Kind: ImportKind.Append or ImportKind.Mend or null, MovedFrom: null };
        List<ComparedLine> strangers = day.Stored.FindAll(sale =>
        {
            bool isEarlierPart = wasPartOfDays && sale.ImportId < _import.Id && earlier.Find(sale.ImportId)?.Kind != ImportKind.Mend;
            return !isEarlierPart && !earlier.Holds(mended, day.Day, sale);
        });
        return new LineMatch(day.Lines, strangers).Lookalikes is not [];
    }

    /// <summary>Takes the mended lines off the list. Where the files have fewer lines, those of other dates stay on it.</summary>
    public async Task CloseAsync()
    {
        await _run.CarryOutAsync().ConfigureAwait(false);
        long lines = _run.Files.Sum(file => file.Counts.Accepted + file.Counts.Rejected);
        HashSet<DateOnly?> dates = [null, .. _run.Files.SelectMany(file => file.Coverage.Days).Select(day => day.Date)];
        bool takesAll = lines == 0 || lines >= Count;
        List<OpenReject> closed = takesAll ? _rejects : _rejects.FindAll(reject => dates.Contains(reject.Date));
        if (closed.Count > lines)
        {
            _run.Warnings.Add(
                $"The load has {Wording.Count(lines, "line")} for {Wording.Count(closed.Count, "rejected line")} of import {_import.Id}. " +
                $"All are off the list now, so load any that it left out with {Setting.Append}.");
        }

        await _run.Writer.History.CloseRejectsAsync(closed.Select(reject => reject.Id), _run.Files[0].Record.Id).ConfigureAwait(false);
    }

    private bool IsLaterAndWhole(ImportRecord? import) => import?.Id > _import.Id && import.Kind is ImportKind.Load or ImportKind.Replace;
}
