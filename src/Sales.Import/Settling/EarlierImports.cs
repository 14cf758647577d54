using Sales.Data.History;
using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>The source's imports that a file could affect, with what they shared and displaced. Undone ones are left out.</summary>
internal sealed class EarlierImports
{
    private readonly Dictionary<int, ImportRecord> _imports;
    private readonly ILookup<StoreDay, SharedSales> _shared;
    private readonly ILookup<StoreDay, Displacement> _displaced;

    private EarlierImports(List<ImportRecord> imports, List<SharedSales> shared, List<Displacement> displaced)
    {
        _imports = imports.ToDictionary(import => import.Id);
        _shared = shared.Where(run => _imports.ContainsKey(run.ImportId)).ToLookup(run => new StoreDay(run.StoreId, run.BusinessDate));
        _displaced = displaced.Where(run => _imports.ContainsKey(run.ImportId ?? 0))
            .ToLookup(run => new StoreDay(run.StoreId, run.BusinessDate));
    }

    public IReadOnlyCollection<ImportRecord> All => _imports.Values;

    /// <summary>The imports that have not been replaced.</summary>
    public IEnumerable<ImportRecord> Current => All.Where(import => !import.IsReplaced);

    public IEnumerable<SharedSales> Shared => _shared.SelectMany(runs => runs);

    public IEnumerable<StoreDay> DaysWithDisplacedSales => _displaced.Select(day => day.Key);

    public static async Task<EarlierImports> LoadAsync(Claim claim)
    {
        string[] sources = claim.Sources;
        int[] own = claim.OwnIds;
        IQueryable<ImportRecord> ofSource = claim.Db.Imports.AsNoTracking()
            .Where(import => sources.Contains(import.Source) && !own.Contains(import.Id) && import.UndoneAt == null);

        // With other settings, the same file may have put its sales on other dates.
        string? hash = claim.Record.ContentHash;
        List<ImportRecord> sameFile = hash is null
            ? []
            : await ofSource.Where(import => import.ContentHash == hash).ToListAsync(claim.CancellationToken).ConfigureAwait(false);
        DateOnly? first = sameFile.Select(import => import.FirstDate).Append(claim.Coverage.First).Min();
        DateOnly? last = sameFile.Select(import => import.LastDate).Append(claim.Coverage.Last).Max();
        if (first is null || last is null)
        {
            return new(sameFile, [], []);
        }

        List<ImportRecord> overlapping = await ofSource.Where(import => import.FirstDate <= last && import.LastDate >= first)
            .ToListAsync(claim.CancellationToken).ConfigureAwait(false);
        if (overlapping is [])
        {
            return new(sameFile, [], []);
        }

        SalesHistory history = claim.Run.Writer.History;
        List<SharedSales> shared = await history.Shared.Where(run => run.BusinessDate >= first && run.BusinessDate <= last)
            .ToListAsync(claim.CancellationToken).ConfigureAwait(false);
        List<Displacement> displaced = await history.DisplacementsAsync(first.Value, last.Value).ConfigureAwait(false);
        return new([.. overlapping.UnionBy(sameFile, import => import.Id)], shared, displaced);
    }

    public ImportRecord? Find(int importId) => _imports.GetValueOrDefault(importId);

    public IEnumerable<int> SharersOf(StoreDay day) => _shared[day].Select(run => run.ImportId);

    public IEnumerable<int> DisplacersOf(StoreDay day) => _displaced[day].Select(run => run.DisplacedBy);

    /// <summary>Whether one of some imports supplied or shared a stored sale.</summary>
    public bool Holds(IReadOnlySet<int> importIds, StoreDay day, ComparedLine sale) =>
        importIds.Contains(sale.ImportId) || _shared[day].Any(run => importIds.Contains(run.ImportId) && run.Includes(sale.SaleId));

    /// <summary>The other imports that have displaced sales of a day which one of some imports supplied or shared.</summary>
    public IEnumerable<int> CorrectorsOf(IReadOnlySet<int> importIds, StoreDay day)
    {
        SharedSales[] shared = [.. _shared[day].Where(run => importIds.Contains(run.ImportId))];
        return _displaced[day]
            .Where(displaced => importIds.Contains(displaced.ImportId ?? 0) || Array.Exists(shared, run => Overlap(run, displaced)))
            .Select(displaced => displaced.DisplacedBy)
            .Where(displacer => !importIds.Contains(displacer));
    }

    /// <summary>Whether an import corrected a setting, so that what it displaced lives on elsewhere.</summary>
    public bool IsMove(int importId) => Find(importId)?.MovedFrom is not null;

    private static bool Overlap(SharedSales shared, Displacement displaced) =>
        shared.FirstSaleId <= displaced.LastSaleId && shared.LastSaleId >= displaced.FirstSaleId;
}
