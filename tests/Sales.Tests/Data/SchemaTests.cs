namespace Sales.Tests.Data;

public sealed class SchemaTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public void Migrations_MatchTheModel() => Db.Database.HasPendingModelChanges().Should().BeFalse();

    [Test]
    public void SaveChanges_IsSeenByAQuery()
    {
        var date = new DateOnly(2024, 3, 5);
        Db.Sales.Add(new()
        {
            Product = new() { Date = date, Sku = 1, Price = 12.50m },
            Store = new() { Id = 1, Name = "Mill Road" },
            SoldFor = 12.50m,
        });
        Db.SaveChanges();

        SalesQuery.OfTotalSalesByStoreName().Run(Db).Should().Equal(new Dictionary<string, decimal> { ["Mill Road"] = 12.50m });
    }
}
