using Sales.Import;
using Sales.Tests.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Settling;

/// <summary>Exports that cover the same days. Each amount is a power of two, so a sum tells which sales are in it.</summary>
public sealed class OverlapTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Date,Item,Total,Shop,Id\n";
    private const string March = "2024-03-30 10:00,Tea,1,Ely,a\n";
    private const string Morning = "2024-03-31 10:00,Tea,2,Ely,b\n", Evening = "2024-03-31 18:00,Tea,4,Ely,c\n";
    private const string April = "2024-04-01 10:00,Tea,8,Ely,d\n", Elsewhere = "2024-03-31 10:00,Tea,16,Soham,b\n";

    private static readonly Mapping NoIds = Feed.With("store: Shop"), Ids = Feed.With("store: Shop, id: Id");
    private static readonly LoadOptions Replace = new() { Replace = true }, Append = new() { Append = true };

    [Test]
    public async Task Load_OverlappingMonths_StoresTheSharedDayOnce()
    {
        await LoadAsync(Header + March + Morning + Evening, NoIds);

        ImportReport report = await LoadAsync(Header + April + Evening + Morning, NoIds);

        (report.Stored, report.Duplicates).Should().Be((1, 2));
        Stored().Should().Be((4, 15m));
    }

    [Test]
    public async Task Load_OverlappingMonthsTogether_StoresTheSharedDayOnce([Values] bool replace)
    {
        FeedFile[] files = [Feed.File(Header + March + Morning + Evening), Feed.File(Header + Morning + Evening + April)];

        await new MappedImporter(Db).ImportAsync(NoIds, files, new() { Replace = replace });

        Stored().Should().Be((4, 15m));
    }

    [Test]
    public async Task Load_PartOfAStoredDay_IsRefusedWithTheRestOfItsFile()
    {
        await LoadAsync(Header + Morning + Evening, NoIds);

        string message = await RefusalAsync(Header + Evening + April, NoIds);

        message.Should().Match("*'Ely', 2024-03-31: 2 sales worth 6.00 stored, 1 sale worth 4.00 in the file*.Replace*.Append*");
        Stored().Should().Be((2, 6m));
    }

    [Test]
    public async Task Replace_WithPartOfADay_Warns()
    {
        await LoadAsync(Header + Morning + Evening, NoIds);

        ImportReport report = await LoadAsync(Header + Evening, NoIds, Replace);

        report.Warnings.Should().ContainSingle().Which.Should().Contain("Fewer sales took the place of more");
        Stored().Should().Be((1, 4m));
    }

    [Test]
    public async Task Replace_TouchesOnlyTheStoresAndDaysOfTheFile()
    {
        await LoadAsync(Header + March + Morning + Elsewhere, NoIds);

        ImportReport report = await LoadAsync(Header + Morning + Evening, NoIds, Replace);

        report.Replaced.Should().Be(1);
        Stored().Should().Be((4, 23m));
    }

    [Test]
    public async Task Replace_WithAWholeDayAndThenPartOfIt_IsRefused()
    {
        FeedFile[] files = [Feed.File(Header + Morning + Evening), Feed.File(Header + Evening + April)];

        Func<Task> load = () => new MappedImporter(Db).ImportAsync(NoIds, files, Replace);

        await load.Should().ThrowAsync<SalesImportException>().WithMessage("*An earlier file of this load*");
        Stored().Count.Should().Be(0);
    }

    [Test]
    public async Task Append_WithoutIds_AddsEachPartOnce()
    {
        await LoadAsync(Header + Morning, NoIds);

        await LoadAsync(Header + Evening, NoIds, Append);
        ImportReport part = await LoadAsync(Header + Evening, NoIds, Append);
        ImportReport whole = await LoadAsync(Header + Morning + Evening, NoIds, Append);

        (part.IsUnchanged, whole.IsUnchanged).Should().Be((true, true));
        Stored().Should().Be((2, 6m));
    }

    [Test]
    public async Task Append_WithoutIds_KeepsALineLikeAStoredOneOnlyIfTheOwnerInsists()
    {
        await LoadAsync(Header + Morning, NoIds);

        await RefusalAsync(Header + Morning + Evening, NoIds, Append);
        await LoadAsync(Header + Morning + Evening, NoIds, Append with { KeepBoth = true });

        Stored().Should().Be((3, 8m));
    }

    [Test]
    public async Task Append_WithIds_AddsOnlyTheNewOnes()
    {
        await LoadAsync(Header + Morning, Ids);

        ImportReport report = await LoadAsync(Header + Morning + Evening + Elsewhere, Ids, Append);

        (report.Stored, report.Duplicates).Should().Be((2, 1));
        Stored().Should().Be((3, 22m));
    }

    [Test]
    public async Task Append_AStoredIdWithOtherContent_IsRefused()
    {
        await LoadAsync(Header + Morning, Ids);

        string refusal = await RefusalAsync(Header + Morning.Replace(",2,", ",32,"), Ids, Append);

        refusal.Should().Contain("stored with other content");
        Stored().Should().Be((1, 2m));
    }

    [Test]
    public async Task Load_TheSameIdsFromAnotherSource_AreOtherSales()
    {
        await LoadAsync(Header + Morning, Ids);

        await LoadAsync(Header + Morning.Replace("Tea", "Bun"), Ids with { Source = "kiosk" });

        Stored().Should().Be((2, 4m));
    }
}
