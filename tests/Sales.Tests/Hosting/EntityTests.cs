using System.Linq.Expressions;

namespace Sales.Tests.Hosting;

/// <summary>An app that uses the context as it would any other: the change tracker and plain LINQ.</summary>
public sealed class EntityTests(Engine engine) : DatabaseFixture(engine)
{
    private static readonly DateTime SummerNight = new(2024, 6, 14, 23, 30, 0, DateTimeKind.Utc);

    [Test]
    public void SaveChanges_FillsInWhatANewSaleLeavesOut()
    {
        Save(
            new() { StoreId = 1, Sku = "TEA", Timestamp = SummerNight, SoldFor = 2.00005m },
            new() { StoreId = 1, Sku = "TEA", Timestamp = SummerNight, SoldFor = -2, LocalHour = null },
            new() { StoreId = 1, Sku = "OFF", BusinessDate = new(2024, 6, 15), SoldFor = -1, Quantity = 1 });

        Db.Sales.AsEnumerable().Select(sale => (sale.BusinessDate.Day, sale.LocalHour, sale.Quantity, sale.SoldFor, sale.ListValue))
            .Should().BeEquivalentTo<(int, int?, decimal, decimal, decimal?)>(
                [(15, 0, 1, 2.0001m, 2.0001m), (15, null, -1, -2, -2), (15, null, 1, -1, -1)]);
        Db.Products.Should().HaveCount(2).And.OnlyContain(product => product.IsInferred);
    }

    [Test]
    public async Task SaveChangesAsync_ASaleOfNoStore_SaysWhatWorks()
    {
        Db.Sales.Add(new() { StoreId = 7, Sku = "TEA", Timestamp = SummerNight, SoldFor = 2 });

        await Db.Awaiting(db => db.SaveChangesAsync()).Should().ThrowAsync<DbUpdateException>().WithMessage("*StoreId 7*SaleImporter*");
    }

    [Test]
    public void Linq_OnASku_Translates()
    {
        string[] codes = ["TEA-1", "TEA-2", "00420", "420"];
        Save([.. codes.Select(code => new Sale { StoreId = 1, Sku = code, StaffId = code, Timestamp = SummerNight })]);
        string tea = "TEA-1";
        List<string> texts = ["420", "TEA-2"];
        Sku[] skus = ["420", "TEA-2"];
        Expression<Func<Sale, bool>>[] conditions =
        [
            sale => sale.Sku == "00420",
            sale => sale.Sku == 420,
            sale => sale.Sku == tea,
            sale => sale.Sku.Equals(tea),
            sale => sale.Sku.Value == tea,
            sale => sale.Sku.ToString() != tea,
            sale => sale.Sku.StartsWith("TEA"),
            sale => sale.Sku.Contains(tea),
            sale => sale.Sku.Value.StartsWith(tea),
            sale => sale.Sku.Value.EndsWith("20"),
            sale => sale.Sku.Value.Contains("A-"),
            sale => sale.Sku.Value.Length == 3,
            sale => texts.Contains(sale.Sku.Value),
            sale => skus.Contains(sale.Sku),
            sale => sale.StaffId.Value.StartsWith("00"),
        ];

        List<Sale> all = [.. Db.Sales];
        foreach (Expression<Func<Sale, bool>> condition in conditions)
        {
            Db.Sales.Where(condition).Select(sale => sale.Sku.Value).ToList().Should().NotBeEmpty()
                .And.BeEquivalentTo(all.Where(condition.Compile()).Select(sale => sale.Sku.Value), condition.ToString());
        }
    }

    private void Save(params Sale[] sales)
    {
        Db.Stores.Add(new() { Id = 1, Name = "Ely" });
        Db.Sales.AddRange(sales);
        Db.SaveChanges();
        Db.ChangeTracker.Clear();
    }
}
