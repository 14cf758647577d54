using System.Text;
using Sales.Import;

namespace Sales.Tests.Reading;

/// <summary>Workbooks as programs other than Excel write them, and what a sheet shows otherwise than it holds.</summary>
public sealed class LooseWorkbookTests
{
    private const string Day = "2024-03-05";
    private const string TeaForOne = "<c t='str'><v>Tea</v></c><c><v>1</v></c>";

    private static readonly DateOnly March5 = new(2024, 3, 5);

    [TestCase("<workbookPr date1904='true'/>", "<c s='1'><v>43894</v></c>")]
    [TestCase("<workbookPr date1904='1'/>", "<c s='1'><v>43894</v></c>")]
    [TestCase("<workbookPr date1904='1'/>", "<c><v>43894</v></c>")]
    [TestCase("<workbookPr date1904='false'/>", "<c s='1'><v>45356</v></c>")]
    [TestCase("", "<c s='1' t='d'><v>2024-03-05T00:00:00</v></c>")]
    [TestCase("", "<c s='2'><v>45356.999999</v></c>")]
    public async Task Read_DateOfEitherCalendar(string settings, string cell) =>
        (await Feed.ReadAsync(Archive.Xlsx($"<row>{cell}{TeaForOne}</row>", settings: settings))).Sales
            .Should().ContainSingle().Which.BusinessDate.Should().Be(March5);

    [TestCase("<c s='2'><v>45356.583333</v></c>")]
    [TestCase("<c s='2' t='d'><v>2024-03-05T13:59:59.99999979</v></c>")]
    public async Task Read_TimeAHairShortOfTheHour_IsOnTheHour(string cell) =>
        (await Feed.ReadAsync(Archive.Xlsx($"<row>{cell}{TeaForOne}</row>"))).Sales
            .Should().ContainSingle().Which.Timestamp.Should().Be(new DateTime(2024, 3, 5, 14, 0, 0));

    [TestCase("<c s='3'><v>0.1</v></c>", "'10%' is a percentage")]
    [TestCase("<c><f>C2*0.1</f></c>", "'=C2*0.1' is not a number")]
    [TestCase("<c><f>C2*0.1</f><v/></c>", "'=C2*0.1' is not a number")]
    public async Task Read_DiscountThatIsNoAmount_IsRejected(string cell, string cause) =>
        (await Feed.ReadAsync(Archive.Xlsx($"<row><c s='1'><v>45356</v></c>{TeaForOne}{cell}</row>"), Feed.With("discount: Other"))).Rejects
            .Should().ContainSingle().Which.Reason.Should().Contain(cause);

    [Test]
    public async Task Read_RichText_LeavesOutReadingsAndLayout()
    {
        const string Text =
            "<si>\n <r><rPr><b/></rPr><t xml:space='preserve'>Green </t></r>\n <r><t>tea_x0021_</t></r><rPh><t>x</t></rPh></si>";
        byte[] file = Archive.Xlsx("<row><c s='1'><v>45356</v></c><c t='s'><v>1</v></c><c><v>1</v></c></row>", strings: $"<si/>{Text}");

        (await Feed.ReadAsync(file)).Skus.Should().Equal("Green tea!");
    }

    [Test]
    public async Task Read_EachCellInARowElementOfItsOwn_JoinsThem()
    {
        string[] cells = ["<c r='A2' s='1'><v>45356</v></c>", "<c r='B2' t='str'><v>Tea</v></c>", "<c r='C2'><v>3</v></c>"];

        (await Feed.ReadAsync(Archive.Xlsx(string.Concat(cells.Select(cell => $"<row r='2'>{cell}</row>"))))).Amounts.Should().Equal(3);
    }

