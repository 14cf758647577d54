using System.Text.Json;
using Microsoft.Extensions.Time.Testing;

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
    public void ToQuery_ReadsAttributesAndConditions() => ShouldMatch(
        Parse("by=sku,Payment&where=store=Ely&where=payment != cash&where=STORE=a=b&where=product~~50%&refunds&running&latest-names")
            .ToQuery(),
        SalesQuery.Of(Measure.Revenue).By(Dimension.Sku, "payment").RefundsOnly().WithRunningTotals().WithLatestNames()
            .Where(Dimension.Store).Is("Ely", "a=b").Where("payment").IsNot("cash").Where(Dimension.Product).Contains("~50%"));

    [TestCase("from=yesterday&to=TODAY", "2024-03-12", "2024-03-13")]
    [TestCase("from=yesterday&to=yesterday&as-of=2024-3-1", "2024-02-29", "2024-02-29")]
    [TestCase("period=last-week", "2024-03-04", "2024-03-10")]
    [TestCase("period=last-week&week-start=sunday", "2024-03-03", "2024-03-09")]
    [TestCase("period=this-month&as-of=yesterday&calendar=4-5-4", "2024-03-03", "2024-03-12")]
    public void ToSaleList_CountsDatesFromTheClocksLocalDate(string text, DateOnly from, DateOnly to)
    {
        SalesFilter filter = Parse(text).ToSaleList().Filter;

        (filter.From, filter.To).Should().Be((from, to));
    }

    [Test]
    public void ToPivot_TakesItsDimensionOutOfTheRows([Values("by=store,month", "by=store")] string by)
    {
        PivotQuery pivot = Parse($"{by}&pivot=month").ToPivot()!;

        pivot.Across.Dimension.Should().Be(Dimension.Month);
        pivot.Rows.Dimensions.Should().Equal(Dimension.Store);
        Parse(by).ToPivot().Should().BeNull();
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

    [TestCase("by=revenue", "by", "'revenue' *one of: store, postcode, postcode-area,*")]
    [TestCase("by=store,", "by", "'' *")]
    [TestCase("pivot=a=b", "pivot", "*an attribute's name*")]
    [TestCase("where=store", "where", "*store!=Ely*")]
    [TestCase("where=product!~tea", "where", "*store!=Ely*")]
    [TestCase("where=hour>=9", "where", "*store!=Ely*")]
    [TestCase("where=product~", "where", "*product~tea*")]
    [TestCase("where=margin=5", "where", "*an attribute's name*")]
    [TestCase("period=last-fortnight", "period", "*last-N-days*")]
    [TestCase("period=last-0-days", "period", "*last-N-days*")]
    [TestCase("period=today&from=2024-03-01", "period", "*both dates*")]
    [TestCase("as-of=2024-03-01", "as-of", "*Give period*")]
    [TestCase("period=last-year&as-of=0001-01-01", "as-of", "*the years 1900 to 2999*")]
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
        ILookup<string, string> values = text.Split('&').Select(pair => pair.Split('=', 2))
            .ToLookup(pair => pair[0], pair => pair.ElementAtOrDefault(1) ?? "");

        // It is already the 13th in Auckland.
        var clock = new FakeTimeProvider(new(2024, 3, 12, 20, 0, 0, TimeSpan.Zero));
        clock.SetLocalTimeZone(TimeZoneInfo.FindSystemTimeZoneById("Pacific/Auckland"));
        return new(name => [.. values[name]]) { Clock = clock };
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
