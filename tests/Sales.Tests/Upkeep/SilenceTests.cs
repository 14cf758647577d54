using Sales.Data.Querying;
using Sales.Data.Upkeep;
using static Sales.Tests.Upkeep.Shops;

namespace Sales.Tests.Upkeep;

/// <summary>Which gaps in a store's sales are pointed out, and what must not fool that.</summary>
public sealed class SilenceTests
{
    private static readonly DateOnly[] Autumn = [.. Days("2024-09-04", "2024-11-29")];
    private static readonly StoreDays Ely = Store("Ely", Autumn);

    [Test]
    public void ClosedWeekdays_AreLearntForEachStore_ThoughTheDataStartsMidWeek()
    {
        StoreDays diss = Store("Diss", Autumn.Where(date => date.DayOfWeek > DayOfWeek.Monday).Without("2024-10-05", "2024-10-08"));

        InOneFile(Ely, diss).All().Brief().Should().Equal("Diss 2024-10-05 2024-10-08");
    }

    [Test]
    public void MissingDay_InTheFirstWeek_IsFoundFromTheWeeksAfter() =>
        InOneFile(Store("Ely", Autumn.Without("2024-09-05"))).All().Brief().Should().Equal("Ely 2024-09-05");

    [Test]
    public void LongOutage_DoesNotHideALaterDay()
    {
        StoreDays diss = Store("Diss", Autumn.Except(Days("2024-10-21", "2024-11-17")).Without("2024-11-27"));

        InOneFile(Ely, diss).All().Select(silence => silence.Dates.Count).Should().Equal(28, 1);
    }

    [Test]
    public void StoreThatOpensLate_IsNotSilentBefore() =>
        InOneFile(Ely, Store("Diss", Days("2024-11-01", "2024-11-29"))).All().Should().BeEmpty();

    [Test]
    public void StoreThatStops_IsSilentForEightWeeksAndThenClosedForGood()
    {
        Silences lately = InOneFile(Ely, Store("Diss", Days("2024-09-04", "2024-10-04")));
        Silences longAgo = InOneFile(Ely, Store("Diss", Days("2024-09-04", "2024-10-03")));

        lately.All().Single().Dates.Should().HaveCount(56);
        longAgo.All().Should().BeEmpty();
        longAgo.ClosuresWithin(longAgo.Calendar.Extent).Single().Message.Should().Be("Diss: taken as shut for good from 2024-10-04.");
    }

    [Test]
    public void OnlyStoreThatStops_IsNeverTakenAsClosed() =>
        InOneFile(Ely).Within(new(Day("2025-06-10"), Day("2025-06-11"))).Brief().Should().Equal("Ely 2025-06-10 2025-06-11");

    [Test]
    public void DayOnWhichEveryStoreShuts_IsAClosureOnlyIfAnImportCoversIt()
    {
        StoreDays[] stores = [Store("Ely", Autumn.Without("2024-10-03")), Store("Diss", Autumn.Without("2024-10-03"))];

        InOneFile(stores).All().Should().BeEmpty();
        new Silences(new(stores, [], "GBP")).All().Brief().Should().Equal("Ely Diss 2024-10-03");
    }

    [Test]
    public void WeekMissingForEveryStore_IsNoHoliday()
    {
        DateOnly[] dates = [.. Autumn.Except(Days("2024-10-07", "2024-10-13"))];

        InOneFile(Store("Ely", dates), Store("Diss", dates)).All().Single().Dates.Should().HaveCount(7);
    }

    [Test]
    public void EmptyImport_SaysThatTheOnlyStoreWasShut()
    {
        Coverage empty = new(new(Day("2024-10-03"), Day("2024-10-03")), IsEmpty: true, DateTime.MaxValue);

        new Silences(new([Store("Ely", Autumn.Without("2024-10-03"))], [empty], "GBP")).All().Should().BeEmpty();
    }

