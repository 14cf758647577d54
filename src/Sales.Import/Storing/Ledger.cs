using Sales.Data.Providers;
using Sales.Import.Checking;

namespace Sales.Import.Storing;

/// <summary>
/// Sets incoming sales against stored ones, by source, store and business date, so that none is lost or doubled.
/// It compares with the sales themselves, and so stays right after any outside change to them.
/// </summary>
internal sealed class Ledger
{
    private readonly ImportRun _run;
    private readonly List<ImportRecord> _earlier;
    private readonly Dictionary<(string Source, int Store, DateOnly Date), StoredUnit> _units = [];
    private readonly HashSet<DateOnly> _openDates = [];
    private long _changedLines;
    private bool _isWholeDay;

    private Ledger(ImportRun run, List<ImportRecord> earlier) => (_run, _earlier) = (run, earlier);

    /// <summary>Whether the Python tool stored the day, with nothing to tell its two sources apart.</summary>
    public bool IsPythons => _earlier.Exists(import => import.Source == DailySources.PythonTool);

    /// <summary>Whether any incoming sale is of a unit that was not stored.</summary>
    public bool HasNewUnits { get; private set; }

    /// <summary>Whether any incoming sale is of a unit that was.</summary>
    public bool HasMatches => _units.Values.Any(unit => unit.Incoming.Count > 0);

    public bool HasRejects => _earlier.Exists(import => import.Rejected > 0);

    /// <summary>Opens the account of some sources, on one date or with null on all.</summary>
    public static async Task<Ledger> OpenAsync(ImportRun run, string[] sources, DateOnly? date) => new(run, await run.Db.Imports
        .AsNoTracking()
        .Where(import => sources.Contains(import.Source) && !import.IsReplaced)
        .Where(import => date == null || (import.FirstDate <= date && import.LastDate >= date))
        .ToListAsync(run.CancellationToken));

    /// <summary>Whether an earlier import left the same record, so that one which stores no sale would add nothing.</summary>
    public bool HasRecordLike(ImportRecord record) => _earlier.Exists(import =>
        (import.Source, import.FirstDate, import.LastDate, import.Rejected)
        == (record.Source, record.FirstDate, record.LastDate, record.Rejected));

    /// <summary>Makes the files speak for a whole day, stores that they leave out included. A replacement empties it now.</summary>
    public async Task TakeWholeDayAsync(DateOnly date)
    {
        _isWholeDay = true;
        await OpenAsync(date);
        if (_run.Options.Replace)
        {
            await RemoveAsync(_units.Values, ImportsOn(date));
        }
    }

    /// <summary>Takes the sales that are stored already out of a batch.</summary>
    public async Task AdmitAsync(Batch batch, string source, FileTally tally)
    {
        int kept = 0;
        DateOnly? open = null;
        source = IsPythons ? DailySources.PythonTool : source;
        for (int index = 0; _earlier.Count > 0 && index < batch.Count; index++)
        {
            if (open != batch.Sales[index].BusinessDate)
            {
                await OpenAsync((open = batch.Sales[index].BusinessDate).Value);
            }

            if (Admits(batch.Sales[index], source))
            {
                batch.Sales[kept++] = batch.Sales[index];
            }
        }

        HasNewUnits |= _earlier.Count == 0 && batch.Count > 0;
        if (_earlier.Count > 0)
        {
            tally.AlreadyStored += batch.Count - kept;
            batch.Count = kept;
        }
    }

    /// <summary>Refuses, replaces or appends, now that every incoming sale is known.</summary>
    /// <returns>Whether the stored sales are now other than they were.</returns>
    public async Task<bool> SettleAsync(StoredFile last, Func<int, string> storeName)
    {
        StoredUnit[] units = [.. _units.Values.Where(unit => _isWholeDay || unit.Incoming.Count > 0).OrderBy(unit => unit.Date)];
        if (Array.FindAll(units, unit => unit.IsFixed && !unit.HoldsIncoming) is [_, ..] conflicts)
        {
            throw new SalesImportException(
                $"Nothing was imported, because other sales are stored already:{List(conflicts, storeName)}\n{Mend(last.Tally.FileName)}");
        }

        if (_run.Options is LoadOptions { IsWholeDay: true, AllowEmpty: false }
            && Array.FindAll(units, unit => unit.Incoming.Count == 0) is [_, ..] emptied)
        {
            throw new SalesImportException(
                $"Nothing was imported, because stored sales would give way to none:{List(emptied, storeName)}\n" +
                "Check that the feed still covers those stores. If their sales really are gone, give --allow-empty.");
        }

        StoredUnit[] open = Array.FindAll(units, unit => !unit.IsFixed);
        if (_run.Options.Replace)
        {
            await RemoveAsync(_isWholeDay ? [] : open, [.. _earlier.Select(import => import.Id)]);
            await MarkReplacedAsync(open);
            if (Array.FindAll(open, unit => unit.Incoming.Count < unit.Stored.Count) is [_, ..] shrunk)
            {
                _run.Warnings.Add($"Fewer sales took the place of more. Check that the file is not cut short:{List(shrunk, storeName)}");
            }

            return HasNewUnits || !Array.TrueForAll(open, unit => unit.IsSame);
        }

        if (_changedLines > 0)
        {
            _run.Warnings.Add(
                $"{last.Tally.FileName}: the id of {Wording.Count(_changedLines, "line")} is stored with other content, which was kept.");
        }

        last.Tally.AlreadyStored += await DeleteAsync(open.Where(unit => unit.HoldsIncoming), [last.Record.Id]);
        return HasNewUnits || (open is not [] && last.Tally.Accepted > last.Tally.AlreadyStored);
    }

