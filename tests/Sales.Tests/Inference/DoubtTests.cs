using System.Globalization;
using Sales.Import;

namespace Sales.Tests.Inference;

/// <summary>What a file does not prove is either said to be assumed, or refused.</summary>
public sealed class DoubtTests : InferenceFixture
{
    private const string TwoAmounts =
        "Date,Item,Amount 1,Amount 2\n2024-03-05,Tea,2.50,1.10\n2024-03-05,Bun,3.00,4.75\n2024-03-06,Tea,2.50,0.40";

    [Test]
    public async Task ImportAsync_TwoAmountsAndNoProof_StoresNothingAndGivesBothSums()
    {
        SalesImportException refusal = await RefusalAsync(TwoAmounts);

        refusal.Candidates.Should()
            .Equal(new ReadingCandidate(1, "Revenue is Amount 1", 8m), new ReadingCandidate(2, "Revenue is Amount 2", 6.25m));
        refusal.Phrase.ToCommandLine().Should().Contain("2. 6.25: Revenue is Amount 2.").And.Contain("--choose 1");
        Db.Imports.Should().BeEmpty();
    }

    [Test]
    public async Task ImportAsync_CandidateChosen_IsLoadedAndRemembered()
    {
        (await RevenueAsync(TwoAmounts, new() { Choose = 2 })).Should().Be(6.25m);

        (await RevenueAsync("Date,Item,Amount 1,Amount 2\n2024-04-05,Tea,9.00,2.00")).Should().Be(2m);
    }

    [Test]
    public async Task ImportAsync_RefundThatGivesNoGoods_IsRefused()
    {
        SalesImportException refusal = await RefusalAsync("""
            Date,Type,Order,Item,Item subtotal,Shipping,Gross amount
            2024-03-05,Order,1,Tea,10,2,12
            2024-03-05,Order,2,Pot,30,3,33
            2024-03-06,Order,3,Mug,8,2,10
            2024-03-07,Refund,1,Tea,,,-12
            """);

        refusal.Candidates.Should().Contain(candidate => candidate.Revenue == 48);
    }

    [Test]
    public async Task ImportAsync_DiscountsAndSurchargesInOneColumn_IsRefused()
    {
        SalesImportException refusal = await RefusalAsync("""
            Date,Receipt,Item,Qty,Price,Order discount,Order total
            2024-03-05,1,Tea,2,5.10,3.00,20.50
            2024-03-05,1,Bun,1,7.30,,
            2024-03-05,2,Pot,1,30.20,4.00,44.40
            2024-03-05,2,Tea,2,5.10,,
            2024-03-06,3,Mug,3,8.40,-1.00,31.50
            2024-03-06,3,Bun,1,7.30,,
            2024-03-06,4,Mug,1,8.40,2.00,15.50
            2024-03-06,4,Tea,1,5.10,,
            """);

        refusal.Message.Should().Contain("both discounts and surcharges");
    }

    [Test]
    public async Task ImportAsync_NoSuchCandidate_IsRefused() =>
        (await RefusalAsync(TwoAmounts, new() { Choose = 3 })).Message.Should().Contain("has no reading numbered 3");

    [Test]
    public async Task ImportAsync_SingleAmount_LoadsAndSaysWhatItAssumed()
    {
        ImportReport report = await LoadAsync("a,b,c\nTea,2024-03-05,3.20");

        report.TakingsByStore["Shop"].Should().Be(3.2m);
        report.Reading!.Proof.Should().BeEmpty();
        report.Reading.Assumptions.Should().Contain("Revenue is c.");
    }

