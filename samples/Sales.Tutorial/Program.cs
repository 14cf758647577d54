using Sales.Core;
using Sales.Data;
using Sales.Import;

using SalesDbContext db = SalesDatabase.OpenSqlite("shop.db");

ImportReport report = await new InferringImporter(db).ImportAsync(["items.csv"]);
Console.WriteLine(report.Reading!.Proof[0]);
Console.WriteLine($"{report.Read} lines read, {report.Stored} stored");

SalesTable stores = await SalesQuery.Of(Measure.Revenue, Measure.Receipts).By(Dimension.Store).RunAsync(db);
foreach (SalesRow row in stores)
{
    Console.WriteLine($"{row.Store}: {row.Revenue} from {row.Receipts} receipts");
}

foreach (Notice notice in stores.Notices)
{
    Console.WriteLine(notice.Message);
}
