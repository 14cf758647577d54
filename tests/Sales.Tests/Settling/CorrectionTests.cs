using Sales.Import;
using Sales.Tests.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Settling;

/// <summary>Putting an earlier load right. Each amount is a power of two, so a sum tells which sales are in it.</summary>
public sealed class CorrectionTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Date,Item,Total\n";
    private const string TwoDays = Header + "2024-06-14T10:00Z,Tea,1\n2024-06-14T23:30Z,Tea,2\n";

    private static readonly Mapping Till = Feed.With("");
    private static readonly LoadOptions Replace = new() { Replace = true }, Append = new() { Append = true };

    private static IEnumerable<Mapping> OtherSettings => [Till with { Store = "Cafe" }, Till with { TimeZone = "UTC" }];

    [TestCase(0)]
    [TestCase(1)]
    public async Task Load_TheSameFileWithOtherSettings_IsRefusedUnlessItsSalesAreToMove(int settings)
    {
        Mapping corrected = OtherSettings.ElementAt(settings);
        await LoadAsync(TwoDays, Till with { TimeZone = "Europe/London" });

        (await RefusalAsync(TwoDays, corrected)).Should().ContainAll("was loaded before", "ImportOptions.Replace");
        ImportReport report = await LoadAsync(TwoDays, corrected, Replace);

        (report.Stored, report.Replaced).Should().Be((2, 2));
        Stored().Should().Be((2, 3m));
        Db.Imports.OrderBy(import => import.Id).Select(import => import.IsReplaced).Should().Equal(true, false);
    }

    [Test]
    public async Task Load_AnUndatedFileForTwoDates_IsTwoDaysOfSales()
    {
        Mapping undated = Till with { Columns = Till.Columns with { Date = [] } };

        await LoadAsync("Item,Total\nTea,1\n", undated, Replace with { Date = new(2024, 6, 14) });
        await LoadAsync("Item,Total\nTea,1\n", undated, Replace with { Date = new(2024, 6, 15) });

        Stored().Should().Be((2, 2m));
    }

    [Test]
    public async Task Mends_InTwoRounds_LoadsEachRejectedLineOnce()
    {
        await LoadAsync(Header + "2024-06-14,A,1\n2024-06-14,B,x\n2024-06-14,C,y\n", Till, new() { MaxRejects = 2 });
        int first = Db.Imports.Single().Id;

        await LoadAsync(Header + "2024-06-14,B,2\n2024-06-14,C,y\n", Till, Append with { Mends = first, MaxRejects = 1 });
        RejectedLine left = Db.RejectedLines.Single();
        await LoadAsync(Header + "2024-06-14,C,4\n", Till, Append with { Mends = left.ImportId });
        Func<Task> again = () => LoadAsync(Header + "2024-06-14,B,2\n2024-06-14,C,4\n", Till, Append with { Mends = first });

        left.Text.Should().Be("2024-06-14,C,y");
        await again.Should().ThrowAsync<SalesImportException>().WithMessage("*no rejected lines*left to mend*");
        Db.RejectedLines.Should().BeEmpty();
        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task Replace_OfOneDay_KeepsAnotherDaysRejectOnTheList()
    {
        await LoadAsync(Header + "2024-06-14,A,1\n2024-06-15,B,x\n", Till, new() { MaxRejects = 1 });

        await LoadAsync(Header + "2024-06-14,A,2\n", Till, Replace);

        Db.RejectedLines.Where(line => !line.Import.IsReplaced).Should().ContainSingle();
    }

    [Test]
    public async Task Append_OfBareLinesLikeSomeStoredOnes_AddsThemAndWarns()
    {
        await LoadAsync(Header + "2024-06-14,A,1\n2024-06-14,C,4\n", Till);

        ImportReport report = await LoadAsync(Header + "2024-06-14,A,1\n2024-06-14,B,2\n", Till, Append);

        report.Warnings.Should().ContainMatch("*added lines that look like stored ones*ImportOptions.Replace*2024-06-14*");
        Stored().Should().Be((4, 8m));
    }

    [Test]
    public async Task Append_ThatPassesOverOnlySomeDays_NamesThem()
    {
        await LoadAsync(Header + "2024-06-14 10:00,A,1\n2024-06-15 10:00,A,2\n", Till);

        ImportReport report = await LoadAsync(Header + "2024-06-14 10:00,A,1\n2024-06-15 11:00,B,4\n", Till, Append);

        report.Warnings.Should().ContainSingle().Which.Should().Contain("were not added").And.Contain("06-14").And.NotContain("06-15");
    }

    [Test]
    public async Task Replace_ByOneFeed_DoesNotRenameWhatAnotherSold()
    {
        Mapping named = Feed.With("name: Name");
        await LoadAsync("Date,Item,Total,Name\n2024-06-14,7,1,Latte\n", named);

        await LoadAsync("Date,Item,Total,Name\n2024-06-14,7,2,Hat\n", named with { Source = "web" }, Replace);

        Db.Products.Single().Name.Should().Be("Latte");
    }
}
