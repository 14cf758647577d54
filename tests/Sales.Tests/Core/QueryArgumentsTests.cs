using System.Text.Json;

namespace Sales.Tests.Core;

public sealed class QueryArgumentsTests
{
    [Test]
    public void ToQuery_WithNothing_IsRevenue() => ShouldMatch(Parse("").ToQuery(), SalesQuery.Of(Measure.Revenue));

    [Test]
    [SetCulture("de-DE")]
    public void ToQuery_ReadsEveryOption()
    {
        SalesQuery query = Parse(
            "by=store, Week&by=postcode-area&measures=list-value,count&from=2024-03-01&to=2024-03-31&sku=00420&staff=7&store=Ely, Cambs" +
            "&postcode=CB%&product=Tea&category=&source=till&weekday=monday&hour=unknown&discounted&order=units:asc&min=revenue:1.5" +
            "&max=count:9&top=3&within=store&no-other&share&total=true&fill&calendar=4-5-4&week-start=saturday&year-start=4" +
            "&compare=last-year-by-weekday&like-for-like&unrounded&no-summaries").ToQuery();

        ShouldMatch(query, SalesQuery.Of(Measure.ListValue, Measure.Count).By(Dimension.Store, Dimension.Week, Dimension.PostcodeArea)
            .Starting(new(2024, 3, 1)).Finishing(new(2024, 3, 31)).WithSkus("00420").WithStaffIds(7).WithStoreNames("Ely, Cambs")
            .WithPostcodePattern("CB%").WithProducts("Tea").WithCategories("").WithSources("till").WithWeekdays(DayOfWeek.Monday)
            .WithHours([null]).DiscountedOnly().OrderBy(Measure.Units).Having(Measure.Revenue, atLeast: 1.5m)
            .Having(Measure.Count, atMost: 9).Top(3, [Dimension.Store], withOther: false).WithShares().WithTotal().WithEmptyPeriods()
            .InCalendar(SalesCalendar.Retail454.WithFirstDayOfWeek(DayOfWeek.Saturday).WithFirstMonthOfYear(4))
            .ComparedWith(Baseline.LastYearByWeekday, likeForLike: true).Unrounded().WithoutSummaries());
    }

    [Test]
    public void ToQuery_OrdersHighestFirstUnlessTold([Values("order=units", "order=units:desc")] string text) =>
        Parse(text).ToQuery().Ordering.Should().Be(new Ordering(Measure.Units, Descending: true));

    [Test]
    public void ToOutliers_ReadsItsOptions() => ShouldMatch(
        Parse("by=sku&false-alarm-rate=0.05&store=Ely&discounted=false").ToOutliers(),
        SalesQuery.OfDiscountOutliers(Dimension.Sku).WithFalseAlarmRate(0.05).WithStoreNames("Ely"));

    [Test]
    public void EachKindOfQuery_ReadsExactlyTheParametersListedForIt()
    {
        NamesReadBy(arguments => arguments.ToQuery()).Should().BeEquivalentTo(QueryParameter.OfQuery.Select(one => one.Name));
        NamesReadBy(arguments => arguments.ToOutliers()).Should().BeEquivalentTo(QueryParameter.OfOutliers.Select(one => one.Name));
        NamesReadBy(arguments => arguments.ToSaleList()).Should().BeEquivalentTo(QueryParameter.Filters.Select(one => one.Name));
    }

    [TestCase("by=shop", "by", "'shop' *one of: store, postcode, postcode-area,*")]
    [TestCase("by=1", "by", "'1' *")]
    [TestCase("measures=profit", "measures", "'profit' *margin*")]
    [TestCase("from=05/03/2024", "from", "*a date such as 2020-05-14.")]
    [TestCase("from=2024-03-02&to=2024-03-01", "to", "*Swap them.")]
    [TestCase("to=2024-03-01&to=2024-03-02", "to", "*more than once*")]
    [TestCase("hour=24", "hour", "*0 to 23*")]
    [TestCase("weekday=mon", "weekday", "*monday*")]
    [TestCase("postcode= ", "postcode", "*CB%*")]
    [TestCase("top=0", "top", "*from 1*")]
    [TestCase("within=store", "within", "*Give top as well.")]
    [TestCase("no-other", "no-other", "*Give top as well.")]
    [TestCase("like-for-like", "like-for-like", "*Give compare as well.")]
    [TestCase("order=revenue:up", "order", "*revenue:asc*")]
    [TestCase("min=500", "min", "*revenue:500*")]
    [TestCase("max=revenue:1e99", "max", "*revenue:500*")]
    [TestCase("calendar=lunar", "calendar", "*standard or 4-5-4*")]
    [TestCase("year-start=13", "year-start", "*1 to 12*")]
    [TestCase("total=yes", "total", "*true or false*")]
    public void ToQuery_WithABadValue_NamesTheParameterAndTheMend(string text, string parameter, string message) =>
        Parse(text).Invoking(arguments => arguments.ToQuery())
            .Should().Throw<QueryParameterException>().WithMessage(message).Which.Parameter.Should().Be(parameter);

    [TestCase("by=hour", "*staff, store or sku*")]
    [TestCase("false-alarm-rate=5", "*above 0 and below 1*")]
    [TestCase("false-alarm-rate=NaN", "*above 0 and below 1*")]
    public void ToOutliers_WithABadValue_SaysWhatWillDo(string text, string message) =>
        Parse(text).Invoking(arguments => arguments.ToOutliers()).Should().Throw<QueryParameterException>().WithMessage(message);

    private static QueryArguments Parse(string text)
    {
        ILookup<string, string> values = text.Split('&').Select(pair => pair.Split('='))
            .ToLookup(pair => pair[0], pair => pair.ElementAtOrDefault(1) ?? "");
        return new(name => [.. values[name]]);
    }

    private static HashSet<string> NamesReadBy(Action<QueryArguments> build)
    {
        HashSet<string> names = [];
        build(new(name =>
        {
            names.Add(name);
            return [];
        }));
        return names;
    }

    private static void ShouldMatch<T>(T actual, T expected) =>
        JsonSerializer.Serialize(actual).Should().Be(JsonSerializer.Serialize(expected));
}
