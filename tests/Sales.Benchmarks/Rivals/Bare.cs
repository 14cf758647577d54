using Microsoft.Data.Sqlite;
using Npgsql;
using NpgsqlTypes;
using static SQLitePCL.raw;

namespace Sales.Benchmarks.Rivals;

/// <summary>Ways to store sales that have been read and checked already, with no summaries.</summary>
internal static class Bare
{
    /// <summary>The floor for SQLite: one prepared statement into a table of seven columns with no index or foreign key.</summary>
    public static Task<TimeSpan> InsertAsync(string path, IReadOnlyList<Sale> sales)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ConnectionString);
        connection.Open();
        Require(sqlite3_exec(connection.Handle, """
            PRAGMA journal_mode = WAL;
            CREATE TABLE Sales (
                Id INTEGER PRIMARY KEY, SKU TEXT, BusinessDate TEXT, SoldFor NUMERIC, StaffId TEXT, Timestamp TEXT, StoreId INTEGER)
            """) == SQLITE_OK);
        string date = $"{sales[0].BusinessDate:O}";
        return Race.TimeAsync(() =>
        {
            using SqliteTransaction transaction = connection.BeginTransaction();
            sqlite3_prepare_v2(connection.Handle, "INSERT INTO Sales VALUES (NULL, ?, ?, ?, ?, ?, ?)", out SQLitePCL.sqlite3_stmt insert);
            using (insert)
            {
                sqlite3_bind_text(insert, 2, date);
                foreach (Sale sale in sales)
                {
                    sqlite3_bind_text(insert, 1, sale.Sku.Value);
                    sqlite3_bind_double(insert, 3, (double)sale.SoldFor);
                    sqlite3_bind_text(insert, 4, sale.StaffId.Value);
                    sqlite3_bind_text(insert, 5, $"{sale.Timestamp:s}");
                    sqlite3_bind_int(insert, 6, sale.StoreId);
                    Require(sqlite3_step(insert) == SQLITE_DONE);
                    sqlite3_reset(insert);
                }
            }

            transaction.Commit();
        });
    }

    /// <summary>The floor for PostgreSQL: one binary COPY into our own table.</summary>
    public static void Copy(SalesDbContext db, IReadOnlyList<Sale> sales, int importId)
    {
        db.Database.OpenConnection();
        using NpgsqlBinaryImporter copy = ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImport("""
            COPY "Sales" ("SKU", "BusinessDate", "SoldFor", "StaffId", "Timestamp", "StoreId", "ListValue", "LocalHour", "ImportId", "Line")
            FROM STDIN (FORMAT BINARY)
            """);
        copy.Timeout = TimeSpan.Zero;
        foreach (Sale sale in sales)
        {
            copy.StartRow();
            copy.Write(sale.Sku.Value);
            copy.Write(sale.BusinessDate);
            copy.Write(sale.SoldFor);
            copy.Write(sale.StaffId.Value);
            copy.Write(sale.Timestamp, NpgsqlDbType.TimestampTz);
            copy.Write(sale.StoreId);
            copy.Write(sale.ListValue);
            copy.Write(sale.LocalHour);
            copy.Write(importId);
            copy.Write(sale.Line);
        }

        copy.Complete();
    }

    private static void Require(bool isOk)
    {
        if (!isOk)
        {
            throw new InvalidOperationException("SQLite refused a bare insert.");
        }
    }
}
