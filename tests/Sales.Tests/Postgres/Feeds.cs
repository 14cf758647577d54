using Sales.Import;
using static System.FormattableString;

namespace Sales.Tests.Postgres;

/// <summary>Made-up days in the daily feeds' formats. They share stores, staff and SKUs, and so rows of the summaries.</summary>
internal sealed class Feeds : IDisposable
{
    /// <summary>What differs between two databases that were given the same days at other times or in another order.</summary>
    public static readonly string[] Incidental =
    [
        "Sales.Id", "Sales.ImportId", "Imports.Id", "Imports.ImportedAt", "Imports.ReplacedBy", "RejectedLines.Id",
        "RejectedLines.ImportId", "SummaryByImport.ImportId",
    ];

    private readonly TempFolder _folder = new();

    public string Write(DateOnly date, int sales = 200)
    {
        string folder = Directory.CreateDirectory(_folder[Invariant($"{date:O}-{sales}")]).FullName;
        IEnumerable<int> half = Enumerable.Range(0, sales / 2);
        Json("store_data", Enumerable.Range(1, 6).Select(id => $$"""{"Id":{{id}},"Name":"{{Name(id)}}","Postcode":"CB{{id}}"}"""));
        Json("product_data", Enumerable.Range(1, 7).Select(sku => $$"""{"Sku":{{sku}},"Price":{{sku}}00}"""));
        Json("sales_one_data", half.Select(n => $$"""
            {"Id":null,"Sku":{{(n % 7) + 1}},"DiscountPercent":{{n % 30}},"StaffId":{{n % 5}},
             "SoldAtUtc":"{{date:O}}T12:00:00Z","Store":"{{Name((n % 6) + 1)}}"}
            """));
        File.WriteAllLines(Path.Combine(folder, "sales_two_data.csv"), half
            .Select(n => Invariant($"{n},{(n % 7) + 1},{(n % 7) + 1}.00,{n % 5},{date:dd/MM/yyyy} 13:00:00,{(n % 6) + 1},False"))
            .Prepend("Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted"));
        return folder;

        // Each day renames the stores, so the last name shows which day won.
        string Name(int store) => Invariant($"Store {store} on {date:O}");

        void Json(string name, IEnumerable<string> items) =>
            File.WriteAllText(Path.Combine(folder, $"{name}.json"), $"[{string.Join(",\n", items)}]");
    }

    public Task<ImportReport> ImportAsync(SalesDbContext db, DateOnly date, int sales = 200, bool replace = false) =>
        new DailyImporter(db).ImportAsync(date, DailyFiles.InFolder(Write(date, sales)), new() { Replace = replace });

    public void Dispose() => _folder.Dispose();
}
