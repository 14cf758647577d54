using System.Data;
using Sales.Data.Providers;

namespace Sales.Data.Postgres;

internal sealed class PostgresBulkTransaction(SalesDbContext db, PostgresScope scope, ImportLocks locks) : BulkTransaction
{
    private static readonly string[] SaleColumns =
    [
        "SKU", "BusinessDate", "SoldFor", "StaffId", "Timestamp", "StoreId", "Quantity",
        "ListValue", "Cost", "Receipt", "LocalHour", "ExternalId", "ImportId", "Line", "Tax", "NameId", "CategoryId", "AttributesId",
    ];

    // A row that an undo may bring back keeps its id.
    private static readonly (string Table, string[] Holders)[] Sequences =
    [
        ("Sales", ["Sales", "DisplacedSales"]),
        ("Imports", ["Imports"]),
        ("RejectedLines", ["RejectedLines", "ClosedRejects"]),
    ];

    private readonly CopyBuffer _buffer = new();

    public static async Task<BulkTransaction> BeginAsync(
        SalesDbContext db, DateOnly? onlyDate, TimeSpan patience, CancellationToken cancellationToken)
    {
        // Each statement must see what the imports that it queued behind have committed.
        PostgresScope scope = await PostgresScope.BeginAsync(db, IsolationLevel.ReadCommitted, cancellationToken).ConfigureAwait(false);
        try
        {
            ConnectionSettings.RequireUtf8(db.Npgsql());
            if (scope.IsInAppsTransaction)
            {
                await RequireReadCommittedAsync(db, cancellationToken).ConfigureAwait(false);
            }

            // Citus lets one transaction at a time write to a reference table, so imports that began together could only deadlock.
            var locks = new ImportLocks(db, patience);
            bool wasDistributed = await Citus.IsDistributedAsync(db, cancellationToken).ConfigureAwait(false);
            await locks.TakeDatesAsync(wasDistributed ? null : onlyDate, cancellationToken).ConfigureAwait(false);

            // It may have been distributed during the wait.
            bool isDistributed = wasDistributed || await Citus.IsDistributedAsync(db, cancellationToken).ConfigureAwait(false);
            if (isDistributed)
            {
                await locks.TakeSharedTablesAsync(cancellationToken).ConfigureAwait(false);
                await UnfinishedCommits.WaitAsync(db, patience, cancellationToken).ConfigureAwait(false);
                await db.ExecuteAsync(Citus.PrepareToWrite, cancellationToken).ConfigureAwait(false);
            }

            await db.ExecuteAsync(StaleTriggers.Suspend, cancellationToken).ConfigureAwait(false);
            return new PostgresBulkTransaction(db, scope, locks);
        }
        catch
        {
            await scope.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public override ValueTask DisposeAsync() => scope.DisposeAsync();

    protected override Task LockSharedTablesAsync(CancellationToken cancellationToken) => locks.TakeSharedTablesAsync(cancellationToken);

    protected override Task InsertSalesAsync(ReadOnlyMemory<SaleRow> sales, ReadOnlyMemory<long> ids, CancellationToken cancellationToken)
    {
        string[] columns = ids.IsEmpty ? SaleColumns : [.. SaleColumns, "Id"];
        for (int index = 0; index < sales.Length; index++)
        {
            _buffer.StartRow(columns.Length);
            Write(sales.Span[index]);
            if (!ids.IsEmpty)
            {
                _buffer.Write(ids.Span[index]);
            }
        }

        return _buffer.SendAsync(db.Npgsql(), "Sales", columns, cancellationToken);
    }

    protected override async Task<int> InferProductsAsync(Product[] products, string onConflict, CancellationToken cancellationToken)
    {
        var command = new NpgsqlCommand(
            $"""
            INSERT INTO "Products" ("Date", "SKU", "Price", "Cost", "Name", "Category", "IsInferred")
            SELECT unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6), true
            {onConflict}
            """,
            db.Npgsql());
        await using var disposal = command.ConfigureAwait(false);
        Add(product => product.Date);
        Add(product => product.Sku.Value);
        Add(product => product.Price);
        Add(product => product.Cost);
        Add(product => product.Name);
        Add(product => product.Category);
        return await command.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);

        void Add<T>(Converter<Product, T> column) =>
            command.Parameters.Add(new NpgsqlParameter<T[]> { TypedValue = Array.ConvertAll(products, column) });
    }

    protected override async Task ResumeIdsAsync(CancellationToken cancellationToken)
    {
        foreach ((string table, string[] holders) in Sequences)
        {
            IEnumerable<string> highest = holders.Select(holder => $"""(SELECT max("Id") FROM "{holder}" WHERE "Id" > 0)""");
            await db.ExecuteAsync(
                $"""SELECT setval(pg_get_serial_sequence('"{table}"', 'Id'), greatest({string.Join(", ", highest)}))""",
                cancellationToken).ConfigureAwait(false);
        }
    }

    protected override Task AddToSummaryAsync(
        SummaryTable table, ReadOnlyMemory<SummaryChange> changes, CancellationToken cancellationToken) =>
        SummaryUpsert.RunAsync(db.Npgsql(), table, changes, cancellationToken);

    protected override Task CommitAsync(CancellationToken cancellationToken) => scope.CommitAsync(cancellationToken);

    private static async Task RequireReadCommittedAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        string isolation = await db.ScalarAsync<string>("SHOW transaction_isolation", cancellationToken).ConfigureAwait(false);
        if (isolation is "repeatable read" or "serializable")
        {
            throw new SalesException(
                $"An import cannot join a transaction that is {isolation}, where it might miss another's sales and store them twice.",
                "Begin the transaction with IsolationLevel.ReadCommitted.");
        }
    }

    private void Write(in SaleRow sale)
    {
        _buffer.Write(sale.Sku);
        _buffer.Write(sale.BusinessDate);
        _buffer.WriteAmount(sale.SoldFor);
        _buffer.Write(sale.StaffId);
        _buffer.Write(sale.Timestamp);
        _buffer.Write(sale.StoreId);
        _buffer.WriteAmount(sale.Quantity);
        _buffer.WriteAmount(sale.ListValue);
        _buffer.WriteAmount(sale.Cost);
        _buffer.Write(sale.Receipt);
        _buffer.Write(sale.LocalHour);
        _buffer.Write(sale.ExternalId);
        _buffer.Write(sale.ImportId);
        _buffer.Write(sale.Line);
        _buffer.WriteAmount(sale.Tax);
        _buffer.Write(sale.LabelIds.Name);
        _buffer.Write(sale.LabelIds.Category);
        _buffer.Write(sale.LabelIds.Attributes);
    }
}
