using Microsoft.Data.Sqlite;
using Sales.Data.Providers;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

internal sealed class SqliteBulkTransaction : BulkTransaction
{
    private const int LongBatch = 4_000;

    private static readonly string[] SaleColumns =
    [
        "SKU", "BusinessDate", "SoldFor", "StaffId", "Timestamp", "StoreId", "Quantity",
        "ListValue", "Cost", "Receipt", "LocalHour", "ExternalId", "ImportId", "Line", "Tax", "NameId", "CategoryId", "AttributesId",
    ];

    private static readonly string[] ProductColumns = ["Date", "SKU", "Price", "Cost", "Name", "Category", "IsInferred"];

    private readonly SqliteConnection _connection;
    private readonly SqliteScope _scope;
    private readonly string _restoreTriggers;
    private readonly Dictionary<string, BatchInsert> _inserts = [];

    private SqliteBulkTransaction(SqliteConnection connection, SqliteScope scope)
    {
        _connection = connection;
        _scope = scope;
        _restoreTriggers = StaleTriggers.Suspend(connection);
    }

    public static SqliteBulkTransaction Begin(SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken)
    {
        SqliteScope scope = SqliteScope.BeginBulkWrite(db, patience, cancellationToken);
        try
        {
            if (onlyDate is null)
            {
                scope.EnlargeCache();
            }

            return new(db.Sqlite(), scope);
        }
        catch
        {
            scope.Dispose();
            throw;
        }
    }

    public override ValueTask DisposeAsync()
    {
        foreach (BatchInsert insert in _inserts.Values)
        {
            insert.Dispose();
        }

        return _scope.DisposeAsync();
    }

    // SQLite has one writer at a time, which this already is.
    protected internal override Task LockSharedTablesAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected internal override Task InsertSalesAsync(
        ReadOnlyMemory<SaleRow> sales, ReadOnlyMemory<long> ids, CancellationToken cancellationToken)
    {
        if (ids.IsEmpty)
        {
            // An importer has just written what the sales refer to. A short batch is checked anyway, so that a mistake still shows.
            using UncheckedKeys? keys = sales.Length >= LongBatch ? new(_connection) : null;
            Prepared("Sales", () => new(_connection, "Sales", SaleColumns)).Write(sales.Span, BindSale);
            return Task.CompletedTask;
        }

        int next = 0;
        BatchInsert withIds = Prepared("Sales with ids", () => new(_connection, "Sales", [.. SaleColumns, "Id"]));
        withIds.Write(sales.Span, (BatchInsert insert, in SaleRow sale) =>
        {
            BindSale(insert, sale);
            insert.Bind(ids.Span[next]);
            next++;
        });
        return Task.CompletedTask;
    }

    // SQLite goes on from the highest id that a table has held, but a row that an undo may bring back can have a higher one.
    protected internal override Task ResumeIdsAsync(CancellationToken cancellationToken)
    {
        _connection.Execute("""
            DELETE FROM sqlite_sequence WHERE name IN ('Sales', 'RejectedLines');
            INSERT INTO sqlite_sequence SELECT 'Sales', ifnull(max(Id), 0) FROM DisplacedSales;
            INSERT INTO sqlite_sequence SELECT 'RejectedLines', ifnull(max(Id), 0) FROM ClosedRejects;
            UPDATE sqlite_sequence SET seq = max(seq, (SELECT ifnull(max(Id), 0) FROM Sales)) WHERE name = 'Sales';
            UPDATE sqlite_sequence SET seq = max(seq, (SELECT ifnull(max(Id), 0) FROM RejectedLines)) WHERE name = 'RejectedLines';
            """);
        return Task.CompletedTask;
    }

    protected internal override Task<int> InferProductsAsync(Product[] products, string onConflict, CancellationToken cancellationToken)
    {
        BatchInsert insert = Prepared($"Products {onConflict}", () => new(_connection, "Products", ProductColumns, onConflict));

        // In order of date, each day's page is visited once.
        Product[] byDate = [.. products.OrderBy(product => product.Date.DayNumber)];
        return Task.FromResult(insert.Write<Product>(byDate, BindProduct));
    }

    protected internal override Task AddToSummaryAsync(
        SummaryTable table, ReadOnlyMemory<SummaryChange> changes, CancellationToken cancellationToken)
    {
        var upsert = new SummaryUpsert(table, changes.Span);
        try
        {
            Prepared(upsert.Name, () => upsert.Prepare(_connection)).Write(changes.Span, upsert.Bind);
        }
        catch (SqliteException fault) when (fault.SqliteExtendedErrorCode == SQLITE_CONSTRAINT_NOTNULL)
        {
            throw new OverflowException($"A sum in {table.Name} has passed what a whole number can hold.", fault);
        }

        return Task.CompletedTask;
    }

    protected internal override Task CommitAsync(CancellationToken cancellationToken)
    {
        _connection.Execute(_restoreTriggers);
        _scope.Commit();
        return Task.CompletedTask;
    }

    private static void BindSale(BatchInsert insert, in SaleRow sale)
    {
        insert.Bind(sale.Sku);
        insert.Bind(sale.BusinessDate);
        insert.BindAmount(sale.SoldFor);
        insert.Bind(sale.StaffId);
        insert.Bind(sale.Timestamp);
        insert.Bind(sale.StoreId);
        insert.BindAmount(sale.Quantity);
        insert.BindAmount(sale.ListValue);
        insert.BindAmount(sale.Cost);
        insert.Bind(sale.Receipt);
        insert.Bind(sale.LocalHour);
        insert.Bind(sale.ExternalId);
        insert.Bind(sale.ImportId);
        insert.Bind(sale.Line);
        insert.BindAmount(sale.Tax);
        insert.Bind(sale.LabelIds.Name);
        insert.Bind(sale.LabelIds.Category);
        insert.Bind(sale.LabelIds.Attributes);
    }

    private static void BindProduct(BatchInsert insert, in Product product)
    {
        insert.Bind(product.Date);
        insert.Bind(product.Sku.Value);
        insert.BindAmount(FixedPoint.FromDecimal(product.Price));
        insert.BindAmount(product.Cost is { } cost ? FixedPoint.FromDecimal(cost) : null);
        insert.Bind(product.Name);
        insert.Bind(product.Category);
        insert.Bind(1);
    }

    private BatchInsert Prepared(string purpose, Func<BatchInsert> prepare)
    {
        if (!_inserts.TryGetValue(purpose, out BatchInsert? insert))
        {
            insert = prepare();
            _inserts.Add(purpose, insert);
        }

        return insert;
    }
}