    private static string List(StoredUnit[] units, Func<int, string> storeName) =>
        Wording.Lines(units.Select(unit => unit.Describe(storeName)), units.Length);

    private string Mend(string fileName) =>
        _isWholeDay ? "Give --replace to replace the whole day with these files."
        : _run.Options.Replace ? $"An earlier file of this load holds them. Load {fileName} on its own, with --replace if it is the fuller."
        : $"Give --replace if {fileName} has all the sales of those stores and days, or --append if it has only more.";

    private int[] ImportsOn(DateOnly date) =>
        [.. _earlier.Where(import => import.FirstDate <= date && import.LastDate >= date).Select(import => import.Id)];

    private async Task OpenAsync(DateOnly date)
    {
        if (!_openDates.Add(date) || ImportsOn(date) is not [_, ..] imports)
        {
            return;
        }

        Dictionary<int, string> sources =
            _earlier.ToDictionary(import => import.Id, import => IsPythons ? DailySources.PythonTool : import.Source);
        await foreach (SaleRow[] page in _run.Writer.ReadAsync(date, sale => imports.Contains(sale.ImportId!.Value)))
        {
            foreach (SaleRow sale in page)
            {
                (string Source, int Store, DateOnly) key = (sources[sale.ImportId!.Value], sale.StoreId, date);
                StoredUnit unit = _units.GetValueOrDefault(key) ?? (_units[key] = new(key.Source, key.Store, date));
                unit.Add(sale, keepId: _run.Appends);
                unit.IsFixed |= _run.Options.Replace ? _run.Owns(sale.ImportId.Value) : !_run.Appends;
            }
        }
    }

    private bool Admits(in SaleRow sale, string source)
    {
        if (_units.Count == 0 || !_units.TryGetValue((source, sale.StoreId, sale.BusinessDate), out StoredUnit? unit))
        {
            return HasNewUnits = true;
        }

        var print = Fingerprint.Of(sale);
        unit.Incoming += print;
        if (_run.Appends && sale.ExternalId is { } id && unit.Lines.TryGetValue(id, out UInt128 stored))
        {
            _changedLines += stored == print.Hash ? 0 : 1;
            return false;
        }

        return !unit.IsFixed;
    }

    private async Task RemoveAsync(IEnumerable<StoredUnit> units, int[] imports) => _run.Replaced += await DeleteAsync(units, imports);

    private async Task<long> DeleteAsync(IEnumerable<StoredUnit> units, int[] imports)
    {
        long count = 0;
        foreach (IGrouping<DateOnly, StoredUnit> day in units.GroupBy(unit => unit.Date))
        {
            int[] stores = [.. day.Select(unit => unit.StoreId).Distinct()];
            count += await _run.Writer.DeleteAsync(
                day.Key, sale => imports.Contains(sale.ImportId!.Value) && stores.Contains(sale.StoreId));
        }

        return count;
    }

    private async Task MarkReplacedAsync(StoredUnit[] replaced)
    {
        // An import that a whole day takes in is replaced even if it stored nothing.
        int[] touched = [.. replaced.SelectMany(unit => unit.ImportIds).Union(_isWholeDay ? _openDates.SelectMany(ImportsOn) : [])];
        foreach (ImportRecord import in _earlier.Where(import => touched.Contains(import.Id)))
        {
            if (!await _run.Db.Sales.AnyAsync(
                sale => sale.BusinessDate >= import.FirstDate && sale.BusinessDate <= import.LastDate && sale.ImportId == import.Id,
                _run.CancellationToken))
            {
                await _run.Db.Imports.Where(stored => stored.Id == import.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(stored => stored.IsReplaced, true), _run.CancellationToken);
            }
        }
    }
}
