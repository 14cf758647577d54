using CsCheck;
using Sales.Data.Writing;

namespace Sales.Tests.Querying.Properties;

/// <summary>A change that is made both to the database and, by separate code, to the ledger that it was filled from.</summary>
internal delegate Task Write(SalesDbContext db, Ledger ledger);

/// <summary>Random writes by every route that a user has.</summary>
internal static class AnyWrite
{
    public static Gen<Write> Portable { get; } = Gen.OneOf(
        AnyChain.Date.SelectMany(AnyChain.Basket).Select(AddByTracker),
        Gen.Int[0, 999].Select(EditByTracker),
        AnyChain.Date.Select(DeleteInBulk),
        Gen.Select(AnyChain.Date, Gen.OneOf(AnyChain.Staff), UpdateInBulk),
        Gen.Select(AnyChain.Date, AnyChain.Date, MoveBySql),
        Gen.Select(Gen.Int[1, 6], Gen.OneOf("York", "Leeds", "Cambridge"), RenameStore),
        AnyChain.Date.Select(RenameProducts),
        AnyChain.Date.SelectMany(AnyChain.Basket).Select(ReplaceDay),
        AnyCatalogue.Entries.Select(ReplaceCatalogues),
        AnyChain.Date.SelectMany(AnyChain.Basket).Select(Append),
        AnyChain.Date.Select(Reassign),
        Gen.Const<Write>((db, _) => db.RefreshSummariesAsync()));

    public static Gen<Write> Catalogues { get; } = AnyCatalogue.Entries.Select(ReplaceCatalogues);

    /// <summary>SQLite's REPLACE deletes the old row without firing a delete trigger.</summary>
    public static Gen<Write> InsertOrReplace { get; } = Gen.Select(Gen.Int[0, 999], AnyChain.Date, Replace);

    private static Write AddByTracker(Line[] basket) => async (db, ledger) =>
    {
        Line[] lines = Numbered(basket.Select(line => line with { Source = "", Name = null, Category = null, Attributes = null }), ledger);
        ledger.Lines.AddRange(lines);
        db.Sales.AddRange(lines.Select(line => new Sale
        {
            BusinessDate = line.Date,
            StoreId = line.Store,
            Sku = line.Sku,
            StaffId = line.Staff,
            Timestamp = line.Timestamp,
            LocalHour = line.Hour,
            Quantity = line.Quantity,
            SoldFor = line.SoldFor,
            ListValue = line.ListValue == line.SoldFor ? null : line.ListValue,
            Cost = line.Cost,
            Tax = line.Tax,
            Receipt = line.Receipt,
            Line = line.Number,
        }));
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    };

    private static Write EditByTracker(int index) => async (db, ledger) =>
    {
        Line line = ledger.Lines[index] = ledger.Lines[index] with { SoldFor = 1.005m, ListValue = 2, Cost = null };
        Sale sale = await db.Sales.SingleAsync(sale => sale.Line == line.Number);
        (sale.SoldFor, sale.ListValue, sale.Cost) = (1.005m, 2, null);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    };

