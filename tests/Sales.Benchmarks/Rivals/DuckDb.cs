using DuckDB.NET.Data;

namespace Sales.Benchmarks.Rivals;

/// <summary>DuckDB at its best: native tables with whole-number codes, no indexes and every core. It repairs but does not check.</summary>
internal sealed class DuckDb : IDisposable
{
    private readonly DuckDBConnection _connection;

    public DuckDb(string path)
    {
        _connection = new(new DuckDBConnectionStringBuilder { DataSource = path }.ConnectionString);
        _connection.Open();
        Execute("""
            CREATE TABLE IF NOT EXISTS stores (id INTEGER, name VARCHAR, postcode VARCHAR, address VARCHAR);
            CREATE TABLE IF NOT EXISTS products (day DATE, sku INTEGER, price DECIMAL(18,4));
            CREATE TABLE IF NOT EXISTS sales (
                sku INTEGER, day DATE, sold_for DECIMAL(18,4), list_value DECIMAL(18,4), staff INTEGER, sold_at TIMESTAMP, store INTEGER);
            """);
    }

    public static string Version()
    {
        using var duck = new DuckDb(":memory:");
        return duck._connection.ServerVersion;
    }

    public void Import(DayFiles day) => Execute($$"""
        BEGIN;
        DELETE FROM stores;
        INSERT INTO stores SELECT Id, Name, Postcode, Address FROM read_json({{Path(day, "store_data.json")}});
        CREATE OR REPLACE TEMP TABLE prices AS
        SELECT Sku::INTEGER sku, (Price::DECIMAL(12,2) * 0.01)::DECIMAL(12,4) price FROM read_json({{Path(day, "product_data.json")}});
        INSERT INTO products SELECT DATE '{{day.Date:O}}', sku, price FROM prices;

        INSERT INTO sales
        WITH one AS MATERIALIZED (
            FROM read_json({{Path(day, "sales_one_data.json")}}, format = 'array', columns = {
                Id: 'UUID', Sku: 'INTEGER', DiscountPercent: 'TINYINT', StaffId: 'INTEGER', SoldAtUtc: 'TIMESTAMP', Store: 'VARCHAR' }))
        SELECT s.Sku, DATE '{{day.Date:O}}', price * (100 - DiscountPercent) * 0.01, price, StaffId, SoldAtUtc, stores.id
        FROM (SELECT DISTINCT ON (Id) * FROM one WHERE Id IS NOT NULL UNION ALL FROM one WHERE Id IS NULL) s
        JOIN prices ON prices.sku = s.Sku JOIN stores ON stores.name = s.Store;

        INSERT INTO sales
        SELECT s.Sku, DATE '{{day.Date:O}}', if(SoldFor = 0 AND NOT Discounted, price, SoldFor), price, StaffId,
            if(year(s.Timestamp) = 1, TIMESTAMP '{{day.Date:O}}', s.Timestamp), StoreId
        FROM read_csv({{Path(day, "sales_two_data.csv")}},
            auto_detect = false, header = true, timestampformat = '%d/%m/%Y %H:%M:%S', columns = {
            Id: 'BIGINT', Sku: 'INTEGER', SoldFor: 'DECIMAL(18,4)', StaffId: 'INTEGER', Timestamp: 'TIMESTAMP',
            StoreId: 'INTEGER', Discounted: 'BOOLEAN' }) s
        JOIN prices ON prices.sku = s.Sku;
        COMMIT;
        """);

    /// <summary>Reads an export as it stands, with its amounts as exact decimals.</summary>
    public void Load(Export export) => Execute($$"""
        CREATE TABLE lines AS
        SELECT *, 'till' AS Source FROM read_csv({{Quoted(export.Path)}}, types = {
            Price: 'DECIMAL(18,4)', Discount: 'DECIMAL(18,4)', Total: 'DECIMAL(18,4)', Cost: 'DECIMAL(18,4)', Tax: 'DECIMAL(18,4)' });
        """);

    public void Execute(string sql)
    {
        using DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public List<object[]> Query(string sql)
    {
        using DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        using DuckDBDataReader reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    public void Dispose() => _connection.Dispose();

    private static string Path(DayFiles day, string name) => Quoted(day[name]);

    private static string Quoted(string text) => $"'{text.Replace("'", "''")}'";
}
