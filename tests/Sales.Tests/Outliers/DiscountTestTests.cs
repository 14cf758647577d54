namespace Sales.Tests.Outliers;

/// <summary>The method's promises, over more seeds than a database could be filled with in good time.</summary>
public sealed class DiscountTestTests
{
    private static readonly int[] Seeds = [.. Enumerable.Range(1, 20)];

    [Test]
    public void Score_FlagsAllFiveWhoDiscountHalfAsOftenAgain([Range(1, 5)] int seed)
    {
        string[] flagged = new ShopFloor(seed) { Generosity = 1.5 }.Flagged();

        flagged.Should().Contain(ShopFloor.Generous).And.NotContain(ShopFloor.OnClearance).And.HaveCountLessThanOrEqualTo(6);
    }

    [Test]
    public void Score_WithNobodyPlanted_FlagsNobodyInNineteenSeedsOfTwenty() =>
        Seeds.Count(seed => new ShopFloor(seed).Flagged() is []).Should().BeGreaterThanOrEqualTo(19);

    [Test]
    public void Score_WhereDiscountsAreRare_DoesNotFlagATempForGivingOne() =>
        Seeds.Count(seed => new ShopFloor(seed) { Rate = 0.002, Customers = staff => staff % 5 == 0 ? 2 : 100 }.Flagged() is [])
            .Should().BeGreaterThanOrEqualTo(19);

    [Test]
    public void Score_WhereWholeBasketsAreNowAndThenDiscounted_FlagsNobody() =>
        Seeds.Count(seed => new ShopFloor(seed) { Rate = 0.02, Basket = 4, Customers = _ => 20 }.Flagged() is [])
            .Should().BeGreaterThanOrEqualTo(19);
}
