using System.Data.Common;
using Sales.Data.Providers;
using Sales.Data.Writing;

namespace Sales.Tests.Data;

public sealed class WriterTests(Engine engine) : DatabaseFixture(engine)
{
    private static readonly DateOnly Date = new(2024, 3, 5);

    private static readonly SaleRow Bare = new()
    {
        BusinessDate = Date,
        StoreId = 1,
        Sku = "T1",
        StaffId = "",
        Timestamp = new(2024, 3, 5, 9, 0, 0, DateTimeKind.Utc),
        Quantity = FixedPoint.One,
        SoldFor = 50_000,
        ListValue = 50_000,
    };

    [Test]
    public async Task ReadAsync_GivesBackWholeSales_AndEachTextIsStoredOnce()
    {
        AttributeSet attributes = AttributeSet.Of(("payment", "Card \"é\""), ("till", "2"));
        SaleRow[] sales = [Bare, Bare with { Tax = 0, Name = "Tea" }, Bare with { Tax = -1, Category = "Tea", Attributes = attributes }];
        await WriteAsync(sales);
        await WriteAsync(sales);

        await using SalesWriter writer = await BeginAsync();
        (await writer.ReadAsync(Date, _ => true).SingleAsync()).Should().Equal([.. sales, .. sales]);
        Db.Labels.Should().HaveCount(3);
    }

    [Test]
    public async Task Tax_HasNoValueUntilSomeIsKnown()
    {
        SalesQuery query = SalesQuery.Of(Measure.Tax, Measure.RevenueWithTax);
        await WriteAsync(Bare);
        query.Run(Db)[0].Tax.Should().BeNull();

        await WriteAsync(Bare with { Tax = 10_000 });

        query.Run(Db)[0].Tax.Should().Be(1);
        query.Run(Db)[0].RevenueWithTax.Should().Be(11);
    }

    [Test]
    public async Task SaveAsync_OverwritesAnEntryOfACatalogue()
    {
        var entry = new CatalogueEntry { Key = "T1", Cost = 1.5m, Attributes = AttributeSet.Of(("supplier", "Leaf Co")) };
        await using (SalesWriter writer = await BeginAsync())
        {
            await writer.SaveAsync([new CatalogueEntry { Key = "T1", Name = "Old" }]);
            await writer.SaveAsync([entry]);
            await writer.CommitAsync();
        }

        Db.Catalogue.Single().Should().BeEquivalentTo(entry);
    }

    [Test]
    public async Task AddAsync_AfterALongBatch_StillRefusesASaleWithNoProduct()
    {
        await WriteAsync([.. Enumerable.Repeat(Bare, 5_000)]);

        await FluentActions.Awaiting(() => WriteAsync(Bare with { Sku = "missing" })).Should().ThrowAsync<DbException>();

        Db.Sales.Count().Should().Be(5_000);
    }

    private Task<SalesWriter> BeginAsync() => SalesWriter.BeginAsync(Db, null, TimeSpan.FromMinutes(1));

    private async Task WriteAsync(params SaleRow[] sales)
    {
        await using SalesWriter writer = await BeginAsync();
        await writer.SaveAsync([new Store { Id = 1, Name = "Ely" }]);
        await writer.SaveAsync([new Product { Date = Date, Sku = "T1", Price = 5 }]);
        await writer.AddAsync(sales);
        await writer.CommitAsync();
    }
}
