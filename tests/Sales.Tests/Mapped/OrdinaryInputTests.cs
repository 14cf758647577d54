using System.Diagnostics;
using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

/// <summary>Ordinary inputs that other importers got wrong, from the file to the answer.</summary>
public sealed class OrdinaryInputTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Date,Item,Total\n";

    [TestCase("12,50", "0,25", 12.75)]
    [TestCase("1,249.00", "1", 1250)]
    [TestCase("2.000", "0,50", 2000.5)]
    [TestCase("(£20.00)", "-$2.00", -22)]
    [TestCase("4.35", "1.15", 5.5)]
    public async Task Amounts_AddUpExactly(string first, string second, decimal sum)
    {
        await LoadAsync($"{Header}2024-03-05,Tea,\"{first}\"\n2024-03-05,Tea,\"{second}\"");

        Stored().Should().Be((2, sum));
    }

    [Test]
    public async Task DecimalComma_InAFileOfPoints_IsRejected() =>
        (await RefusalAsync($"{Header}2024-03-05,Tea,\"12,50\"\n2024-03-05,Tea,1.15")).Should().Contain("line 2: Total '12,50'");

    [Test]
    public async Task Skus_ThatDifferInLeadingZeros_AreTwoProducts()
    {
        await LoadAsync($"{Header}2024-03-05,00420,1\n2024-03-05,420,2");

        SalesQuery.OfTotalSalesBySku().Run(Db).Should().BeEquivalentTo(new Dictionary<Sku, decimal> { ["00420"] = 1, ["420"] = 2 });
    }

    [Test]
    public async Task IdenticalLines_LoadedTwice_AreTwoSales()
    {
        const string Text = $"{Header}2024-03-05 10:00,Tea,1.50\n2024-03-05 10:00,Tea,1.50";

        await LoadAsync(Text);
        await LoadAsync(Text);

        Stored().Should().Be((2, 3m));
    }

    [Test]
    public async Task Dates_TakeTheirOrderFromTheWholeFileOrAskForIt()
    {
        (await RefusalAsync($"{Header}05/03/2024,Tea,1")).Should().Contain("date_order");

        await LoadAsync($"{Header}05/03/2024,Tea,1\n25/03/2024,Tea,1");

        Db.Sales.Select(sale => sale.BusinessDate).Should().BeEquivalentTo([new DateOnly(2024, 3, 5), new DateOnly(2024, 3, 25)]);
    }

    [Test]
    public async Task SoldAtUtc_WithNoZ_IsUtcWhateverTheMachinesZone()
    {
        using var folder = new TempFolder();
        WriteDay(folder, pence: 320, """{"Id": "a", "Sku": 1, "DiscountPercent": 0, "StaffId": 7, "SoldAtUtc": "2024-06-30T23:30:00", """);
        ProcessStartInfo import = Tool.Command("Sales.Cli", "import", "2024-07-01", Database.Location, "--folder", folder.Path);
        import.Environment["TZ"] = "Pacific/Auckland";

        (await import.RunAsync()).Status.Should().Be(0);

        Sale sale = Db.Sales.Single();
        (sale.Timestamp, sale.BusinessDate).Should().Be((new DateTime(2024, 6, 30, 23, 30, 0), new DateOnly(2024, 7, 1)));
    }

    [Test]
    public async Task Sales_AtBothEndsOfADay_AreInAQueryOfThatDay()
    {
        var day = new DateOnly(2024, 7, 1);

        await LoadAsync($"{Header}2024-07-01 00:00:00,Tea,1\n2024-07-01 23:59:59.5,Tea,2\n2024-07-02 00:00:00,Tea,4");

        SalesQuery.Of(Measure.Revenue).Starting(day).Finishing(day).Run(Db).Single().Revenue.Should().Be(3);
    }

    [Test]
    public async Task JsonKeys_InCamelCaseAreReadAndMissingOnesAreNamed()
    {
        using var folder = new TempFolder();
        WriteDay(folder, pence: 320, """{"id": "a", "sku": 1, "staffId": 7, """);
        await FluentActions.Awaiting(() => ImportAsync(folder, day: 1)).Should().ThrowAsync<SalesImportException>()
            .WithMessage("*SoldAtUtc*DiscountPercent*");

        WriteDay(folder, pence: 320, """{"id": "a", "sku": 1, "discountPercent": 50, "staffId": 7, "soldAtUtc": "2024-07-01T10:00Z", """);
        await ImportAsync(folder, day: 1);

        Stored().Should().Be((1, 1.6m));
    }

    [Test]
    public async Task Quote_NeverClosed_RefusesTheFileWhateverRejectsAreAllowed()
    {
        string message = await RefusalAsync($"{Header}2024-03-05,\"Tea,1\n2024-03-05,Cake,2\n", options: new() { MaxRejects = 10 });

        message.Should().Contain("line 2");
        Stored().Count.Should().Be(0);
    }

    [Test]
    public async Task Encodings_AllGiveTheSameSale()
    {
        foreach (string encoding in (string[])["utf-8", "utf-16", "windows-1252"])
        {
            byte[] bytes = new Dialect { Encoding = encoding, HasByteOrderMark = true }.Encode($"{Header}2024-03-05,CAFÉ,£3.20");
            await new MappedImporter(Db).ImportAsync(Feed.Simple, Feed.File(bytes));
        }

        Db.Sales.Should().ContainSingle().Which.Should().BeEquivalentTo(new { Sku = new Sku("CAFÉ"), SoldFor = 3.2m });
    }

    [Test]
    public async Task Price_ThatChangesTheNextDay_LeavesYesterdayAlone()
    {
        using var folder = new TempFolder();
        foreach ((int day, int pence) in new[] { (1, 320), (2, 400) })
        {
            string time = $"2024-07-0{day} 10:00";
            WriteDay(folder, pence, $$"""{"Id": "a", "Sku": 1, "DiscountPercent": 0, "StaffId": 7, "SoldAtUtc": "{{time}}", """);
            await ImportAsync(folder, day);
        }

        SaleAverages first = SalesQuery.OfAverageSoldForAndSkuPriceBySku().Finishing(new(2024, 7, 1)).Run(Db)[1];
        (first.AverageSoldFor, first.AverageSkuPrice, Stored().Revenue).Should().Be((3.2m, 3.2m, 7.2m));
    }

    [Test]
    public async Task Totals_SortAsNumbers()
    {
        await LoadAsync($"{Header}2024-03-05,a,9.00\n2024-03-05,b,100.00\n2024-03-05,c,25.50");

        SalesQuery.Of(Measure.Revenue).By(Dimension.Sku).OrderByDescending(Measure.Revenue).Run(Db).Select(row => row.Revenue)
            .Should().Equal(100m, 25.5m, 9m);
        Db.Sales.OrderByDescending(sale => sale.SoldFor).Select(sale => sale.SoldFor).Should().Equal(100m, 25.5m, 9m);
    }

    private static void WriteDay(TempFolder folder, int pence, string saleUpToItsStore)
    {
        folder.Write("product_data.json", $$"""[{"Sku": 1, "Price": {{pence}}}]""");
        folder.Write("store_data.json", """[{"Id": 1, "Name": "Ely", "Postcode": "CB7"}]""");
        folder.Write("sales_one_data.json", $$"""[{{saleUpToItsStore}}"Store": "Ely"}]""");
        folder.Write("sales_two_data.csv", "Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted");
    }

    private Task<ImportReport> ImportAsync(TempFolder folder, int day) =>
        new DailyImporter(Db).ImportAsync(new(2024, 7, day), DailyFiles.InFolder(folder.Path));
}
