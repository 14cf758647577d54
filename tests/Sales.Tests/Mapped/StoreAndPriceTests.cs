using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

public sealed class StoreAndPriceTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Date,Item,Total,Shop,Name,Zip\n";

    private static readonly DateOnly Day = new(2024, 3, 5);
    private static readonly Mapping Coded = Feed.With("store: Shop"), Named = Feed.With("store: Shop, store_name: Name, postcode: Zip");

    [Test]
    public async Task Stores_InAnotherCaseOrSpacing_AreOne()
    {
        await LoadAsync($"{Header}2024-03-05,Tea,1,Mill Road,,\n2024-03-05,Tea,2, MILL  road,,", Coded);
        await LoadAsync($"{Header}2024-03-06,Tea,4,mill road,,", Coded);

        ByStore().Should().Equal(new Dictionary<string, decimal> { ["Mill Road"] = 7 });
    }

    [Test]
    public async Task Stores_WithOneCodeInSeveralFeeds_StayApart()
    {
        await new StoreImporter(Db).ImportAsync(Day, Feed.File("""[{"Id": 3, "Name": "Ely", "Postcode": "CB7"}]"""));

        await LoadAsync($"{Header}2024-03-05,Tea,1,3,,", Coded);
        await LoadAsync($"{Header}2024-03-05,Tea,2,3,,", Coded with { Source = "kiosk" });

        ByStore().Should().Equal(new Dictionary<string, decimal> { ["3"] = 1, ["3 (kiosk)"] = 2 });
    }

    [Test]
    public async Task Stores_TakeTheDetailsOfTheirLatestDate()
    {
        await LoadAsync($"{Header}2024-03-06,Tea,1,3,Ely Market,CB7\n2024-03-05,Tea,1,3,Ely,CB6", Named);
        await LoadAsync($"{Header}2024-03-04,Tea,1,3,Old Ely,CB5", Named);

        Db.Stores.Should().ContainSingle().Which.Should().BeEquivalentTo(new { Name = "Ely Market", Postcode = "CB7", Code = "3" });
    }

    [Test]
    public async Task Stores_OfRejectedLines_AreNotAdded()
    {
        await LoadAsync($"{Header}2024-03-05,Tea,1,Ely,,\n2024-03-05,Cake,x,Soham,,", Coded, new() { MaxRejects = 1 });

        (Db.Stores.Count(), Db.Products.Count()).Should().Be((1, 1));
    }

    [Test]
    public async Task Prices_AreInferredButNeverOverwriteAListedOne()
    {
        await new ProductImporter(Db).ImportAsync(Day, Feed.File("""[{"Sku": 1, "Price": 320}]"""));

        await LoadAsync("Date,Item,Total,Qty\n2024-03-05,1,5,2\n2024-03-05,2,5,2", Feed.With("quantity: Qty"), new() { Replace = true });

        Db.Products.AsEnumerable().Select(product => (product.Sku.Value, product.Price, product.IsInferred))
            .Should().BeEquivalentTo([("1", 3.2m, false), ("2", 2.5m, true)]);
    }

    [Test]
    public async Task Currency_OtherThanTheDatabases_IsRefused()
    {
        await LoadAsync($"{Header}2024-03-05,Tea,1,Ely,,", Coded with { Currency = "GBP" });
        await LoadAsync($"{Header}2024-03-06,Tea,1,Ely,,", Coded);

        string message = await RefusalAsync($"{Header}2024-03-07,Tea,1,Ely,,", Coded with { Source = "kiosk", Currency = "EUR" });

        message.Should().Match("*is in EUR, but*currency is GBP*");
        Stored().Count.Should().Be(2);
    }

    [Test]
    public async Task Rules_OfTheApp_RejectLinesLikeAnyOther()
    {
        var options = new LoadOptions { MaxRejects = 1, Rules = [sale => sale.Store == "Soham" ? "Soham has closed." : null] };

        await LoadAsync($"{Header}2024-03-05,Tea,1,Ely,,\n2024-03-05,Tea,2,Soham,,", Coded, options);

        ByStore().Keys.Should().Equal("Ely");
        Db.RejectedLines.Should().ContainSingle().Which.Should().BeEquivalentTo(
            new { Line = 3, Reason = "Soham has closed. Correct the line.", Text = "2024-03-05,Tea,2,Soham,," });
    }
}
