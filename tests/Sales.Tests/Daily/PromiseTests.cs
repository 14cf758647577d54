using Sales.Import;

namespace Sales.Tests.Daily;

/// <summary>What an import promises about rejected, repeated and changed content.</summary>
public sealed class PromiseTests(Engine engine) : DatabaseFixture(engine)
{
    private static readonly Day Fifth = Day.Fifth;
    private static readonly ImportOptions Replace = new() { Replace = true };

    [Test]
    public async Task ImportAsync_BadLines_AreAllListedAndNothingIsKept()
    {
        Day day = Fifth.One(sku: "9", store: "York").Many(12_000).Two(paid: "1");

        string message = await day.RefusalAsync(Db, new() { MaxRejects = 1 });

        message.Should().ContainAll("Sku '9'", "Store 'York'", "sales_two_data.csv, line 12002: SoldFor '1'",
            "ImportOptions.MaxRejects = 2");
        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportAsync_WithinMaxRejects_AccountsForEveryRecordAndKeepsTheRejects()
    {
        Day day = Fifth.One("\"a\"").One("\"a\"").Two("1", paid: "0").Two("2", paid: "1");
        day = day with { SalesTwo = ["", .. day.SalesTwo] };

        ImportReport report = await day.ImportAsync(Db, new() { MaxRejects = 1 });

        (report.Read, report.Stored, report.Duplicates, report.Skipped, report.Rejected, report.Repaired).Should().Be((5, 2, 1, 1, 1, 1));
        Db.Imports.OrderBy(import => import.Id).AsEnumerable()
            .Select(import =>
                (import.Source, import.Read, import.Stored, import.Duplicates, import.Skipped, import.Rejected, import.Repaired))
            .Should().Equal((DailySources.One, 2, 1, 1, 0, 0, 0), (DailySources.Two, 3, 1, 0, 1, 1, 1));
        Db.RejectedLines.Single().Should().BeEquivalentTo(new { Line = 4, Text = day.SalesTwo[2], BusinessDate = Fifth.Date });
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task ImportAsync_TheSameContentInAnotherOrder_ChangesNothing(bool replace)
    {
        await Fifth.One().Two("1").Two("2", store: "2").Two("3", paid: "1").ImportAsync(Db, new() { MaxRejects = 1 });
        long[] ids = [.. Db.Sales.Select(sale => sale.Id)];

        ImportReport again = await Fifth.One().Two("3", paid: "1").Two("2", store: "2").Two("1")
            .ImportAsync(Db, new() { MaxRejects = 1, Replace = replace });

        (again.IsUnchanged, again.Stored, again.Duplicates, again.Replaced).Should().Be((true, 0, 3, 0));
        Db.Sales.Select(sale => sale.Id).Should().BeEquivalentTo(ids);
        (Db.Imports.Count(), Db.RejectedLines.Count()).Should().Be((2, 1));
    }

    [Test]
    public async Task ImportAsync_OtherContent_IsRefusedWithBothSides()
    {
        await Fifth.Two("1").Two("2", store: "2").ImportAsync(Db);

        (await Fifth.Two("1").Two("3").Two("2", store: "2").RefusalAsync(Db)).Should()
            .ContainAll("sales-two, 'Cambridge', 2024-03-05: 1 sale worth 10.00 stored, 2 sales worth 20.00 in the file", ".Replace");
        (await Fifth.Two("1").RefusalAsync(Db)).Should().Contain("'Leeds', 2024-03-05: 1 sale worth 10.00 stored, none in the file");
        (await (Fifth with { Products = """[{"Sku":2,"Price":1}]""" }).RefusalAsync(Db)).Should().Contain("SKU 2: 59.29 stored, 0.01 in");
        Db.Totals().Should().Be((2, 20));
    }

    [Test]
    public async Task ImportAsync_AStoreThatWasMissing_IsAddedBesideTheRest()
    {
        await Fifth.Two("1").ImportAsync(Db);

        ImportReport report = await Fifth.Two("1").Two("2", store: "2").ImportAsync(Db);

        (report.Stored, report.Duplicates).Should().Be((1, 1));
        Db.Totals().Should().Be((2, 20));
    }

    [Test]
    public async Task ImportAsync_Replace_TakesTheWholeDayWithItsPricesAndLeavesOtherDays()
    {
        await new Day(Fifth.Date.AddDays(-1)).One().ImportAsync(Db);
        await Fifth.One().One(sku: "2").Two(store: "2").ImportAsync(Db);

        ImportReport report = await (Fifth.One() with { Products = """[{"Sku":1,"Price":1200}]""" }).ImportAsync(Db, Replace);

        (report.Stored, report.Replaced).Should().Be((1, 3));
        report.Warnings.Should().ContainMatch("Fewer sales took the place of more*");
        Db.Totals().Should().Be((2, 22));
        Db.Products.Where(product => product.Date == Fifth.Date).Select(product => product.Price).Should().Equal(12);
        Db.Imports.OrderBy(import => import.Id).Select(import => import.IsReplaced).Should().Equal(false, false, true, true, false, false);
    }

    [Test]
    public async Task ImportAsync_ReplaceWithTheOnlyBadLineRemoved_RetiresItsReject()
    {
        await Fifth.Two("1").Two("2", paid: "1").ImportAsync(Db, new() { MaxRejects = 1 });

        await Fifth.Two("1").ImportAsync(Db, Replace);

        Db.RejectedLines.Where(line => !line.Import.IsReplaced).Should().BeEmpty();
        Db.Totals().Should().Be((1, 10));
    }

    [Test]
    public async Task ImportAsync_ARefusedReplacement_KeepsTheOldDay()
    {
        await Fifth.One().Two().ImportAsync(Db);

        await Fifth.One(sku: "2").Two(paid: "1").RefusalAsync(Db, Replace);

        Db.Totals().Should().Be((2, 20));
    }

    [Test]
    public async Task ImportAsync_AfterSalesWereDeletedByHand_NoticesAndRestoresThem()
    {
        Day day = Fifth.Two("1").Two("2", store: "2");
        await day.ImportAsync(Db);
        await Db.Sales.Where(sale => sale.StoreId == 2).ExecuteDeleteAsync();

        (await day.ImportAsync(Db)).Stored.Should().Be(1);

        Db.Totals().Should().Be((2, 20));
    }

    [Test]
    public async Task ImportAsync_BesideSalesThatNoImportStored_KeepsThemAndWarns()
    {
        await Fifth.One().ImportAsync(Db);
        await Db.Sales.ExecuteUpdateAsync(set => set.SetProperty(sale => sale.ImportId, (int?)null));

        ImportReport report = await Fifth.One(sku: "2").ImportAsync(Db, Replace);

        report.Warnings.Should().ContainMatch("2024-03-05 also has 1 sale that no import accounts for*");
        Db.Totals().Should().Be((2, 69.29m));
    }

    [Test]
    public async Task ImportAsync_LinesThatLookAlike_AreAllKept()
    {
        Day day = Fifth.One().One().Two().Two();

        await day.ImportAsync(Db);
        await day.ImportAsync(Db);

        Db.Totals().Should().Be((4, 40));
    }

    [Test]
    public async Task ImportAsync_AZeroByteFile_IsRefused()
    {
        Func<Task> import = () => new DailyImporter(Db)
            .ImportAsync(Fifth.Date, Fifth.One().Files with { SalesTwo = Day.File("two.csv", "") });

        await import.Should().ThrowAsync<SalesImportException>().WithMessage("two.csv is empty*");
        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportAsync_ADayWithoutSales_IsRecordedOnceWithANotice()
    {
        ImportReport report = await Fifth.ImportAsync(Db);
        await Fifth.ImportAsync(Db);

        report.Warnings.Should().Equal("sales_one_data.json holds no records.", "sales_two_data.csv holds no records.");
        Db.Imports.Should().HaveCount(2);
        (await Db.ReportAsync(Fifth.Date, Fifth.Date.AddDays(1)))!.DatesWithNoImport.Should().Equal(Fifth.Date.AddDays(1));
    }

    [Test]
    public async Task ImportAsync_DryRun_ReportsAndKeepsNothing()
    {
        ImportReport report = await Fifth.One().ImportAsync(Db, new() { DryRun = true });

        report.TakingsByStore.Should().Equal(new Dictionary<string, decimal> { ["Cambridge"] = 10 });
        Db.ShouldBeEmpty();
    }

    [Test]
    public async Task ImportAsync_AnOlderDay_FindsItsOwnStoreNamesAndKeepsTheNewerOnes()
    {
        var newer = new Day(Fifth.Date.AddDays(1))
        {
            Products = """[{"Sku":1,"Price":2000}]""",
            Stores = """[{"Id":1,"Name":"Mill Road","Postcode":"CB1 2AD"}]""",
        };
        await newer.One(store: "Mill Road").ImportAsync(Db);

        await Fifth.One(store: "Cambridge").ImportAsync(Db);
        await (newer with { Date = Fifth.Date.AddDays(2) }).One(store: "Leeds").ImportAsync(Db);

        SalesQuery.OfTotalSalesByStoreName().Run(Db).Should().Equal(new Dictionary<string, decimal> { ["Leeds"] = 20, ["Mill Road"] = 30 });
    }

    [Test]
    public async Task SingleImporters_InTurn_StoreWhatTheDailyImporterWould()
    {
        Day day = Fifth.One().Two(store: "2");
        using var products = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(day.Products));

        (await new ProductImporter(Db).ImportAsync(day.Date, products)).Stored.Should().Be(2);
        (await new StoreImporter(Db).ImportAsync(day.Date, day.Files.Stores)).Stored.Should().Be(2);
        await new SalesOneImporter(Db).ImportAsync(day.Date, day.Files.SalesOne);
        await new SalesTwoImporter(Db).ImportAsync(day.Date, day.Files.SalesTwo);

        products.CanRead.Should().BeTrue("the caller's stream is left open");
        (await day.ImportAsync(Db)).IsUnchanged.Should().BeTrue();
        await new SalesOneImporter(Db).ImportAsync(day.Date, Fifth.One(sku: "2").Files.SalesOne, Replace);
        Db.Totals().Should().Be((2, 69.29m));
    }
}
