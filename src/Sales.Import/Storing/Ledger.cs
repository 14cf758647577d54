using Sales.Data.Providers;
using Sales.Import.Checking;

namespace Sales.Import.Storing;

/// <summary>
/// Sets incoming sales against those of earlier imports, by source, store and business date, so that none is lost or doubled.
/// It compares with the sales themselves, and so notices when they have been changed or deleted since.
/// </summary>
internal sealed class Ledger
{
    private readonly ImportRun _run;
    private readonly List<ImportRecord> _earlier;
    private readonly Dictionary<(string Source, int Store, DateOnly Date), StoredUnit> _units = [];
    private readonly HashSet<DateOnly> _openDates = [];

    private Ledger(ImportRun run, List<ImportRecord> earlier) => (_run, _earlier) = (run, earlier);

    /// <summary>The sources' earlier imports that have not been replaced.</summary>
    public IReadOnlyList<ImportRecord> Earlier => _earlier;

    /// <summary>What they stored on the dates that have been opened.</summary>
    public IReadOnlyCollection<StoredUnit> Units => _units.Values;

    /// <summary>Whether the files speak for a whole day, stores that they leave out included.</summary>
    public bool IsWholeDay { get; private set; }

    /// <summary>Whether the Python tool stored the day, with nothing to tell its two sources apart.</summary>
    public bool IsPythons => _earlier.Exists(import => import.Source == DailySources.PythonTool);

    /// <summary>Whether any incoming sale is of a unit that was not stored.</summary>
    public bool HasNewUnits { get; private set; }

    /// <summary>The appended lines whose id is stored with other content.</summary>
    public long ChangedLines { get; private set; }

    /// <summary>Opens the account of some sources, on one date or with null on all.</summary>
    public static async Task<Ledger> OpenAsync(ImportRun run, string[] sources, DateOnly? date) => new(run, await run.Db.Imports
        .AsNoTracking()
        .Where(import => sources.Contains(import.Source) && !import.IsReplaced)
        .Where(import => date == null || (import.FirstDate <= date && import.LastDate >= date))
        .ToListAsync(run.CancellationToken).ConfigureAwait(false));

    /// <summary>Makes the files speak for a whole day. A replacement empties it now.</summary>
    public async Task TakeWholeDayAsync(DateOnly date)
    {
        IsWholeDay = true;
        await OpenAsync(date).ConfigureAwait(false);
        if (_run.Options.Replace)
        {
            _run.Replaced += await DeleteAsync(Units, _earlier).ConfigureAwait(false);
        }
    }

    /// <summary>Takes the sales that are stored already out of a batch.</summary>
    public async Task AdmitAsync(Batch batch, string source, FileTally tally)
    {
        if (_earlier is [])
        {
            HasNewUnits |= batch.Count > 0;
            return;
        }

        int kept = 0;
        DateOnly? open = null;
        source = IsPythons ? DailySources.PythonTool : source;
        for (int index = 0; index < batch.Count; index++)
        {
            if (open != batch.Sales[index].BusinessDate)
            {
                open = batch.Sales[index].BusinessDate;
                await OpenAsync(open.Value).ConfigureAwait(false);
            }

            if (Admits(batch.Sales[index], source))
            {
                batch.Sales[kept++] = batch.Sales[index];
            }
        }

        tally.AlreadyStored += batch.Count - kept;
        batch.Count = kept;
    }

    /// <summary>Reads a date's units, unless that has been done.</summary>
    public async Task OpenAsync(DateOnly date)
    {
        Dictionary<int, string> sources = (_openDates.Add(date) ? _earlier : [])
            .Where(import => import.FirstDate <= date && import.LastDate >= date)
            .ToDictionary(import => import.Id, import => IsPythons ? DailySources.PythonTool : import.Source);
        if (sources.Keys.ToArray() is not [_, ..] imports)
        {
            return;
        }

        await foreach (SaleRow[] page in _run.Writer.ReadAsync(date, sale => imports.Contains(sale.ImportId!.Value)).ConfigureAwait(false))
        {
            foreach (SaleRow sale in page)
            {
                (string Source, int Store, DateOnly) key = (sources[sale.ImportId!.Value], sale.StoreId, date);
                StoredUnit unit = _units.GetValueOrDefault(key) ?? (_units[key] = new(key.Source, key.Store, date));
                unit.Add(sale, keepLine: _run.Appends);
                unit.IsFixed |= _run.Options.Replace ? _run.Owns(sale.ImportId.Value) : !_run.Appends;
            }
        }
    }

    /// <summary>Deletes the sales that some imports stored in some units, and returns how many.</summary>
    public async Task<long> DeleteAsync(IEnumerable<StoredUnit> units, IEnumerable<ImportRecord> imports)
    {
        long count = 0;
        int[] ids = [.. imports.Select(import => import.Id)];
        foreach (IGrouping<DateOnly, StoredUnit> day in units.GroupBy(unit => unit.Date))
        {
            int[] stores = [.. day.Select(unit => unit.StoreId).Distinct()];
            count += await _run.Writer.DeleteAsync(day.Key, sale => ids.Contains(sale.ImportId!.Value) && stores.Contains(sale.StoreId))
                .ConfigureAwait(false);
        }

        return count;
    }

    private bool Admits(in SaleRow sale, string source)
    {
        if (_units.Count == 0 || !_units.TryGetValue((source, sale.StoreId, sale.BusinessDate), out StoredUnit? unit))
        {
            HasNewUnits = true;
            return true;
        }

        var print = Fingerprint.Of(sale);
        unit.Incoming += print;
        if (_run.Appends && sale.ExternalId is { } id && unit.Lines.TryGetValue(id, out UInt128 stored))
        {
            ChangedLines += stored == print.Hash ? 0 : 1;
            return false;
        }

        unit.Lookalikes += _run.Appends && unit.Distinctive.Contains(print.Hash) ? 1 : 0;
        return !unit.IsFixed;
    }
}
