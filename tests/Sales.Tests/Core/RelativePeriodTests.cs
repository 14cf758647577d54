using Microsoft.Extensions.Time.Testing;

namespace Sales.Tests.Core;

public sealed class RelativePeriodTests
{
    [TestCase("today", "2024-03-01", "2024-03-01", "2024-03-01")]
    [TestCase("Yesterday", "2024-03-01", "2024-02-29", "2024-02-29")]
    [TestCase("this-week", "2024-03-11", "2024-03-11", "2024-03-11")]
    [TestCase("last-week", "2024-03-10", "2024-02-26", "2024-03-03")]
    [TestCase("this-month", "2024-03-04", "2024-03-01", "2024-03-04")]
    [TestCase("last-month", "2024-03-31", "2024-02-01", "2024-02-29")]
    [TestCase("this-quarter", "2024-06-30", "2024-04-01", "2024-06-30")]
    [TestCase("last-quarter", "2024-01-01", "2023-10-01", "2023-12-31")]
    [TestCase("this-year", "2024-03-04", "2024-01-01", "2024-03-04")]
    [TestCase("last-year", "2024-12-31", "2023-01-01", "2023-12-31")]
    [TestCase("last-1-days", "2024-03-11", "2024-03-10", "2024-03-10")]
    [TestCase("last-7-days", "2024-03-11", "2024-03-04", "2024-03-10")]
    public void AsOf_GivesTheDates(string name, DateOnly today, DateOnly first, DateOnly last)
    {
        RelativePeriod.TryParse(name, out RelativePeriod? period).Should().BeTrue();

        period!.AsOf(today).Should().Be(new Period(first, last, name.ToLowerInvariant()));
    }

    [Test]
    public void TryParse_RefusesAnythingElse([Values("", "last", "this-7-days", "last--1-days", "last-99999-days")] string name) =>
        RelativePeriod.TryParse(name, out _).Should().BeFalse();

    [Test]
    public void During_UsesTheQuerysCalendarWhicheverComesFirst()
    {
        var clock = new FakeTimeProvider(new(2024, 3, 12, 9, 0, 0, TimeSpan.Zero));
        SalesQuery revenue = SalesQuery.Of(Measure.Revenue);

        SalesQuery[] queries =
        [
            revenue.During(RelativePeriod.LastYear, clock).InCalendar(SalesCalendar.Retail454),
            revenue.InCalendar(SalesCalendar.Retail454).During(RelativePeriod.LastYear, clock),
        ];

        queries.Should().AllSatisfy(query => (query.Filter.From, query.Filter.To).Should().Be((new(2023, 1, 29), new(2024, 2, 3))));
    }

    [Test]
    public void During_FollowsTheClockUntilADateIsSet()
    {
        var clock = new FakeTimeProvider(new(2024, 3, 12, 9, 0, 0, TimeSpan.Zero));
        SaleListQuery yesterday = SalesQuery.OfSales().During(RelativePeriod.Yesterday, clock);
        SaleListQuery since = yesterday.Starting(new(2024, 3, 1));

        clock.Advance(TimeSpan.FromDays(1));

        (yesterday.Filter.From, yesterday.Filter.To).Should().Be((new(2024, 3, 12), new(2024, 3, 12)));
        (since.Filter.From, since.Filter.To).Should().Be((new(2024, 3, 1), new(2024, 3, 11)));
    }
}