    private static Write DeleteInBulk(DateOnly first) => (db, ledger) =>
    {
        DateOnly last = first.AddDays(3);
        ledger.Lines.RemoveAll(line => line.Date >= first && line.Date <= last);
        return db.Sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last).ExecuteDeleteAsync();
    };

    private static Write UpdateInBulk(DateOnly first, string staff) => (db, ledger) =>
    {
        DateOnly last = first.AddDays(3);
        Change(ledger, line => line.Date >= first && line.Date <= last, line => line with { Staff = staff, Quantity = line.Quantity * 2 });
        return db.Sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last).ExecuteUpdateAsync(set =>
            set.SetProperty(sale => sale.StaffId, new StaffId(staff)).SetProperty(sale => sale.Quantity, sale => sale.Quantity * 2));
    };

    private static Write MoveBySql(DateOnly from, DateOnly to) => (db, ledger) =>
    {
        Change(ledger, line => line.Date == from, line => line with { Date = to, Cost = line.Cost + 0.1m });
        return db.Database.ExecuteSqlAsync(
            $"""UPDATE "Sales" SET "BusinessDate" = {to}, "Cost" = "Cost" + 0.1 WHERE "BusinessDate" = {from}""");
    };

    private static Write RenameStore(int id, string name) => (db, ledger) =>
    {
        ledger.Stores[id].Name = name;
        return db.Database.ExecuteSqlAsync($"""UPDATE "Stores" SET "Name" = {name} WHERE "Id" = {id}""");
    };

    private static Write RenameProducts(DateOnly date) => (db, ledger) =>
    {
        foreach (Product product in ledger.Products.Values.Where(product => product.Date == date))
        {
            (product.Name, product.Category) = ("Hamper", "Gifts");
        }

        return db.Database.ExecuteSqlAsync($"""UPDATE "Products" SET "Name" = 'Hamper', "Category" = 'Gifts' WHERE "Date" = {date}""");
    };

    private static Write ReplaceDay(Line[] basket) => async (db, ledger) =>
    {
        DateOnly date = basket[0].Date;
        Line[] lines = Numbered(basket, ledger);
        ledger.Lines.RemoveAll(line => line.Date == date);
        ledger.Lines.AddRange(lines);

        await using SalesWriter writer = await Ledger.BeginAsync(db);
        await writer.DeleteAsync(date, _ => true);
        await Ledger.ImportAsync(writer, lines);
        await writer.CommitAsync();
    };

    // The lines may join a receipt that is stored already.
    private static Write Append(Line[] basket) => async (db, ledger) =>
    {
        Line[] lines = Numbered(basket, ledger);
        ledger.Lines.AddRange(lines);

        await using SalesWriter writer = await Ledger.BeginAsync(db);
        await Ledger.ImportAsync(writer, lines);
        await writer.CommitAsync();
    };

    private static Write Reassign(DateOnly date) => async (db, ledger) =>
    {
        Change(ledger, line => line.Date == date, line => line with { Source = "web" });

        await using SalesWriter writer = await Ledger.BeginAsync(db);
        await writer.ReassignAsync(date, _ => true, await writer.AddAsync(new ImportRecord { Source = "web" }));
        await writer.CommitAsync();
    };

    private static Write ReplaceCatalogues(CatalogueEntry[] entries) => async (db, ledger) =>
    {
        ledger.Catalogue.Clear();
        ledger.Catalogue.AddRange(entries);

        await using SalesWriter writer = await Ledger.BeginAsync(db);
        await db.Catalogue.ExecuteDeleteAsync();
        await writer.SaveAsync(entries);
        await writer.CommitAsync();
    };

    private static Write Replace(int index, DateOnly date) => (db, ledger) =>
    {
        long number = ledger.Lines[index].Number;
        ledger.Lines[index] = new(7.25m) { Date = date, Sku = "9", Staff = "2", Hour = null, Source = "", Number = number };
        return db.Database.ExecuteSqlAsync($"""
            INSERT OR REPLACE INTO Sales (Id, SKU, BusinessDate, SoldFor, StaffId, Timestamp, StoreId, Line)
            SELECT Id, '9', {date}, 7.25, '2', Timestamp, 1, Line FROM Sales WHERE Line = {number}
            """);
    };

    private static Line[] Numbered(IEnumerable<Line> lines, Ledger ledger) =>
        [.. lines.Select((line, index) => line with { Number = ledger.Lines.Max(any => any.Number) + 1 + index })];

    private static void Change(Ledger ledger, Func<Line, bool> which, Func<Line, Line> change)
    {
        for (int index = 0; index < ledger.Lines.Count; index++)
        {
            ledger.Lines[index] = which(ledger.Lines[index]) ? change(ledger.Lines[index]) : ledger.Lines[index];
        }
    }
}