    [Test]
    public async Task Read_StrictNamespacesPrefixesAndOddPaths()
    {
        string sheet = (Archive.Header + Archive.Row(Day, "Tea", "4")).Replace("<", "<x:").Replace("<x:/", "</x:");
        byte[] file = Archive.Zip(
            (@"XL\Workbook.xml", "<workbook xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'><sheet name='S' r:id='a'/></workbook>"),
            (@"XL\_rels\Workbook.xml.rels", "<n:Relationships><n:Relationship Id='a' Target='/xl/data.xml'/></n:Relationships>"),
            (@"XL\Data.xml", $"<x:worksheet><x:dimension ref='A1'/><x:col min='4' max='16384'/>{sheet}</x:worksheet>"));

        (await Feed.ReadAsync(file)).Amounts.Should().Equal(4);
    }

    [Test]
    public async Task Read_MergedCells_HoldForEachRowButAnAmountCountsOnce()
    {
        string rows = Archive.Row(Day, "Tea", "5", "Ann") + Archive.Row(null, "Cake", "5") + Archive.Row(null, "Bun", "2", "Bob");
        byte[] file = Archive.Xlsx(rows, "<mergeCell ref='D2:D3'/><mergeCell ref='C2:C3'/><mergeCell ref='A2:A4'/>");

        (await Feed.ReadAsync(file, Feed.With("staff: Other"))).Sales.Select(sale => (sale.BusinessDate, sale.StaffId.Value, sale.SoldFor))
            .Should().Equal((March5, "Ann", 5), (March5, "Ann", 0), (March5, "Bob", 2));
    }

    [Test]
    public async Task Read_MergedUnitPrice_HoldsForEachRow()
    {
        byte[] file = Archive.Xlsx(Archive.Row(Day, "Tea", "5", "1") + Archive.Row(Day, "Cake", null, "2"), "<mergeCell ref='C2:C3'/>");
        var mapping = Mapping.Parse("source: till\ncolumns: {date: Date, sku: Item, unit_price: Total, quantity: Other}");

        (await Feed.ReadAsync(file, mapping)).Amounts.Should().Equal(5, 10);
    }

    [Test]
    public async Task Read_SaleMergedOverTwoRows_IsOneSale()
    {
        string rows = Archive.Row(Day, "Tea", "5") + Archive.Row(null, null, null, "no sugar");

        Feed feed = await Feed.ReadAsync(Archive.Xlsx(rows, "<mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/><mergeCell ref='C2:C3'/>"));

        (feed.Counts.Stored, feed.Counts.Skipped).Should().Be((1, 1));
    }

    [Test]
    public async Task Read_HiddenRow_IsReadWithAWarning()
    {
        Feed feed = await Feed.ReadAsync(Archive.Xlsx(Archive.Row(Day, "Tea", "1").Replace("<row>", "<row hidden='true'>")));

        feed.Amounts.Should().Equal(1);
        feed.Warnings.Should().ContainSingle().Which.Should().StartWith("sales.csv, line 2 is a hidden row");
    }

    [TestCase(null, 7, "sales.csv: only the sheet 'New' was read, and not 'Old' (hidden).")]
    [TestCase("Old", 1, null)]
    public async Task Read_HiddenSheet_IsReadOnlyByName(string? sheet, decimal amount, string? warning)
    {
        byte[] file = Archive.Zip(
            ("xl/workbook.xml", "<workbook><sheet name='Old' state='veryHidden'/><sheet name='New'/></workbook>"),
            ("xl/worksheets/sheet1.xml", $"<w>{Archive.Header}{Archive.Row(Day, "Tea", "1")}</w>"),
            ("xl/worksheets/sheet2.xml", $"<w>{Archive.Header}{Archive.Row(Day, "Tea", "7")}</w>"));

        Feed feed = await Feed.ReadAsync(file, Feed.Simple with { Sheet = sheet });

        feed.Amounts.Should().Equal(amount);
        feed.Warnings.SingleOrDefault().Should().Be(warning);
    }

