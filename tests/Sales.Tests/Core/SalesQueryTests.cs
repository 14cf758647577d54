using System.Text.Json;

namespace Sales.Tests.Core;

public sealed class SalesQueryTests
{
    private static readonly DateOnly Date = new(2024, 3, 5);

    private static readonly Func<SalesQuery, SalesQuery>[] Refinements =
    [
        query => query.WithSkus(1), query => query.WithStaffIds(1), query => query.WithStoreNames("Ely"),
        query => query.WithPostcodePattern("CB%"), query => query.WithProducts("Tea"), query => query.WithCategories("Drink"),
        query => query.WithSources("till"), query => query.WithWeekdays(DayOfWeek.Monday), query => query.WithHours(9),
        query => query.DiscountedOnly(), query => query.Starting(Date), query => query.Finishing(Date),
        query => query.By(Dimension.Store), query => query.InCalendar(SalesCalendar.Retail454), query => query.OrderBy(Measure.Count),
        query => query.OrderByDescending(Measure.Count), query => query.Having(Measure.Count, atLeast: 1), query => query.Top(1),
        query => query.ComparedWith(Baseline.Previous), query => query.WithShares(), query => query.WithTotal(),
        query => query.WithEmptyPeriods(), query => query.Unrounded(), query => query.WithoutSummaries(),
    ];

    private static SalesQuery Revenue => SalesQuery.Of(Measure.Revenue);

    [Test]
    public void EveryRefinement_ChangesTheCopyInItsOwnWayAndLeavesTheOriginalAlone()
    {
        SalesQuery original = Revenue;
        string before = JsonSerializer.Serialize(original);

        string[] copies = [.. Refinements.Select(refine => JsonSerializer.Serialize(refine(original)))];

        copies.Should().OnlyHaveUniqueItems().And.NotContain(before);
        JsonSerializer.Serialize(original).Should().Be(before);
    }

    [Test]
    public void Unrounded_OnANamedQuery_KeepsItsFiltersAndLeavesTheOriginalAlone()
    {
        SalesQuery<Sku, decimal> original = SalesQuery.OfTotalSalesBySku().Starting(Date);

        SalesQuery copy = original.Unrounded().Finishing(Date).AsComposed();

        (copy.IsRounded, copy.Filter.From, copy.Filter.To).Should().Be((false, Date, Date));
        (original.AsComposed().IsRounded, original.Filter.To).Should().Be((true, null));
    }

    [Test]
    public void Lists_AreCopied()
    {
        List<string> names = ["Ely"];
        List<Dimension> dimensions = [Dimension.Store];
        SalesQuery query = Revenue.WithStoreNames(names).By(dimensions).Top(1, dimensions);

        names.Clear();
        dimensions.Clear();

        query.Filter.StoreNames.Should().Equal("Ely");
        query.Dimensions.Should().Equal(Dimension.Store).And.Equal(query.TopRows!.Within);
    }

    [Test]
    public void RepeatingAFilter_ReplacesIt() =>
        Revenue.WithStoreNames("Ely").WithStoreNames("Leeds").Filter.StoreNames.Should().Equal("Leeds");

    [Test]
    public void RepeatingADimension_CountsOnce() => Revenue.By(Dimension.Sku, Dimension.Sku).Dimensions.Should().Equal(Dimension.Sku);

    [Test]
    public void BadArguments_AreRefusedAtOnce()
    {
        Func<object>[] mistakes =
        [
            () => SalesQuery.Of(),
            () => SalesQuery.Of((Measure)99),
            () => Revenue.By((Dimension)99),
            () => Revenue.OrderBy((Measure)99),
            () => Revenue.Having((Measure)99, atLeast: 1),
            () => Revenue.ComparedWith((Baseline)99),
            () => Revenue.Top(0),
            () => Revenue.WithHours(24),
            () => Revenue.WithPostcodePattern(" "),
            () => Revenue.WithStoreNames((IEnumerable<string>)null!),
            () => SalesQuery.OfDiscountOutliers(Dimension.Hour),
            () => SalesQuery.OfDiscountOutliers().WithFalseAlarmRate(1),
        ];

        mistakes.Should().AllSatisfy(mistake => mistake.Should().Throw<ArgumentException>());
    }
}
