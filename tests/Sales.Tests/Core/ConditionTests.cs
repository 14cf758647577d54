using System.Text.Json;

namespace Sales.Tests.Core;

public sealed class ConditionTests
{
    private static readonly WhereClause<SaleListQuery> Product = SalesQuery.OfSales().Where(Dimension.Product);

    [TestCase("café", "CAFÉ")]
    [TestCase("cafe\u0301", "Café")]
    [TestCase("straße", "STRASSE")]
    [TestCase("izmir", "İZMİR")]
    [TestCase("οδός", "ΟΔΌΣ")]
    [TestCase("чай", "ЧАЙ")]
    [SetCulture("tr-TR")]
    public void Admits_IgnoresLetterCase(string typed, string stored)
    {
        Of(Product.Is(typed)).Admits(stored).Should().BeTrue();
        Of(Product.Contains(typed)).Admits($"a {stored}!").Should().BeTrue();
        Of(Product.IsNot(typed)).Admits(stored).Should().BeFalse();
        Of(Product.IsExactly(typed)).Admits(stored).Should().BeFalse();
    }

    [TestCase("0%", "10% off", "100 off")]
    [TestCase("a_b", "A_B", "axb")]
    [TestCase("é", "Café", "Cafe")]
    public void Contains_HasNoWildcards(string text, string admitted, string refused) =>
        new[] { admitted, refused }.Where(Of(Product.Contains(text)).Admits).Should().Equal(admitted);

    [Test]
    public void Is_TakesAnHourWithOrWithoutItsZero() => Of(SalesQuery.OfSales().Where("Hour").Is("9")).Admits("09").Should().BeTrue();

    [TestCase("Elly", "Ely")]
    [TestCase("mlil road", "Mill Road")]
    [TestCase("road", "Mill Road")]
    [TestCase("York", null)]
    [TestCase("x", null)]
    public void UnmatchedAmong_OffersTheNearestIfAnyIsClose(string typed, string? nearest) =>
        Of(Product.IsNot(typed, "diss")).UnmatchedAmong(["", "Diss", "Ely", "Mill Road"])
            .Should().Equal(new UnmatchedValue(Dimension.Product, typed, nearest));

    [Test]
    public void Notices_GoThroughJsonAndBack()
    {
        var march = new Period(new(2024, 3, 1), new(2024, 3, 31), "2024-03");
        Notice[] notices = [new UnmatchedValue("Payment", "crad", "Card"), new PartPeriod(march, march.First, new(2024, 3, 4))];

        string json = JsonSerializer.Serialize(notices, JsonSerializerOptions.Web);

        json.Should().StartWith("""[{"kind":"unmatched-value","facet":"payment","value":"crad","nearest":"Card","message":"No payment""");
        JsonSerializer.Deserialize<Notice[]>(json, JsonSerializerOptions.Web).Should().Equal(notices);
    }

    private static Condition Of(SaleListQuery query) => query.Filter.Conditions.Single();
}