    [Test]
    public async Task Read_XmlSpreadsheet()
    {
        const string Text = """

            <?xml version="1.0" encoding="ISO-8859-1"?><?mso-application progid="Excel.Sheet"?>
            <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
             <Styles><Style ss:ID="code"><NumberFormat ss:Format="00000"/></Style></Styles>
             <Worksheet ss:Name="Sales"><Table>
              <Row><Cell><Data>Date</Data></Cell><Cell ss:Index="3"><Data>Item</Data></Cell><Cell><Data>Total</Data></Cell></Row>
              <Row><Cell ss:MergeDown="1" ss:MergeAcross="1"><Data ss:Type="DateTime">2024-03-05T00:00:00.000</Data></Cell>
               <Cell><Data ss:Type="String">Café</Data><Comment><Data>new</Data></Comment></Cell>
               <Cell><Data ss:Type="Number">1.250</Data></Cell></Row>
              <Row><Cell ss:Index="3" ss:StyleID="code"><Data ss:Type="Number">420</Data></Cell>
               <Cell><Data ss:Type="Number">2</Data></Cell></Row>
             </Table></Worksheet>
            </Workbook>
            """;

        (await Feed.ReadAsync(Encoding.Latin1.GetBytes(Text))).Sales.Select(sale => (sale.BusinessDate, sale.Sku.Value, sale.SoldFor))
            .Should().Equal((March5, "Café", 1.25m), (March5, "00420", 2));
    }

    [Test]
    public async Task Read_OpenDocument_RepeatsLikeRows()
    {
        const string Content = """
            <office:document-content><table:table table:name="Sales">
             <table:table-row><table:table-cell><text:p>Date</text:p></table:table-cell>
              <table:table-cell table:number-columns-repeated="2"/><table:table-cell><text:p>Item</text:p></table:table-cell>
              <table:table-cell><text:p>Total</text:p></table:table-cell></table:table-row>
             <table:table-row table:number-rows-repeated="2">
              <table:table-cell office:value-type="date" office:date-value="2024-03-05"><text:p>03/05/24</text:p></table:table-cell>
              <table:table-cell table:number-columns-repeated="2"/>
              <table:table-cell office:value-type="string"><text:p>Green<text:s/>tea</text:p></table:table-cell>
              <table:table-cell office:value-type="currency" office:value="1.255"><text:p>1,26 €</text:p></table:table-cell>
              <table:table-cell table:number-columns-repeated="16379"/></table:table-row>
             <table:table-row table:number-rows-repeated="1048573"><table:table-cell/></table:table-row>
            </table:table></office:document-content>
            """;

        Feed feed = await Feed.ReadAsync(Archive.Zip(("META-INF/manifest.xml", ""), ("content.xml", Content)));

        feed.Sales.Select(sale => (sale.BusinessDate, sale.Sku.Value, sale.SoldFor))
            .Should().Equal((March5, "Green tea", 1.255m), (March5, "Green tea", 1.255m));
    }

    [Test]
    public async Task Read_XlsRecordsWithNoContainer()
    {
        byte[] file =
        [
            .. Shorts(0x0809, 8, 0, 0x10, 0, 0), .. Label(0, 0, "Date"), .. Label(0, 1, "Item"), .. Label(0, 2, "Total"),
            .. Label(1, 0, Day), .. Label(1, 1, "Café"), .. Shorts(0x0203, 14, 1, 2, 0), .. BitConverter.GetBytes(2.5),
            .. Shorts(0x000A, 0),
        ];

        Feed feed = await Feed.ReadAsync(file);

        feed.Sales.Select(sale => (sale.Sku.Value, sale.SoldFor)).Should().Equal(("Café", 2.5m));
        feed.Warnings.Should().BeEmpty();

        static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

        static byte[] Label(int row, int column, string text) =>
            [.. Shorts(0x0204, 8 + text.Length, row, column, 0, text.Length), .. Encoding.Latin1.GetBytes(text)];
    }

    [Test]
    public async Task Read_XlsxDamagedAnywhere_IsRefusedOrRight()
    {
        byte[] whole = Archive.Xlsx(Archive.Row(Day, "Tea", "1.25"));

        for (int index = 4; index < whole.Length; index += 3)
        {
            byte[] damaged = [.. whole];
            damaged[index] ^= 0x55;
            Feed? feed = await Feed.TryReadAsync(damaged);
            feed?.Amounts.Should().Equal([1.25m], "byte {0} was changed", index);
        }
    }
}
