using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Tills;

public sealed class LineAmountTests
{
    [Test]
    public async Task Rates_OnPricesThatIncludeTax_GiveNetAmounts()
    {
        var mapping = Mapping.Parse("""
            source: till
            prices_include_tax: true
            columns: {name: Item, variant: Size, quantity: Qty, unit_price: Price, discount_percent: "Off %", tax_percent: VAT, date: Day}
            """);
        const string Text = """
            Item,Size,Qty,Price,Off %,VAT,Day
            Coat,S,1,120.00,25,20%,2024-03-05
            Coat,L,2,120.00,,20,2024-03-05
            Hat,,1,12.00,100%,20%,2024-03-05
            """;

        Feed feed = await Feed.ReadAsync(Text, mapping);

        feed.Revenues().Should().Equal(("Coat - S", 75m), ("Coat - L", 200m), ("Hat", 0m));
        feed.Discounts().Should().Equal(25, 0, 10);
        feed.Taxes().Should().Equal(15, 40, 0);
    }

    [TestCase("tax: Tax", "", "10.00,2.00", 10, 2)]
    [TestCase("tax: Tax", "", "-10.00,2.00", -10, -2)]
    [TestCase("tax: Tax", "", "10.00,", 10, null)]
    [TestCase("tax: Tax", "", "10.00,0", 10, 0)]
    [TestCase("tax: Tax", "", "10.00,0.82512345", 10, 0.8251)]
    [TestCase("tax: Tax", "prices_include_tax: true", "12.00,2.00", 10, 2)]
    [TestCase("tax: Tax", "prices_include_tax: true", "12.00,", 12, null)]
    [TestCase("tax_percent: Tax", "", "10.00,8.25%", 10, 0.825)]
    [TestCase("tax_percent: Tax", "prices_include_tax: true", "-1.00,20", -0.8333, -0.1667)]
    public async Task Tax_FollowsItsLine(string column, string keys, string cells, decimal revenue, decimal? tax)
    {
        Feed feed = await Feed.ReadAsync($"Date,Item,Total,Tax\n2024-03-05,Tea,{cells}", Feed.With(column, keys));

        feed.Amounts.Should().Equal(revenue);
        feed.Taxes().Should().Equal(tax);
        feed.Breakdown.Tax.Should().Be(tax);
    }

    [TestCase("tax: X", "prices_include_tax: true", "11", "is more than the amount that includes it")]
    [TestCase("tax: X", "", "20%", "is a percentage")]
    [TestCase("tax_percent: X", "", "120", "is over 100%")]
    [TestCase("discount_percent: X", "", "£2", "is an amount of money")]
    public async Task Line_ThatCannotBeRight_IsRejected(string column, string keys, string cell, string cause) =>
        (await Feed.ReadAsync($"Date,Item,Total,X\n2024-03-05,Tea,10,{cell}", Feed.With(column, keys)))
            .Rejects.Should().ContainSingle().Which.Reason.Should().Contain(cause);

    [Test]
    public async Task Rate_ThatMayBeAFraction_IsWarnedOf() =>
        (await Feed.ReadAsync("Date,Item,Total,VAT\n2024-03-05,Tea,10,0.2", Feed.With("tax_percent: VAT")))
            .Warnings.Should().ContainSingle().Which.Should().Contain("VAT '0.2' was read as a rate of under 1%");

    [TestCase(20, true)]
    [TestCase(10, true)]
    [TestCase(20, false)]
    [TestCase(8.25, false)]
    [TestCase(8.875, false)]
    public async Task Tax_ThatSeemsToBeInThePrices_IsWarnedOf(decimal percent, bool isIncluded)
    {
        IEnumerable<string> lines = Enumerable.Range(1, 30).Select(step => step * 2.35m).Select(price =>
            FormattableString.Invariant($"2024-03-05,Tea,{price},{price * percent / (isIncluded ? 100 + percent : 100):0.00}"));

        Feed feed = await Feed.ReadAsync($"Date,Item,Total,Tax\n{string.Join('\n', lines)}", Feed.With("tax: Tax"));

        feed.Warnings.Count(warning => warning.Contains("seem to include their tax")).Should().Be(isIncluded ? 1 : 0);
    }

    [Test]
    public async Task DiscountPercent_BesideATotal_GivesTheListValue() =>
        (await Feed.ReadAsync("Date,Item,Total,Off\n2024-03-05,Tea,7.50,25", Feed.With("discount_percent: Off")))
            .Discounts().Should().Equal(2.5m);

    [Test]
    public async Task Cost_IsTheWholeLines_AndWinsOverAUnits()
    {
        const string Text = "Date,Item,Total,Qty,Cost,Each\n2024-03-05,A,9,3,4,1\n2024-03-05,B,9,3,,1\n2024-03-05,C,-3,1,2,";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("quantity: Qty, cost: Cost, unit_cost: Each"));

