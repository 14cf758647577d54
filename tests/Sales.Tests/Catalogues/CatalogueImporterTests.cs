using ClosedXML.Excel;
using Sales.Import;
using Sales.Tests.Querying;

namespace Sales.Tests.Catalogues;

public sealed class CatalogueImporterTests(Engine engine) : QueryFixture(engine)
{
    private const string Costs = "sku,Cost,From,Supplier\nT1,1.00,2024-01-01,Leaf Co\nT1,1.50,2024-03-01,Leaf Co\nC1,2.00,,Bean Co\n";

    [Test]
    public async Task ImportAsync_Twice_ChangesNothingTheSecondTime()
    {
        CatalogueReport first = await ImportAsync(Costs);
        CatalogueReport second = await ImportAsync(Costs);

        (first.Read, first.Added, first.IsUnchanged, second.IsUnchanged).Should().Be((3, 3, false, true));
        first.Attributes.Should().Equal("supplier");
        Stored().Should().Equal(
            "C1 0001-01-01 2.00 supplier=Bean Co", "T1 2024-01-01 1.00 supplier=Leaf Co", "T1 2024-03-01 1.50 supplier=Leaf Co");
    }

    [Test]
    public async Task ImportAsync_SetsOnlyTheColumnsThatTheFileHas()
    {
        await ImportAsync("SKU,Cost,Supplier,Shelf\nC1,2.00,Bean Co,top\nT1,1,Leaf Co,\n");

        CatalogueReport report = await ImportAsync("SKU;Shelf;Origin\nC1;;Peru\n");

        (report.Added, report.Changed).Should().Be((0, 1));
        Stored().Should().Equal("C1 0001-01-01 2.00 origin=Peru, supplier=Bean Co", "T1 0001-01-01 1.00 supplier=Leaf Co");
    }

    [Test]
    public async Task ImportAsync_WithReplace_ForgetsTheRestUnlessItIsADryRun([Values] bool isDryRun)
    {
        await ImportAsync(Costs);

        CatalogueReport report = await ImportAsync("SKU,Cost\nC1,3\n", new() { Replace = true, DryRun = isDryRun });

        (report.Changed, report.Removed).Should().Be((1, 2));
        Stored().Should().HaveCount(isDryRun ? 3 : 1);
    }

    [Test]
    public async Task ImportAsync_WithABadLine_NamesItAndStoresNothing()
    {
        (string Text, string Message)[] files =
        [
            ("SKU,Cost\nA,1\nB,dear\n", "*line 3: Cost 'dear' is not a number*"),
            ("SKU,Cost\nA,1\nB,-1\n", "*line 3*is negative*"),
            ("SKU,Cost\nA,1\n,2\n", "*line 3: SKU is missing*"),
            ("SKU,Cost\nA,1\nA,2\n", "*line 3*listed before*From*"),
            ("SKU,Cost\nA,1\n5.01235E+12,2\n", "*line 3*dropped*"),
            ("SKU,Cost,From\nA,1,03/04/2024\n", "*03/04/2024*DateOrder*"),
            ("Code,Cost\nA,1\n", "*no column is named 'SKU'*"),
            ("SKU,Cost\n", "*no rows*"),
        ];

        foreach ((string text, string message) in files)
        {
            await FluentActions.Awaiting(() => ImportAsync(text)).Should().ThrowAsync<SalesImportException>().WithMessage(message);
        }

        Stored().Should().BeEmpty();
    }

    [Test]
    public async Task ImportAsync_ReportsKeysThatMatchNothing()
    {
        await GivenAsync(new Line(1) { Sku = "00420", Staff = "7" });

        CatalogueReport products = await ImportAsync("SKU,Name\n00420,Tea\n420,Tea\n00421,Mug\n");
        CatalogueReport stores = await ImportAsync("Store,Region\nELY,Fens\n2,North\nLeds,North\n", kind: CatalogueKind.Stores);
        CatalogueReport staff = await ImportAsync("Staff,Name,Store\n7,Ann,Ely\n8,Bo,Ely\n", kind: CatalogueKind.Staff);

        products.UnmatchedKeys.Should().Equal(new UnmatchedValue(Dimension.Sku, "420", "00420"), new(Dimension.Sku, "00421", null));
        stores.UnmatchedKeys.Should().Equal(new UnmatchedValue(Dimension.Store, "Leds", "Leeds"));
        staff.UnmatchedKeys.Select(key => key.Value).Should().Equal("8");
        staff.Attributes.Should().Equal("staff-name", "staff-store");
        staff.Warnings.Should().ContainSingle().Which.Should().Match("*'Store' is the attribute 'staff-store'*");
    }

    [Test]
    public async Task ImportAsync_ReadsJsonAndFindsItsSheetInAWorkbook()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Stores").Cell(1, 1).InsertData(new[] { new[] { "Store", "Region", "Manager", "Format" }, ["Ely", "Fens"] });
        book.AddWorksheet("Products").Cell(1, 1)
            .InsertData(new[] { new object[] { "SKU", "Cost", "From" }, [420, 1.25, new DateTime(2024, 3, 4)] });
        using var file = new MemoryStream();
        book.SaveAs(file);
        file.Position = 0;

        await new CatalogueImporter(Db).ImportAsync(CatalogueKind.Products, file);
        await ImportAsync("""[{"sku": "A", "cost": 2.5}, {"sku": "B", "Shelf": "top"}]""");

        Stored().Should().Equal("420 2024-03-04 1.25", "A 0001-01-01 2.50", "B 0001-01-01  shelf=top");
    }

    [Test]
    public async Task ImportAsync_ReadsTheCodePageThatItIsGiven()
    {
        using var file = new MemoryStream([.. "SKU,Supplier\nA,"u8, 0xA3, 0xF3, (byte)'d', 0x9F]);

        await new CatalogueImporter(Db).ImportAsync(CatalogueKind.Products, file, new() { Encoding = "windows-1250" });

        Stored().Should().Equal("A 0001-01-01  supplier=Łódź");
    }

    [Test]
    public async Task Command_SaysWhatChangedAndWhatMatchesNothing()
    {
        await GivenAsync(new Line(1) { Sku = "T1" });
        using var folder = new TempFolder();

        ToolResult result = await Tool.RunAsync("catalogue", Database.Location, "products", folder.Write("costs.csv", Costs));

        result.Output.Should().Be("Read 3 rows of costs.csv: 3 added, 0 changed.\nAttributes: supplier\n");
        result.Errors.Should().Match("*match nothing*'C1'*").And.NotContain("T1");
    }

    private Task<CatalogueReport> ImportAsync(string text, CatalogueOptions? options = null, CatalogueKind kind = CatalogueKind.Products) =>
        new CatalogueImporter(Db).ImportAsync(kind, Reading.Feed.File(text), options);

    private IEnumerable<string> Stored() => Db.Catalogue.AsNoTracking().AsEnumerable()
        .Select(entry => FormattableString.Invariant($"{entry.Key} {entry.From:O} {entry.Cost:0.00} {entry.Attributes}").TrimEnd())
        .Order(StringComparer.Ordinal);
}
