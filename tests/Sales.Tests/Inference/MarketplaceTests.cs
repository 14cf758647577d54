using System.Text;
using Sales.Import;

namespace Sales.Tests.Inference;

/// <summary>Statements in which the goods stand among fees, shipping and payouts.</summary>
public sealed class MarketplaceTests : InferenceFixture
{
    private const string Statement = """
        date,type,order id,sku,quantity,product sales,shipping credits,promotional rebates,selling fees,other,total
        2024-03-05,Order,A1,TEA,1,20.00,0,0,-3.00,0,17.00
        2024-03-05,Order,A2,POT,2,61.00,0,0,-9.15,0,51.85
        2024-03-06,Order,A3,MUG,1,12.50,0,0,-1.90,0,10.60
        2024-03-06,Order,A4,TEA,3,60.00,0,0,-9.00,0,51.00
        2024-03-07,Transfer,,,,0,0,0,0,-100.00,-100.00

        """;

    [Test]
    public async Task ImportAsync_OneProductTwiceInAnOrder_IsNotTakenForTheOrdersAmount()
    {
        const string Twice = """
            2024-03-08,Order,A5,MUG,1,12.50,0,0,-1.90,0,10.60
            2024-03-08,Order,A5,MUG,1,12.50,4.00,0,-2.50,0,14.00
            """;

        (await RevenueAsync(Statement + Twice)).Should().Be(178.50m);
    }

    [Test]
    public async Task ImportAsync_UnknownTypeWithNoGoods_IsLeftOut() =>
        (await RevenueAsync(Statement + "2024-03-08,Gremlins,,,,0,0,0,0,7.00,7.00")).Should().Be(153.50m);

    [TestCase("-4.00", "-6.00", "10.60", "17.00")]
    [TestCase("-4.80", "-7.20", "9.80", "15.80")]
    public async Task ImportAsync_DiscountThatGivesTheShippingBack_IsNotTakenOff(string first, string second, string total, string other)
    {
        string freeShipping = $"""
            2024-03-08,Order,A5,MUG,1,12.50,4.00,{first},-1.90,0,{total}
            2024-03-08,Order,A6,TEA,1,20.00,6.00,{second},-3.00,0,{other}
            """;

        (await RevenueAsync(Statement + freeShipping)).Should().Be(186m);
    }

    [TestCase("shift_jis", "日付,商品名,数量,単価,金額", "緑茶")]
    [TestCase("gb18030", "日期,商品名称,数量,单价,金额", "绿茶")]
    [TestCase("windows-1251", "Дата,Товар,Количество,Цена,Сумма", "Чай")]
    public async Task ImportAsync_HeaderInAnotherCodePage_ShowsWhichItIs(string codePage, string header, string product)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"{header}\n2024-03-05,{product},2,300,600\n");

        ImportReport report = await new InferringImporter(Db).ImportAsync([new MemoryStream(bytes)]);

        report.Reading!.Mapping.Encoding.Should().Be(codePage);
        report.Reading.Assumptions.Should().Contain($"The text is in the code page {codePage}, going by the words of its header.");
        SalesQuery.Of(Measure.Revenue).By(Dimension.Product).Run(Db).Select(row => (row.Product, row.Revenue))
            .Should().Equal((product, 600));
    }
}
