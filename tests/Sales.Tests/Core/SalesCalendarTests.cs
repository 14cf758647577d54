namespace Sales.Tests.Core;

public sealed class SalesCalendarTests
{
    // The years of the National Retail Federation's calendar. 2012, 2017 and 2023 have 53 weeks.
    [TestCase("FY2012", "2012-01-29", "2013-02-02")]
    [TestCase("FY2016", "2016-01-31", "2017-01-28")]
    [TestCase("FY2017", "2017-01-29", "2018-02-03")]
    [TestCase("FY2022", "2022-01-30", "2023-01-28")]
    [TestCase("FY2023", "2023-01-29", "2024-02-03")]
    [TestCase("FY2024", "2024-02-04", "2025-02-01")]
    public void PeriodOf_RetailYear(string name, DateOnly first, DateOnly last) =>
        ShouldHold(SalesCalendar.Retail454, Dimension.Year, new(first, last, name));

    [TestCase(Dimension.Week, "2024-01-28", "2024-01-28", "2024-02-03")]
    [TestCase(Dimension.Month, "FY2023-P01", "2023-01-29", "2023-02-25")]
    [TestCase(Dimension.Month, "FY2023-P02", "2023-02-26", "2023-04-01")]
    [TestCase(Dimension.Month, "FY2023-P12", "2023-12-31", "2024-02-03")]
    [TestCase(Dimension.Month, "FY2024-P12", "2025-01-05", "2025-02-01")]
    [TestCase(Dimension.Quarter, "FY2023-Q4", "2023-10-29", "2024-02-03")]
    public void PeriodOf_RetailPeriod(Dimension unit, string name, DateOnly first, DateOnly last) =>
        ShouldHold(SalesCalendar.Retail454, unit, new(first, last, name));

    [TestCase(Dimension.Day, "2024-02-29", "2024-02-29", "2024-02-29")]
    [TestCase(Dimension.Week, "2024-12-30", "2024-12-30", "2025-01-05")]
    [TestCase(Dimension.Month, "2024-02", "2024-02-01", "2024-02-29")]
    [TestCase(Dimension.Quarter, "2024-Q4", "2024-10-01", "2024-12-31")]
    [TestCase(Dimension.Year, "2024", "2024-01-01", "2024-12-31")]
    [SetCulture("th-TH")]
    public void PeriodOf_StandardPeriod_WhateverTheCulturesCalendar(Dimension unit, string name, DateOnly first, DateOnly last) =>
        ShouldHold(SalesCalendar.Standard, unit, new(first, last, name));

    [TestCase(Dimension.Month, "2024-03", "2024-03-01", "2024-03-31")]
    [TestCase(Dimension.Quarter, "2023/24-Q4", "2024-01-01", "2024-03-31")]
    [TestCase(Dimension.Year, "1999/00", "1999-04-01", "2000-03-31")]
    public void WithFirstMonthOfYear_MovesQuartersAndYears(Dimension unit, string name, DateOnly first, DateOnly last) =>
        ShouldHold(SalesCalendar.Standard.WithFirstMonthOfYear(4), unit, new(first, last, name));

    [Test]
    public void WithFirstDayOfWeek_MovesWeeks() => ShouldHold(
        SalesCalendar.Standard.WithFirstDayOfWeek(DayOfWeek.Saturday), Dimension.Week, new(new(2024, 3, 2), new(2024, 3, 8), "2024-03-02"));

    [Test]
    public void WithFirstMonthOfYear_OutOfRange_Throws([Values(0, 13)] int month) =>
        SalesCalendar.Standard.Invoking(calendar => calendar.WithFirstMonthOfYear(month)).Should().Throw<ArgumentOutOfRangeException>();

    [Test]
    public void PeriodOf_WhatIsNoPeriod_Throws() => SalesCalendar.Standard
        .Invoking(calendar => calendar.PeriodOf(Dimension.Hour, new(2024, 3, 5))).Should().Throw<ArgumentOutOfRangeException>();

    private static void ShouldHold(SalesCalendar calendar, Dimension unit, Period period)
    {
        calendar.PeriodOf(unit, period.First).Should().Be(period);
        calendar.PeriodOf(unit, period.Last).Should().Be(period);
    }
}
