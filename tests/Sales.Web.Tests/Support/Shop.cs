using System.Text.Json;
using Sales.Import;

namespace Sales.Web.Tests.Support;

/// <summary>Some sales that are all alike.</summary>
internal sealed record Sold(int Times, string Store, int StaffId, int Sku, int DiscountPercent = 0);

/// <summary>A database of a small invented chain, filled through the daily feeds.</summary>
internal sealed class Shop : IDisposable
{
    public const string MillRoad = "Mill Road";
    public const string Headingley = "Headingley";
    public const string Markup = "<script>";
    public const string MugName = "=Mug \"><img src=x>";
    public const int Kettle = 1;
    public const int Mug = 2;

    private readonly TempFolder _folder = new();

    public Shop() => Open().Dispose();

    public string Location => _folder["sales.db"];

    /// <summary>
    /// From 3 to 16 March 2025, each day has ten £20 kettles at Mill Road, ten at Headingley and a £4.99 mug at 15% off.
    /// In the second week Headingley's kettles are half price, the 12th is missing, and the 14th has a rejected line.
    /// </summary>
    public static async Task<Shop> OfFortnightAsync()
    {
        var shop = new Shop();
        foreach (int day in Enumerable.Range(3, 14).Except([12]))
        {
            await shop.ImportAsync(
                new(2025, 3, day),
                [new(10, MillRoad, 1, Kettle), new(10, Headingley, 2, Kettle, day < 10 ? 0 : 50), new(1, Markup, 3, Mug, 15)],
                day == 14 ? "7,<b>9</b>,1.00,1,14/03/2025 10:00:00,1,False\n" : "");
        }

        return shop;
    }

    public SalesDbContext Open() => SalesDatabase.OpenSqlite(Location);

    public void Configure(DbContextOptionsBuilder options) => options.UseSalesSqlite(Location, create: false);

    /// <summary>Imports a day, in place of any that is there. Each staff member sells in an hour of their own, from 10:00.</summary>
    public async Task ImportAsync(DateOnly date, Sold[] sales, string linesOfSourceTwo = "")
    {
        Write("store_data.json", new[] { (MillRoad, "CB1 2AD"), (Headingley, "LS6 2UE"), (Markup, "PE1 1AA") }
            .Select((store, index) => new { Id = index + 1, Name = store.Item1, Postcode = store.Item2, Address = "High Street" }));
        Write(
            "product_data.json",
            [new { Sku = Kettle, Price = 2000, Name = "Kettle", Cost = 1200 }, new { Sku = Mug, Price = 499, Name = MugName }]);
        Write("sales_one_data.json", sales.SelectMany(sold => Enumerable.Range(0, sold.Times), (sold, _) => new
        {
            Id = Guid.NewGuid(),
            sold.Sku,
            sold.DiscountPercent,
            sold.StaffId,
            SoldAtUtc = date.ToDateTime(new(9 + sold.StaffId, 30), DateTimeKind.Utc),
            sold.Store,
        }));
        _folder.Write("sales_two_data.csv", "Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted\n" + linesOfSourceTwo);
        await ImportAsync(date, _folder.Path);
    }

    public async Task ImportAsync(DateOnly date, string folder)
    {
        using SalesDbContext db = Open();
        await new DailyImporter(db).ImportAsync(date, DailyFiles.InFolder(folder), new ImportOptions { Replace = true, MaxRejects = 1 });
    }

    public void Dispose() => _folder.Dispose();

    private void Write(string name, IEnumerable<object> records) => _folder.Write(name, JsonSerializer.Serialize(records));
}
