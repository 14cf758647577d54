using Microsoft.Data.Sqlite;
using Sales.Import;
using WebShop;

namespace Sales.Tests.Docs;

/// <summary>The examples of docs/apps.md.</summary>
public sealed class AppPageTests
{
    [Test]
    public async Task ThreeLines_RecordASale()
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(":memory:");
        var sale = new NewSale("Cambridge", "TEA", 3.20m, DateTimeOffset.Now) { Id = "1001-1" };
        await new SaleImporter(db).RecordAsync("web-shop", [sale]);

        SalesQuery.OfTotalSalesByStoreName().Run(db)["Cambridge"].Should().Be(3.20m);
    }

    [Test]
    public async Task PlaceAsync_RecordsTheOrdersSales()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var shop = new ShopDb(new DbContextOptionsBuilder<ShopDb>().UseSqlite(connection).Options);
        using var sales = new SalesDbContext(new DbContextOptionsBuilder<SalesDbContext>().UseSalesSqlite(connection).Options);
        await shop.Database.MigrateAsync();
        await sales.UpgradeAsync();
        Order order = new() { Branch = "Ely", PlacedAt = DateTimeOffset.Now, Lines = [new() { Sku = "TEA", Quantity = 2, Total = 6.40m }] };

        await new Checkout(shop, new SaleImporter(sales)).PlaceAsync(order);

        SalesQuery.OfTotalSalesByStoreName().Run(sales)["Ely"].Should().Be(6.40m);
    }
}