        feed.Sales.Select(sale => sale.Cost).Should().Equal(4, 3, -2);
    }

    [Test]
    public async Task Variant_BesideASku_ChangesOnlyTheName()
    {
        Feed feed = await Feed.ReadAsync("Date,Item,Total,Name,Size\n2024-03-05,C1,9,Coat,L", Feed.With("name: Name, variant: Size"));

        feed.Rows.Select(row => (row.Sku, row.Name)).Should().Equal(("C1", "Coat - L"));
    }

    [Test]
    public async Task NameAndCategory_AreThoseOnTheSalesOwnLine()
    {
        const string Text = "Date,Item,Total,Name,Group\n2024-03-05,K1,10,Korma,Specials\n2024-03-05,K1,14,Korma (large),Mains";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("name: Name, category: Group"));

        feed.Rows.Select(row => (row.Name, row.Category)).Should().Equal(("Korma", "Specials"), ("Korma (large)", "Mains"));
    }

    [Test]
    public async Task Name_TooLongForASku_IsCutShortThereOnly()
    {
        string name = new string('x', 199) + "😀 and more";
        var mapping = Mapping.Parse("source: till\ncolumns: {date: Date, name: Item, total: Total}");

        Feed feed = await Feed.ReadAsync($"Date,Item,Total\n2024-03-05,{name},1", mapping);

        feed.Rows.Select(row => (row.Sku, row.Name)).Should().Equal((name[..199], name));
    }

    [Test]
    public async Task Attributes_AreKeptUnderLowerCaseNames_WithoutBlanks()
    {
        const string Text = "Date,Item,Total,A,B\n2024-03-05,Tea,1,Card,\n2024-03-05,Tea,1,,Card\n2024-03-05,Tea,1,,";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("", "attributes: {Payment: A, channel: B}"));

        feed.Rows.Select(row => row.Attributes?.ToString()).Should().Equal("payment=Card", "channel=Card", null);
    }

    [TestCase("2024-03-16 03:59", "04:00", "", 15, 3)]
    [TestCase("2024-03-16 04:00", "04:00", "", 16, 4)]
    [TestCase("2024-03-16 04:15", "4:30", "", 15, 4)]
    [TestCase("2024-03-16", "04:00", "", 16, null)]
    [TestCase("2024-03-15T22:45:00Z", "04:30", "time_zone: Asia/Kolkata", 15, 4)]
    [TestCase("2024-03-16 01:00 -0500", "04:00", "time_zone: offset", 15, 1)]
    [TestCase("2024-03-31 04:30", "04:00", "time_zone: Europe/London", 31, 4)]
    public async Task DayStarts_MovesTheDateAndNotTheHour(string when, string start, string zone, int day, int? hour)
    {
        Feed feed = await Feed.ReadAsync($"Date,Item,Total\n{when},Ale,4", Feed.With("", $"day_starts: \"{start}\"\n{zone}"));

        feed.Rows.Select(row => (row.BusinessDate.Day, row.LocalHour)).Should().Equal((day, hour));
    }

    [Test]
    public async Task DayStarts_WithOneDateForTheFile_PutsTheSmallHoursOnTheNextMorning()
    {
        var mapping = Mapping.Parse("source: till\nday_starts: \"04:00\"\ncolumns: {time: Time, sku: Item, total: Total}");

        Feed feed = await Feed.ReadAsync("Time,Item,Total\n01:00,Ale,4", mapping, new() { Date = new(2024, 3, 15) });

        feed.Sales.Select(sale => (sale.BusinessDate.Day, sale.Timestamp)).Should().Equal((15, new DateTime(2024, 3, 16, 1, 0, 0)));
    }

    [Test]
    public async Task DayStarts_WithOneDateForTheFile_KeepsTheDateThatAnInstantBrings()
    {
        const string Text = "Time,Item,Total\n2024-03-16T01:00:00Z,Ale,4\n2024-03-15T01:00:00Z,Gin,9";
        var mapping = Mapping.Parse("source: till\nday_starts: \"04:00\"\ncolumns: {time: Time, sku: Item, total: Total}");

        Feed feed = await Feed.ReadAsync(Text, mapping, new() { Date = new(2024, 3, 15) });

        feed.Sales.Select(sale => (sale.SoldFor, sale.Timestamp)).Should().Equal((4m, new DateTime(2024, 3, 16, 1, 0, 0)));
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().Contain("is on 2024-03-14, not 2024-03-15");
    }

    [Test]
    public async Task Id_OfAReturn_IsNoRepeatOfItsSales()
    {
        const string Text = "Date,Item,Total,Id\n2024-03-05,A,20,7\n2024-03-05,A,-20,7\n2024-03-05,A,-20,7";

        Feed feed = await Feed.ReadAsync(Text, Feed.With("id: Id"));

        feed.Amounts.Should().Equal(20, -20);
        feed.Counts.Duplicates.Should().Be(1);
    }

    [Test]
    public async Task ALineThatIsLeftOut_IsValuedAfterItsRateOfDiscount()
    {
        var till = Mapping.Parse("""
            source: till
            columns: {date: Date, sku: Item, unit_price: Price, discount_percent: Off}
            skip_when: {Item: Void}
            """);

        Feed feed = await Feed.ReadAsync("Date,Item,Price,Off\n2024-03-05,Tea,2,0\n2024-03-05,Void,10,25%", till);

        feed.Breakdown.LeftOut.Should().ContainSingle().Which.Amount.Should().Be(7.50m);
    }
}