    [Test]
    public void PublicHoliday_IsAClosureUnlessTheStoreOpenedOnItLastYear()
    {
        // The store opened on Easter Monday in 2023, but not on Easter Sunday.
        IEnumerable<DateOnly> dates = Days("2023-02-01", "2024-06-01").Without("2023-04-09", "2023-12-25", "2024-03-31", "2024-04-01");

        InOneFile(Store("Ely", dates)).All().Brief().Should().Equal("Ely 2024-04-01");
    }

    [Test]
    public void StoresOwnHoliday_IsLearntFromTheYearBefore() =>
        InOneFile(Store("Ely", Days("2023-06-01", "2024-09-01").Without("2023-07-14", "2024-07-14"))).All().Brief()
            .Should().Equal("Ely 2023-07-14");

    [TestCase("2024-03-31", "GBP", "Easter Sunday")]
    [TestCase("2025-04-18", "EUR", "Good Friday")]
    [TestCase("2038-04-25", "USD", "Easter Sunday")]
    [TestCase("2023-11-23", "USD", "Thanksgiving")]
    [TestCase("2023-11-23", "GBP", null)]
    [TestCase("2023-11-30", "USD", null)]
    public void Holidays_GoByTheCurrency(string date, string currency, string? name) =>
        new Holidays(currency).On(Day(date)).Should().Be(name);

    [TestCase(0.1, 1)]
    [TestCase(0.4, 3)]
    [TestCase(0.7, 2)]
    public void StoreThatSellsOnRandomDays_RaisesUnderOneAlarmAYear(double share, int lines)
    {
        var random = new Random(16);
        StoreDays[] stores = [.. Enumerable.Range(0, 10).Select(store => Store($"{store}", Year(_ => random.NextDouble() < share), lines))];

        InOneFile(stores).All().Sum(silence => silence.Stores.Count).Should().BeLessThan(stores.Length);
    }

    [Test]
    public void StoreThatOrdersMostTuesdays_RaisesUnderOneAlarmAYear()
    {
        var random = new Random(16);
        StoreDays[] stores =
        [
            .. Enumerable.Range(0, 20)
                .Select(store => Store($"{store}", Year(date => date.DayOfWeek == DayOfWeek.Tuesday && random.NextDouble() < 0.85))),
        ];

        InOneFile(stores).All().Sum(silence => silence.Stores.Count).Should().BeLessThan(stores.Length);
    }

    [TestCase(1)]
    [TestCase(50)]
    public void StoreDaysRemovedAtRandom_AreFoundNineteenTimesInTwenty(int lines)
    {
        var random = new Random(16);
        List<(string Store, DateOnly Date)> removed = [];
        List<StoreDays> stores = [];
        foreach (DayOfWeek closed in Enum.GetValues<DayOfWeek>())
        {
            DateOnly[] open = Year(date => date.DayOfWeek != closed);
            DateOnly[] lost = [.. random.GetItems(open[1..], 10).Distinct()];
            removed.AddRange(lost.Select(date => ($"{closed}", date)));
            stores.Add(Store($"{closed}", open.Except(lost), lines));
        }

        (string, DateOnly)[] found = [.. InOneFile([.. stores]).All().SelectMany(StoreDaysOf)];

        found.Should().BeSubsetOf(removed);
        (found.Length * 20).Should().BeGreaterThanOrEqualTo(removed.Count * 19);
    }

    [TestCase("2024-11-30", "2024-12-03")]
    [TestCase("2026-01-01", "2024-11-29")]
    public void FinishedDates_RunToYesterdayOnlyIfTheDatabaseIsKeptUpToDate(string importedOn, string last)
    {
        Coverage import = new(Ely.Life, IsEmpty: false, Day(importedOn).ToDateTime(default));

        new TradingCalendar([Ely], [import], "GBP").FinishedDates(from: null, to: null, yesterday: Day("2024-12-03"))
            .Should().Be(new DateRange(Autumn[0], Day(last)));
    }

    private static DateOnly[] Year(Func<DateOnly, bool> trades) => [.. Days("2023-01-01", "2023-12-31").Where(trades)];

    private static IEnumerable<(string, DateOnly)> StoreDaysOf(SilentStore silence) =>
        silence.Stores.SelectMany(store => silence.Dates.Select(date => (store, date)));
}
