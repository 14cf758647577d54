using System.ComponentModel;
using System.Linq.Expressions;
using Sales.Data.Providers;
using Sales.Data.Writing;

namespace Sales.Data.History;

/// <summary>A stored sale with its id.</summary>
/// <param name="Id">The sale's id.</param>
/// <param name="Row">The rest of it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct StoredSale(long Id, SaleRow Row);

/// <summary>The sales of one store, day and supplying import that another import displaced.</summary>
/// <param name="BusinessDate">The day.</param>
/// <param name="StoreId">The store.</param>
/// <param name="ImportId">The import that had supplied them.</param>
/// <param name="DisplacedBy">The import that displaced them.</param>
/// <param name="FirstSaleId">The lowest id among them.</param>
/// <param name="LastSaleId">The highest id among them.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Displacement(DateOnly BusinessDate, int StoreId, int? ImportId, int DisplacedBy, long FirstSaleId, long LastSaleId);

/// <summary>Reads and writes what imports did to one another's sales. It is a seam for Sales.Import, and no app needs it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SalesHistory
{
    internal const int IdsPerStatement = 10_000;

    private readonly SalesDbContext _db;
    private readonly SalesWriter _writer;
    private readonly LabelBook _labels;
    private readonly CancellationToken _cancellationToken;

    internal SalesHistory(SalesDbContext db, SalesWriter writer, LabelBook labels, CancellationToken cancellationToken)
    {
        _db = db;
        _writer = writer;
        _labels = labels;
        _cancellationToken = cancellationToken;
    }

    /// <summary>The sales that imports passed over.</summary>
    public IQueryable<SharedSales> Shared => _db.Set<SharedSales>().AsNoTracking();

    /// <summary>Reads some of a business date's sales, in the order of their ids.</summary>
    public async Task ReadAsync(DateOnly date, Expression<Func<Sale, bool>> which, Action<StoredSale> take)
    {
        ArgumentNullException.ThrowIfNull(take);
        IQueryable<Sale> sales = _db.Sales.Where(sale => sale.BusinessDate == date).Where(which);
        await foreach (List<SalePages.Numbered> page in SalePages.ReadWithIdsAsync(_db, sales, _cancellationToken).ConfigureAwait(false))
        {
            SaleRow[] rows = await SalePages.WithTextsAsync(page, _labels).ConfigureAwait(false);
            for (int index = 0; index < rows.Length; index++)
            {
                take(new(page[index].Id, rows[index]));
            }
        }
    }

    /// <summary>Lists what has been displaced between two business dates, both included.</summary>
    public Task<List<Displacement>> DisplacementsAsync(DateOnly first, DateOnly last) => _db.Set<DisplacedSale>()
        .Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last)
        .GroupBy(sale => new { sale.BusinessDate, sale.StoreId, sale.ImportId, sale.DisplacedBy })
        .Select(sales => new Displacement(
            sales.Key.BusinessDate,
            sales.Key.StoreId,
            sales.Key.ImportId,
            sales.Key.DisplacedBy,
            sales.Min(sale => sale.Id),
            sales.Max(sale => sale.Id)))
        .ToListAsync(_cancellationToken);

    /// <summary>Finds the latest import that has mended any of some imports' rejected lines.</summary>
    public Task<int?> MenderOfAsync(int[] importIds) => _db.Set<ClosedReject>()
        .Where(reject => importIds.Contains(reject.ImportId))
        .Where(reject => _db.Imports.Any(import => import.Id == reject.ClosedBy && import.Kind == ImportKind.Mend))
        .MaxAsync(reject => (int?)reject.ClosedBy, _cancellationToken);

    /// <summary>An import's rejected lines that have the very text of a line which has been mended.</summary>
    public IQueryable<RejectedLine> MendedBefore(int importId)
    {
        IQueryable<string> mended =
            from reject in _db.Set<ClosedReject>()
            join mender in _db.Imports on reject.ClosedBy equals mender.Id
            where mender.Kind == ImportKind.Mend
            select reject.Text;
        return _db.RejectedLines.Where(line => line.ImportId == importId && mended.Contains(line.Text));
    }

    /// <summary>Records sales that an import passed over.</summary>
    public Task ShareAsync(IEnumerable<SharedSales> shared) => EntityWriter.CopyAsync(_db, shared, _cancellationToken);

    /// <summary>Takes some of a business date's sales out of the sales, and keeps them under the import that displaces them.</summary>
    public async Task DisplaceAsync(DateOnly date, IEnumerable<long> saleIds, int importId)
    {
        foreach (long[] ids in saleIds.Order().Chunk(IdsPerStatement))
        {
            await CopyAsync<Sale, DisplacedSale>(ids, nameof(DisplacedSale.DisplacedBy), importId).ConfigureAwait(false);
            await DeleteAsync(date, ids).ConfigureAwait(false);
        }
    }

    /// <summary>Deletes some of a business date's sales for good.</summary>
    public async Task DeleteAsync(DateOnly date, IEnumerable<long> saleIds)
    {
        foreach (long[] ids in saleIds.Order().Chunk(IdsPerStatement))
        {
            await _writer.DeleteAsync(date, sale => EF.Parameter(ids).Contains(sale.Id)).ConfigureAwait(false);
        }
    }

    /// <summary>Takes rejected lines off the list, and keeps them under the import that mends or replaces them.</summary>
    public async Task CloseRejectsAsync(IEnumerable<long> rejectIds, int importId)
    {
        foreach (long[] ids in rejectIds.Chunk(IdsPerStatement))
        {
            await CopyAsync<RejectedLine, ClosedReject>(ids, nameof(ClosedReject.ClosedBy), importId).ConfigureAwait(false);
            await _db.RejectedLines.Where(line => EF.Parameter(ids).Contains(line.Id))
                .ExecuteDeleteAsync(_cancellationToken).ConfigureAwait(false);
        }
    }

    private Task<int> CopyAsync<TLive, TKept>(long[] ids, string importColumn, int importId)
    {
        string columns = TableSql.SharedColumns<TLive, TKept>(_db);
        string sql = FormattableString.Invariant($"""
            INSERT INTO {TableSql.Name<TKept>(_db)} ("{importColumn}", {columns})
            SELECT {importId}, {columns} FROM {TableSql.Name<TLive>(_db)} WHERE "Id" IN ({TableSql.List(ids)})
            """);
        return _db.Database.ExecuteSqlRawAsync(sql, _cancellationToken);
    }
}
