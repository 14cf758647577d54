using Sales.Core;
using Sales.Data;
using Sales.Import;

using SalesDbContext db = SalesDatabase.OpenSqlite("sales.db");
ImportReport report = await new DailyImporter(db).ImportAsync(new DateOnly(2024, 6, 14), DailyFiles.InFolder("samples/day"));
Console.WriteLine($"{report.Read} lines read, {report.Stored} stored");

var totals = SalesQuery.OfTotalSalesByStoreName().WithPostcodePattern("CB%").Run(db);
foreach ((string store, decimal takings) in totals)
{
    Console.WriteLine($"{store}: {takings}");
}
