using Sales.Import;

namespace Sales.Tests.Reading;

public sealed class ZipTests
{
    private const string March = "Date,Item,Total\n2024-03-05,Tea,1.50\n", April = "Total,Item,Date\n2,Cake,2024-04-05\n";

    [Test]
    public async Task Read_ZipOfOneExport_PassesOverWhatElseItHolds()
    {
        byte[] file = Archive.Zip(("out/", ""), ("__MACOSX/out/._a.csv", "\0"), ("README.txt", "Thanks"), ("out/a.csv", March));

        (await Feed.ReadAsync(file)).Amounts.Should().Equal(1.5m);
    }

    [Test]
    public async Task Read_ZipOfAWorkbook() =>
        (await Feed.ReadAsync(Archive.Zip(("a.xlsx", Archive.Xlsx(Archive.Row("2024-03-05", "Tea", "3")))))).Amounts.Should().Equal(3);

    [Test]
    public async Task Load_ZipOfSeveralExports_LoadsEachAsAFileAndDoublesNone()
    {
        using var database = new TestDatabase();
        await using SalesDbContext db = database.Open();
        FeedFile file = Feed.File(Archive.Zip(("2.csv", April), ("1.csv", March), ("3.csv", March)), "all.zip");

        ImportReport report = await new MappedImporter(db).ImportAsync(Feed.Simple, file);

        report.Files.Select(counts => (counts.FileName, counts.Stored))
            .Should().Equal(("all.zip/1.csv", 1), ("all.zip/2.csv", 1), ("all.zip/3.csv", 0));
    }

    [Test]
    public async Task Read_ZipCutShortAnywhere_IsRefused()
    {
        byte[] whole = Archive.Zip(("a.csv", March));

        for (int length = 4; length < whole.Length; length++)
        {
            (await Feed.RefusalAsync(whole[..length])).Should().Contain("damaged or cut short");
        }
    }

    [Test]
    public async Task Read_ZipWithNoExport_IsRefused() =>
        (await Feed.RefusalAsync(Archive.Zip(("invoice.pdf", "%PDF")))).Should().Contain("no export in it");

    [Test]
    public async Task Read_ZipInAZip_IsRefused() =>
        (await Feed.RefusalAsync(Archive.Zip(("a.zip", Archive.Zip(("a.csv", March)))))).Should().Contain("a zip inside a zip");
}