    [TestCase("Date,Item,Qty,Sale Price,Discount %\n2024-03-05,Tea,2,3.20,10", 5.76)]
    [TestCase("Date,Item,Qty,Cost Price,Retail Price\n2024-03-05,Tea,2,1.00,3.20", 6.4)]
    [TestCase("Date,Item,Quantity (kg),Price (£)\n2024-03-05,Tea,2,3.20", 6.4)]
    [TestCase("Date,Item,Qty,Sales Tax,Item Price\n2024-03-05,Tea,2,0.50,3.20", 6.4)]
    [TestCase("Date,Item,Qty,Price,Discounts Total\n2024-03-05,Tea,2,3.20,0.40", 6)]
    [TestCase("Date,Item,Qty,Price,Disc.\n2024-03-05,Tea,2,3.20,0.40", 6)]
    [TestCase("Date,Item,Type,Total\n2024-03-05,Tea,Sale,5\n2024-03-06,Tea,Refund,2", 3)]
    [TestCase("Date,Item,Qty,Total\n2024-03-05,Tea,2,5\n2024-03-06,Tea,-1,2.50", 2.5)]
    [TestCase("Date,Item,Total\n2024-03-05,Tea,5\n2024-03-05,Bun,3\n2024-03-05,Tip,2", 8)]
    [TestCase("Date,Item,Total,Void?\n2024-03-05,Tea,5,false\n2024-03-05,Bun,3,true", 5)]
    [TestCase("Date,Order,Status,Total\n2024-03-05,1,Refunded,5\n2024-03-05,2,Paid,3\n2024-03-06,1,Refunded,-5", 3)]
    [TestCase("Date,Order,Total,Refunded\n2024-03-05,1,10,4\n2024-03-05,2,3,0", 9)]
    [TestCase("Date,Item,Total\n2024-03-05,Tea,5\n2024-03-05,Bun,3\n2024-03-05,Total,8\n2024-03-06,Tea,5\n2024-03-06,Total,5", 13)]
    [TestCase("Date,Order,Type,Total\n2024-03-05,1,Sale,5\n2024-03-05,2,Sale,3\n2024-03-06,1,Cancellation,-5", 3)]
    [TestCase("Date,Type,Subtotal\n2024-03-05,Order,5\n2024-03-05,Payout,-3\n2024-03-06,Order Adjustment,-1", 4)]
    [TestCase("Order,Order,Money,Money\nDate,Item,Cost,Total\n2024-03-05,Tea,1,5", 5)]
    [TestCase("Date,Item,Total,Service Charge\n2024-03-05,Tea,5,False\n2024-03-05,Party of six,3,True", 5)]
    [TestCase("日付,商品名,金額\n2024-03-05,茶,\"1,200\"\n2024-03-05,菓子,\"3,000\"\n合計,,\"4,200\"", 4200)]
    public async Task ImportAsync_SmallFile_GivesItsNetSales(string text, decimal netSales) =>
        (await RevenueAsync(text)).Should().Be(netSales);

    [TestCase("Date,Item,Total,Currency\n2024-03-05,Tea,5,GBP\n2024-03-05,Bun,3,EUR", 5, 3)]
    [TestCase("Date,Item,Total,VAT rate\n2024-03-05,Tea,12,20%", 12, 10)]
    [TestCase("Date,Item,Qty,Price,Discount\n2024-03-05,Tea,2,31,10", 52, 55.8)]
    [TestCase("Date,Order,Total,Tip\n2024-03-05,1,12,2", 12, 10)]
    [TestCase("Date,Item,Status,Total\n2024-03-05,Tea,Paid,5\n2024-03-06,Tea,Refund,2", 5, 3)]
    [TestCase("Date,Type,Amount\n2024-03-05,Sale,5\n2024-03-06,Payout,-4\n2024-03-06,Boost,2", 5, 7)]
    [TestCase("""[{"date": "2024-03-05", "item": "Tea", "total": 250}]""", 250, 2.5)]
    public async Task ImportAsync_RealDoubt_GivesCandidatesThatEachLoadToTheirSum(string text, decimal first, decimal second)
    {
        IReadOnlyList<ReadingCandidate> candidates = (await RefusalAsync(text)).Candidates;

        candidates.Select(candidate => candidate.Revenue).Should().Equal(first, second);
        foreach (ReadingCandidate candidate in candidates)
        {
            ImportReport report = await LoadAsync(text, new() { Choose = candidate.Number }, new() { DryRun = true });
            report.TakingsByStore.Values.Sum().Should().Be(candidate.Revenue);
        }
    }

    [TestCase("Item,Paid,Day", "has no records")]
    [TestCase("[]", "has no records")]
    [TestCase("1,2,3\n4,5,6", "has no header")]
    [TestCase("Date,Item,Colour\n2024-03-05,Tea,Green", "no column looks like the takings")]
    [TestCase("Date,Amount,Balance\n2024-03-05,5,5\n2024-03-06,-3,2", "and no fee, purchase or transfer")]
    [TestCase("Item,Total\nTea,2", "LoadOptions.Date")]
    [TestCase("Date,Item,Total\n05/03/2024,Tea,2", "ImportOptions.DateOrder")]
    [TestCase("Date,Item,Total\n2024-03-05,Tea,2.000", "ImportOptions.DecimalMark")]
    [TestCase("Date,Item,Total\n2024-03-05,Tea,£2\n2024-03-05,Tea,€3", "several currencies")]
    public async Task ImportAsync_NothingToGoOn_IsRefusedWithItsCause(string text, string cause) =>
        (await RefusalAsync(text)).Message.Should().Contain(cause);

    [TestCase("Date,Shipped,Item,Total\n05/03/2024,05/14/2024,Tea,2", "2024-05-03")]
    [TestCase("Fecha,Producto,Total\n05/03/2024,Té,2", "2024-03-05")]
    [TestCase("Date,Item,Total\n05.03.2024,Tea,2", "2024-03-05")]
    public async Task ImportAsync_DatesThatSomethingElseSettles_SaysSo(string text, string date)
    {
        ImportReport report = await LoadAsync(text);

        Db.Sales.Single().BusinessDate.ToString("O", CultureInfo.InvariantCulture).Should().Be(date);
        report.Reading!.Assumptions.Should().ContainMatch("The dates are in the order*");
    }
}
