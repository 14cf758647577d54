using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Sales.Data.Sqlite;

/// <summary>A database written by the Python tool, and its way to our first migration. Later migrations take it from there.</summary>
internal static class PythonDatabase
{
    private const string Columns =
        "Products.Date Products.Price Products.SKU " +
        "Sales.BusinessDate Sales.Id Sales.SKU Sales.SoldFor Sales.StaffId Sales.StoreId Sales.Timestamp " +
        "Stores.Address Stores.Id Stores.Name Stores.Postcode";

    private const string Undated =
        "SELECT Id FROM Sales WHERE datetime(Timestamp) IS NULL OR BusinessDate IS NOT date(BusinessDate) LIMIT 1";

    // Copied, not renamed: a rename would drag the user's own views along with it.
    private const string SetAside = """
        CREATE TEMP TABLE OldProducts AS SELECT * FROM Products;
        CREATE TEMP TABLE OldStores AS SELECT * FROM Stores;
        CREATE TEMP TABLE OldSales AS SELECT * FROM Sales;
        DROP TABLE Sales;
        DROP TABLE Stores;
        DROP TABLE Products;
        """;

    // The tool never enforced its foreign keys, so a sale may have outlived its product or store.
    // It also wrote an unknown time as midnight UTC, which is all there is to tell one by.
    private const string CopyBack = $"""
        INSERT INTO Products (Date, SKU, Price) SELECT Date, SKU, round(Price, 4) FROM OldProducts;
        INSERT OR IGNORE INTO Products (Date, SKU, Price, IsInferred)
        SELECT BusinessDate, SKU, round(max(SoldFor), 4), 1 FROM OldSales GROUP BY BusinessDate, SKU;

        INSERT INTO Stores (Id, Name, Postcode, Address, AsOf)
        SELECT Id, Name, Postcode, Address, (SELECT max(Date) FROM OldProducts) FROM OldStores;
        INSERT OR IGNORE INTO Stores (Id, Name, Postcode, Address) SELECT DISTINCT StoreId, 'Store ' || StoreId, '', '' FROM OldSales;

        INSERT INTO Imports
            (Source, FileName, ImportedAt, FirstDate, LastDate, Currency, Read, Stored, Duplicates, Skipped, Rejected, Repaired, IsReplaced)
        SELECT '{DailySources.PythonTool}', '', datetime('now'), BusinessDate, BusinessDate, 'GBP', count(*), count(*), 0, 0, 0, 0, 0
        FROM OldSales GROUP BY BusinessDate ORDER BY BusinessDate;

        INSERT INTO Sales (Id, SKU, BusinessDate, SoldFor, StaffId, Timestamp, StoreId, ListValue, LocalHour, ImportId)
        SELECT s.Id, s.SKU, s.BusinessDate, round(s.SoldFor, 4), s.StaffId, datetime(s.Timestamp), s.StoreId, p.Price,
            iif(datetime(s.Timestamp) = datetime(s.BusinessDate), NULL, london_hour(datetime(s.Timestamp))), i.Id
        FROM OldSales s
        JOIN Products p ON p.Date = s.BusinessDate AND p.SKU = CAST(s.SKU AS TEXT)
        JOIN Imports i ON i.FirstDate = s.BusinessDate
        ORDER BY s.Id;

        DROP TABLE OldSales;
        DROP TABLE OldStores;
        DROP TABLE OldProducts;
        """;

    /// <summary>Whether a database has the Python tool's three tables, with exactly its columns.</summary>
    public static bool Matches(SqliteConnection connection)
    {
        List<string> columns = connection.Column("""
            SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c
            WHERE t.type = 'table' AND t.name IN ('Products', 'Sales', 'Stores') ORDER BY 1
            """);
        return string.Join(' ', columns) == Columns;
    }

    /// <summary>Upgrades the database inside the open transaction, and returns the path of a copy of it as it was.</summary>
    public static string Upgrade(SqliteConnection connection, string firstMigration)
    {
        string failure = $"{connection.DataSource} is a database of the Python tool, and could not be upgraded. It was not changed.";
        if (connection.Column(Undated) is [var id])
        {
            throw new SalesException($"{failure} The sale whose Id is {id} has a date that cannot be read. Correct it.");
        }

        string? backup = null;
        try
        {
            backup = BackUp(connection.DataSource);
            Rebuild(connection, firstMigration);
            return backup;
        }
        catch (SqliteException fault)
        {
            if (backup is not null)
            {
                File.Delete(backup);
            }

            throw new SalesException($"{failure} Allow writing to it and its folder, with room for a copy. ({fault.Message})", fault);
        }
    }

    /// <summary>Copies the database to a name beside it that nothing has yet.</summary>
    private static string BackUp(string path)
    {
        string backup = Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? $"{path}.bak" : FormattableString.Invariant($"{path}.{number}.bak"))
            .First(name => !Path.Exists(name));

        using SqliteConnection from = Connect(path);
        using SqliteConnection to = Connect(backup);
        from.Open();
        from.BackupDatabase(to);
        return backup;

        static SqliteConnection Connect(string file) =>
            new(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ConnectionString);
    }

    private static void Rebuild(SqliteConnection connection, string firstMigration)
    {
        TimeZoneInfo london = TimeZoneInfo.FindSystemTimeZoneById("Europe/London");
        connection.CreateFunction(
            "london_hour", (string utc) => TimeZoneInfo.ConvertTimeFromUtc(DateTime.Parse(utc, CultureInfo.InvariantCulture), london).Hour);

        List<string> usersOwn = connection.Column(
            "SELECT sql FROM sqlite_schema WHERE type <> 'table' AND sql NOT NULL AND tbl_name IN ('Products', 'Sales', 'Stores')");
        connection.Execute(SetAside);
        connection.Execute(firstMigration);
        connection.Execute(CopyBack);
        usersOwn.ForEach(connection.Execute);
    }
}
