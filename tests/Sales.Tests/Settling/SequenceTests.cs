using Sales.Import;
using Sales.Tests.Mapped;
using Sales.Tests.Reading;

namespace Sales.Tests.Settling;

/// <summary>Sequences that an owner really performs. Where it can be, each amount is a power of two, so a sum tells its sales.</summary>
public sealed class SequenceTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Id,Item,Total,Date,Status\n";

    private static readonly Mapping Bare = Feed.With("", "skip_when: {Status: void}");
    private static readonly Mapping Ids = Bare with { Columns = Bare.Columns with { Id = ["Id"] } };
    private static readonly LoadOptions Replace = new() { Replace = true }, Append = new() { Append = true };
    private static readonly LoadOptions Lenient = new() { MaxRejects = 9 };

    [Test]
    public async Task IdsMappedLater_AreNotNewSales()
    {
        await LoadAsync(Lines("1,A,1,05", "2,B,2,05"), Bare);

        string refusal = await RefusalAsync(Lines("1,A,1,05", "2,B,2,05", "3,C,4,05"), Ids, Append);
        await LoadAsync(Lines("1,A,1,05", "2,B,2,05", "4,D,8,06"), Ids);

        refusal.Should().ContainAll("the same as stored sales", "Replace", "KeepBoth");
        Stored().Should().Be((3, 11m));
    }

    [Test]
    public async Task ALineMovedWithinTheFilesDates_IsOneSale([Values] bool hasIds)
    {
        Mapping mapping = hasIds ? Ids : Bare;
        await LoadAsync(Lines("1,C,1,04", "2,A,2,05", "3,B,4,06"), mapping);

        ImportReport report = await LoadAsync(Lines("1,C,1,04", "2,A,2,06", "3,B,4,06"), mapping, Replace);

        report.StoredSales.ToString().Should().Be(
            "Replaced 1 sale worth 4.00. Removed 1 sale worth 2.00 from days that now have none. " +
            "Passed over 1 sale worth 1.00, stored already.");
        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task ALineMovedFromOutsideTheFilesDates_MovesByItsId()
    {
        await LoadAsync(Lines("x1,C,1,05", "x2,A,2,05"), Ids);

        string refusal = await RefusalAsync(Lines("x2,A,2,06", "x3,B,4,06"), Ids);
        ImportReport report = await LoadAsync(Lines("x2,A,2,06", "x3,B,4,06"), Ids, Replace);

        refusal.Should().Contain("stored on another day");
        report.StoredSales.Moved.Should().Be(new SalesCount(1, 2));
        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task IdsThatStartAgainEachDay_AreOtherSales()
    {
        await LoadAsync(Lines("1,A,1,04", "2,B,2,04", "1,C,4,05"), Ids);

        await LoadAsync(Lines("1,A,1,06", "2,D,8,06"), Ids, Replace);

        Stored().Should().Be((5, 16m));
    }

    [Test]
    public async Task ADaysOnlySaleVoided_IsRemoved_AndAnOlderExportDoesNotBringItBack()
    {
        await LoadAsync(Lines("1,A,1,05", "2,B,2,06"), Bare);

        await LoadAsync(Lines("1,A,1,05,void", "2,B,2,06"), Bare, Replace);
        ImportReport again = await LoadAsync(Lines("1,A,1,05", "2,B,2,06"), Bare);
        string refusal = await RefusalAsync(Lines("1,A,1,05"), Bare);

        again.IsUnchanged.Should().BeTrue();
        refusal.Should().Contain("a replace emptied the day");
        Stored().Should().Be((1, 2m));
    }

    [Test]
    public async Task AStrayDate_DoesNotEmptyTheDaysBetween()
    {
        await LoadAsync(Lines("1,A,1,02", "2,A,2,03", "3,A,4,04", "4,A,8,05"), Bare);
        string stray = Lines("5,B,16,01", "4,A,8,05");

        (await RefusalAsync(stray, Bare, Replace)).Should().ContainAll("2024-03-01 to 2024-03-05", "AllowEmpty");
        await LoadAsync(stray, Bare, Replace with { AllowEmpty = true });

        Stored().Should().Be((2, 24m));
    }

    [Test]
    public async Task AMendedLineLikeAStoredOne_IsANewSale()
    {
        await LoadAsync(Lines("1,A,3,05", "2,A,3.oo,05"), Bare, Lenient);

        await LoadAsync(Lines("2,A,3,05"), Bare, Append with { Mends = 1 });

        Stored().Should().Be((2, 6m));
    }

    [TestCase("2,B,x,05")]
    [TestCase("2,B,2,5x")]
    public async Task AMendAfterItsDayWasReplaced_IsRefused(string faulty)
    {
        await LoadAsync(Lines("1,A,1,05", faulty, "3,C,4,06"), Bare, Lenient);
        await LoadAsync(Lines("1,A,1,05", "2,B,2,05"), Bare, Replace);

        await RefusalAsync(Lines("2,B,2,05"), Bare, Append with { Mends = 1 });

        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task AnOverlapWithALineThatWasMended_DoesNotListItAgain()
    {
        await LoadAsync(Lines("1,A,1,05", "2,B,x,05"), Bare, Lenient);
        await LoadAsync(Lines("2,B,2,05"), Bare, new() { Mends = 1 });

        await LoadAsync(Lines("1,A,1,05", "2,B,x,05", "3,C,4,06"), Bare, Lenient);

        Db.RejectedLines.Should().BeEmpty();
        Stored().Should().Be((3, 7m));
    }

    [Test]
    public async Task MendsOfOneDate_LeaveAnotherDatesOnTheList()
    {
        await LoadAsync(Lines("1,A,x,05", "2,B,x,06", "3,C,4,06"), Bare, Lenient);

        await LoadAsync(Lines("1,A,1,05"), Bare, new() { Mends = 1 });

        Db.RejectedLines.Single().BusinessDate.Should().Be(new DateOnly(2024, 3, 6));
    }

    [Test]
    public async Task AStoreCorrectedAfterAnOverlap_MovesTheSharedDayOnce([Values] bool aprilFirst)
    {
        string[] files = [Lines("1,A,1,30", "2,B,2,31"), Lines("2,B,2,31") + "3,C,4,2024-04-01,\n"];
        await LoadAsync(files[0], Bare with { Store = "Wrong" });
        await LoadAsync(files[1], Bare with { Store = "Wrong" });

        await LoadAsync(files[aprilFirst ? 1 : 0], Bare with { Store = "Right" }, Replace);
        (long, decimal) halfWay = Stored();
        await LoadAsync(files[aprilFirst ? 0 : 1], Bare with { Store = "Right" }, Replace);

        halfWay.Should().Be((3, 7m));
        ByStore().Should().Equal(new Dictionary<string, decimal> { ["Right"] = 7 });
    }

    [Test]
    public async Task AFileThatReplacedAnotherStoresSales_IsUndoneBeforeItIsCorrected()
    {
        await LoadAsync(Lines("1,A,1,05"), Bare with { Store = "Diss" });
        await LoadAsync(Lines("1,B,2,05"), Bare with { Store = "Diss" }, Replace);

        string refusal = await RefusalAsync(Lines("1,B,2,05"), Bare with { Store = "Ely" }, Replace);
        await Db.UndoAsync(2);
        await LoadAsync(Lines("1,B,2,05"), Bare with { Store = "Ely" });

        refusal.Should().Contain("Undo import 2");
        ByStore().Should().Equal(new Dictionary<string, decimal> { ["Diss"] = 1, ["Ely"] = 2 });
    }

    [Test]
    public async Task AnUndatedFilesStoreCorrected_MovesItsSales()
    {
        Mapping undated = Bare with { Columns = Bare.Columns with { Date = [] } };
        LoadOptions onTheFifth = Replace with { Date = new(2024, 3, 5) };
        await LoadAsync(Lines("1,A,1,05"), undated with { Store = "Wrong" }, onTheFifth);

        await LoadAsync(Lines("1,A,1,05"), undated with { Store = "Right" }, onTheFifth);

        ByStore().Should().Equal(new Dictionary<string, decimal> { ["Right"] = 1 });
    }

    [Test]
    public async Task TheSameSalesUnderAnotherSource_AreRefusedUnlessTheOwnerInsists([Values] bool isSameFile)
    {
        await LoadAsync(Lines("1,A,1,05", "2,B,2,05"), Bare);
        string again = isSameFile ? Lines("1,A,1,05", "2,B,2,05") : Lines("8,B,2,05", "7,A,1,05", "9,C,4,06");
        Mapping other = Bare with { Source = "pulled" };

        string refusal = await RefusalAsync(again, other, Replace);
        await LoadAsync(again, other, new() { KeepBoth = true });

        refusal.Should().ContainAll("another source", "import 1 of 'till'", "KeepBoth");
        Stored().Revenue.Should().Be(isSameFile ? 6 : 10);
    }

    [Test]
    public async Task APartOfADayUnderAnotherSource_IsKnownByItsTimes()
    {
        string[] day = [.. Enumerable.Range(10, 9).Select(hour => $"{hour},A,{hour},05 {hour}:07")];
        await LoadAsync(Lines(day[..6]), Bare);

        await RefusalAsync(Lines(day).Replace(",A,", ",Apple,"), Bare with { Source = "csv" });

        Stored().Count.Should().Be(6);
    }

    /// <summary>Lines of id, item, total and the day of March 2024, and perhaps a status.</summary>
    internal static string Lines(params string[] lines) => Header + string.Concat(
        from line in lines
        let cells = line.Split(',')
        select $"{cells[0]},{cells[1]},{cells[2]},2024-03-{cells[3]},{cells.ElementAtOrDefault(4)}\n");
}
