using Sales.Import;

namespace Sales.Tests.Reading;

/// <summary>The decimal mark and the order of dates belong to the file, and never to a line.</summary>
public sealed class NotationTests
{
    [TestCase("2.000", "12,50", 2000, 12.5)]
    [TestCase("1,249", "3.20", 1249, 3.2)]
    [TestCase("1,249.00", "7", 1249, 7)]
    [TestCase("1,000", "0,5", 1, 0.5)]
    public async Task DecimalMark_IsSettledByAnyAmountInTheFile(string first, string second, decimal one, decimal two) =>
        (await Feed.ReadAsync(Totals(first, second))).Amounts.Should().Equal(one, two);

    [Test]
    public async Task DecimalMark_OfOneOddLine_RejectsIt()
    {
        Feed feed = await Feed.ReadAsync(Totals("12,50", "3.20", "4.00"));

        feed.Amounts.Should().Equal(3.2m, 4m);
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().Contain("'12,50' is not a number in a file whose decimal mark is '.'");
    }

    [Test]
    public async Task DecimalMark_InDoubt_IsAskedFor() =>
        (await Feed.RefusalAsync(Totals("7", "2.000"))).Should().Match("*line 3: Total '2.000' could be 2 or 2000*decimal_mark*");

    [Test]
    public async Task DecimalMark_OfAMixedFile_SettlesNoDoubt() =>
        (await Feed.RefusalAsync(Totals("1.234", "0.5", "1,5", "2,5"))).Should().Match("*line 2*decimal_mark*");

    [TestCase('.', 2)]
    [TestCase(',', 2000)]
    public async Task DecimalMark_Given_IsUsed(char mark, decimal expected) =>
        (await Feed.ReadAsync(Totals("2.000"), Feed.Simple with { DecimalMark = mark })).Amounts.Should().Equal(expected);

    [Test]
    public async Task DecimalMark_DoesNotApplyToJsonNumbers()
    {
        const string Json =
            """[{"Date": "2024-03-05", "Item": "a", "Total": 2.125}, {"Date": "2024-03-05", "Item": "b", "Total": "3,50"}]""";

        (await Feed.ReadAsync(Json)).Amounts.Should().Equal(2.125m, 3.5m);
    }

    [Test]
    public async Task Amount_WithOverFourPlaces_IsRoundedAsARepairUnlessThatIsFloatingPointNoise()
    {
        Feed feed = await Feed.ReadAsync(Totals("0.30000000000000004", "1.23456", "100000000000"));

        feed.Amounts.Should().Equal(0.3m, 1.2346m);
        feed.Counts.Repairs.Should().Equal(new Dictionary<string, long> { ["amount rounded to four places"] = 1 });
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().Contain("over the limit");
    }

    [Test]
    public async Task UnitPrice_WithOverFourPlaces_IsMultipliedBeforeItIsRounded()
    {
        var mapping = Mapping.Parse("source: till\ncolumns: {date: Date, sku: Item, unit_price: Price, quantity: Qty}");

        (await Feed.ReadAsync("Date,Item,Price,Qty\n2024-03-05,Screw,0.012345,100000", mapping)).Amounts.Should().Equal(1234.5m);
    }

    [TestCase("¥1,500")]
    [TestCase("Rp 1.500")]
    public async Task Amount_InACurrencyWithNoCents_SettlesTheMark(string amount) =>
        (await Feed.ReadAsync(Totals(amount))).Amounts.Should().Equal(1500);

    [TestCase("€3.20")]
    [TestCase("3.20 EUR")]
    public async Task Amount_InAnotherCurrency_Warns(string amount) =>
        (await Feed.ReadAsync(Totals(amount), Feed.Simple with { Currency = "GBP" })).Warnings
            .Should().ContainSingle().Which.Should().Contain("another currency");

    [TestCase("05/03/2024", "25/03/2024")]
    [TestCase("03/05/2024", "03/25/2024")]
    [TestCase("3/5/24", "3/25/24")]
    [TestCase("05/03/2024", "25 Mar 2024", DateOrder.Dmy)]
    [TestCase("24/03/05", "24/03/25", DateOrder.Ymd)]
    public async Task DateOrder_HoldsForTheWholeFile(string first, string second, DateOrder? given = null) =>
        (await Feed.ReadAsync(Dates(first, second), Feed.Simple with { DateOrder = given })).Sales.Select(sale => sale.BusinessDate)
            .Should().Equal(new DateOnly(2024, 3, 5), new DateOnly(2024, 3, 25));

    [Test]
    public async Task DateOrder_IsSettledByTheLastOfManyLines() =>
        (await Feed.ReadAsync(Dates([.. Enumerable.Repeat("03/05/2024", 6000), "03/25/2024"]))).Sales
            .Should().HaveCount(6001).And.OnlyContain(sale => sale.BusinessDate.Month == 3);

    [TestCase("05/03/2024", "dmy or mdy")]
    [TestCase("25/03/24", "dmy or ymd")]
    public async Task DateOrder_InDoubt_IsAskedFor(string date, string orders) =>
        (await Feed.RefusalAsync(Dates(date))).Should().Match($"*line 2: Date '{date}'*date_order to {orders} in*");

    [Test]
    public async Task DateOrder_ThatMakesNoDifference_IsNotAskedFor() =>
        (await Feed.ReadAsync(Dates("03/03/2024"))).Sales.Should().ContainSingle();

    [Test]
    public async Task DateOrder_Mixed_IsRefusedWithBothLines() =>
        (await Feed.RefusalAsync(Dates("25/03/2024", "03/26/2024"))).Should().Match("*line 3*'03/26/2024'*line 2*'25/03/2024'*");

    [Test]
    public async Task Date_ThatDoesNotExist_IsRejectedAlone()
    {
        Feed feed = await Feed.ReadAsync(Dates("25/03/2024", "31/02/2024", "0001-01-01"));

        feed.Rejects.Select(line => line.Line).Should().Equal(3, 4);
    }

    [Test]
    [SetCulture("tr-TR")]
    public async Task Reading_IgnoresTheMachinesCulture()
    {
        Feed feed = await Feed.ReadAsync("date,item,total\n5 APRIL 2024,Tea,\"-£1,249.50\"");

        feed.Sales.Select(sale => (sale.BusinessDate, sale.SoldFor)).Should().Equal((new DateOnly(2024, 4, 5), -1249.5m));
    }

    private static string Totals(params string[] totals) =>
        "Date,Item,Total\n" + string.Concat(totals.Select(total => $"2024-03-05,Tea,\"{total}\"\n"));

    private static string Dates(params string[] dates) => "Date,Item,Total\n" + string.Concat(dates.Select(date => $"{date},Tea,1\n"));
}
