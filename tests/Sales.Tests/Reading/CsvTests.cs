using System.Text;
using Sales.Import;
using Sales.Import.Reading;

namespace Sales.Tests.Reading;

public sealed class CsvTests
{
    private const string Header = "Date,Item,Total\n";
    private const string Tea = "2024-03-05,Tea,1.50\n", Cake = "2024-03-05,Cake,2.25\n";

    [TestCase("Date;Item;Total\r2024-03-05;Tea;1,50\r2024-03-05;Cake;2,25")]
    [TestCase("Date\tItem\tTotal\r\n2024-03-05\tTea\t1.50\n2024-03-05\tCake\t2.25\r\n\x1A")]
    [TestCase("| Date | Item | Total |\n|---|---|---|\n| 2024-03-05 | Tea | 1.50 |\n| 2024-03-05 | Cake | 2.25 |\n")]
    [TestCase("sep=^\nDate^Item^Total\n2024-03-05^Tea^1.50\n2024-03-05^Cake^2.25\n")]
    [TestCase("\"Date,Item,Total\"\n" + Tea + Cake)]
    [TestCase("\"Date,Item,Total\"\n\"2024-03-05,\"\"Tea\"\",1.50\"\n\"2024-03-05,Cake,2.25\"\n")]
    [TestCase("\"Date,Item,Total\",,\n" + Tea + Cake)]
    [TestCase("Date,Item,Total,\n2024-03-05,Tea,1.50,2 left\n2024-03-05,Cake,2.25,\n")]
    [TestCase("TOTAL , extra,\u00A0item,da te\n1.50,x,Tea,2024-03-05\n2.25,,Cake,2024-03-05\n")]
    [TestCase("Date,Item,Total\n2024-03-05,Tea,1.50,\n2024-03-05,Cake,2.25,\n")]
    [TestCase("Date,Item,Total,Note\n" + Tea + Cake)]
    [TestCase("Date,Item,Total\n2024-03-05, \"Tea\" ,1.50\n2024-03-05,\"=\"\"Cake\"\"\",2.25\n")]
    [TestCase(Header + Tea + "\uFEFFTotal,Date,Item\n2.25,2024-03-05,Cake\n")]
    [TestCase("[note],Date,Item,Total\n," + Tea + "," + Cake)]
    [TestCase(Header + "When it was sold.,The product's code.,What was paid for 1 line.\n" + Tea + Cake)]
    [TestCase(Header + "Datum,Artikel,Betrag\n" + Tea + Cake)]
    [TestCase(Header + ",-,£\n" + Tea + Cake)]
    [TestCase(Header + "(date),,£\n" + Tea + Cake)]
    [TestCase("```csv\n" + Header + Tea + Cake + "```\n")]
    [TestCase(Header + Tea + Cake + "END\n")]
    [TestCase(Header + Tea + Cake + "EOF,2\n")]
    [TestCase(Header + Tea + Cake + "(2 rows affected)\n")]
    [TestCase("Date,Item,Total,A,B,C,D\n2024-03-05,Tea,1.50,,,,\n2024-03-05,Cake,2.25,,,,\n2,record(s) downloaded,\n")]
    public async Task Read_AnyLayout_GivesTheSameSales(string text)
    {
        Feed feed = await Feed.ReadAsync(text);

        feed.Sales.Select(sale => (sale.Sku.Value, sale.SoldFor)).Should().Equal(("Tea", 1.5m), ("Cake", 2.25m));
        feed.Rejects.Should().BeEmpty();
    }

    [Test]
    public async Task Read_CountsEveryRowThatIsNoSaleAsSkipped()
    {
        Feed feed = await Feed.ReadAsync(
            $"Sales report\nPrinted:,5 March\n\n{Header}----,----,----\n{Tea},,\n   \n{Header}{Cake}Total,,3.75\nEnd of report\n");

        feed.Skus.Should().Equal("Tea", "Cake");
        (feed.Counts.Read, feed.Counts.Skipped).Should().Be((11, 9));
    }

    [Test]
    public async Task Read_RepeatedHeaderWithDigitsInItsNames_IsSkipped()
    {
        const string Part = "Date,Item,Total,Till 1\n2024-03-05,Tea,1.50,Ann\n";

        Feed feed = await Feed.ReadAsync(Part + Part, Feed.With("staff: Till 1"));

        (feed.Counts.Stored, feed.Counts.Skipped, feed.Counts.Rejected).Should().Be((2, 1, 0));
    }

    [Test]
    public async Task Read_SaleAboveTheHeader_IsRefusedNotSkipped() =>
        (await Feed.RefusalAsync(Tea + Header + Cake)).Should().Contain("line 1: this looks like data, but the header is on line 2");

    [Test]
    public async Task Read_MissingColumn_ListsThoseFoundAndTheNearest() =>
        (await Feed.RefusalAsync("Date,Items,Total\n" + Tea))
            .Should().Contain("line 1: no column is named 'Item' (the nearest is 'Items')")
            .And.Contain("The columns found are 'Date', 'Items', 'Total'.");

    [Test]
    public async Task Read_TwoColumnsOfOneName_IsRefused() =>
        (await Feed.RefusalAsync("Date,Item,Total,Total\n2024-03-05,Tea,1,2")).Should().Contain("more than one column is named 'Total'");

    [TestCase("2024-03-05,Tea,1,50", "has 4 fields where the header has 3")]
    [TestCase("2024-03-05,1.50", "has 2 fields where the header has 3")]
    [TestCase("2024-03-05;Tea;1.50", "has 1 field where the header has 3")]
    [TestCase("2024-03-05,\"Tea\"pot,1.50", "text after its closing quote")]
    public async Task Read_MisshapenLine_IsRejectedWithItsText(string line, string cause)
    {
        Feed feed = await Feed.ReadAsync($"{Header}{Cake}{line}\n{Cake}");

        feed.Rejects.Should().ContainSingle(reject => reject.Line == 3 && reject.Text == line).Which.Reason.Should().Contain(cause);
        feed.Skus.Should().Equal("Cake", "Cake");
    }

    [Test]
    public async Task Read_AmountSplitIntoAnUnnamedColumn_IsRejected() =>
        (await Feed.ReadAsync("Date,Item,Total,\n2024-03-05,Tea,1,249.00\n2024-03-05,Cake,2.25,\n")).Rejects
            .Should().ContainSingle().Which.Reason.Should().Contain("a comma had split an amount");

    [TestCase("2024-03-05,\"Tea,1.50\n" + Cake)]
    [TestCase("2024-03-05,\"Tea,1.50\n2024-03-05,\"Cake\",2.25\n")]
    [TestCase("2024-03-05,\"Tea,1.50\n2024-03-05,Cake\",2.25\n")]
    [TestCase("2024-03-05,\"Tea,1.50\r\r2024-03-05,Cake\",2.25\r")]
    [TestCase("2024-03-05,\"Tea,1.50\n2024-03-05,Cake,2.25\"\n")]
    [TestCase("2024-03-05,12\" pizza,\"1.50\n" + Cake + "End of report\n")]
    [TestCase("2024-03-05,12\" pizza,5,\"rush\n" + Cake)]
    [TestCase("2024-03-05,Tea,\"1.5")]
    public async Task Read_QuoteThatSwallowsLines_IsRefusedAtItsLine(string lines) =>
        (await Feed.RefusalAsync(Header + lines)).Should().Contain("line 2: a quote is opened and never closed");

    [Test]
    public async Task Read_QuotesAndLineBreaksInText_AreKeptAndLinesStillCounted()
    {
        Feed feed = await Feed.ReadAsync(
            $"{Header}2024-03-05,12\" pizza,1\n2024-03-05,\"Tea, \"\"green\"\"\nlarge\",2\n2024-03-05,Bun,x\n");

        feed.Skus.Should().Equal("12\" pizza", "Tea, \"green\"\nlarge");
        feed.Rejects.Should().ContainSingle().Which.Line.Should().Be(5);
    }

    [TestCase("\"Pizza 12\" thin\"", "Pizza 12\" thin")]
    [TestCase("\"Pizza 12\"\"", "Pizza 12\"")]
    [TestCase("\"The \"Big\" one, hot\"", "The \"Big\" one, hot")]
    [TestCase("\"Pizza 12\\\" thin\"", "Pizza 12\" thin")]
    [TestCase("\"Pizza 12\\\"\"", "Pizza 12\"")]
    [TestCase("\"Pizza 12\\\", thin\"", "Pizza 12\", thin")]
    [TestCase("\"Best\" coffee", "\"Best\" coffee")]
    public async Task Read_QuotesEscapedInOtherWays_LoseNoLine(string written, string name)
    {
        string line = $"2024-03-05,{written},1\r\n";

        Feed feed = await Feed.ReadAsync($"{Header}{line}{Cake}{line}{line}2024-03-05,Bun,x");

        feed.Skus.Should().Equal(name, "Cake", name, name);
        feed.Rejects.Should().ContainSingle().Which.Line.Should().Be(6);
    }

    [Test]
    public async Task Read_FaultySaleUnderTheHeader_IsNoRowOfDescriptions() =>
        (await Feed.ReadAsync($"{Header}2024-03-05,A pot of tea,on the house\n{Cake}")).Rejects.Should().ContainSingle();

    [Test]
    public async Task Read_FirstRowOfATableOfWords_IsNoRowOfDescriptions()
    {
        FeedFile file = Feed.File("Store,Region,Size\nMill Road Shop,East of England,\nEly,East,2");
        using FeedContent content = await FeedContent.OpenAsync(file, CancellationToken.None);
        using var records = RecordReader.Open(content, [new("Store"), new("Region")]);

        records.Read().Should().BeTrue();

        records.Line.Should().Be(2);
    }

    [Test]
    public async Task Read_ColumnsOfOneName_GoByTheirNumbers() =>
        (await Feed.ReadAsync("Date,Item,Total,Till,Till\n2024-03-05,Tea,1,a,b", Feed.With("staff: Till (2)"))).Sales
            .Should().ContainSingle().Which.StaffId.Value.Should().Be("b");

    [TestCase("windows-1250", "windows-1250", "Pączek z różą")]
    [TestCase("windows-1251", "cp1251", "Молоко")]
    [TestCase("shift_jis", "Shift_JIS", "緑茶")]
    [TestCase("utf-8", "windows-1250", "Pączek z różą")]
    [TestCase("utf-16", "windows-1250", "Pączek z różą")]
    public async Task Read_NamedEncoding_IsUsedUnlessTheBytesShowAnother(string encoding, string named, string item)
    {
        byte[] file = new Dialect { Encoding = encoding }.Encode($"{Header}2024-03-05,{item},1");

        (await Feed.ReadAsync(file, Feed.Simple with { Encoding = named })).Skus.Should().Equal(item);
    }

    [Test]
    public async Task Read_UnknownEncoding_IsRefused() =>
        (await Feed.RefusalAsync(Header, Feed.Simple with { Encoding = "polish" })).Should().Contain("No encoding is named 'polish'");

    [Test]
    public async Task Read_NoBreakSpaceInAName_IsASpace() =>
        (await Feed.ReadAsync($"{Header}2024-03-05,Flat\u00A0white,1")).Skus.Should().Equal("Flat white");

    [TestCase("utf-8", true)]
    [TestCase("utf-8", false)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false)]
    public async Task Read_AnyEncoding_GivesTheSameSaleEvenOnTheLastOfManyLines(string encoding, bool hasMark)
    {
        string text = $"{Header}{string.Concat(Enumerable.Repeat(Tea, 4000))}2024-03-05,CAFÉ,£3.20";

        Feed feed = await Feed.ReadAsync(new Dialect { Encoding = encoding, HasByteOrderMark = hasMark }.Encode(text));

        (feed.Sales.Count, feed.Sales[^1].Sku.Value, feed.Sales[^1].SoldFor).Should().Be((4001, "CAFÉ", 3.2m));
    }

    [TestCase("windows-1251", "Молоко")]
    [TestCase("windows-1253", "Καφές")]
    [TestCase("gb2312", "绿茶饮料")]
    public async Task Read_AnotherScriptsCodePage_IsRefusedNotGarbled(string encoding, string item) =>
        (await Feed.RefusalAsync(new Dialect { Encoding = encoding }.Encode($"{Header}2024-03-05,{item},1")))
            .Should().Contain("line 2: these bytes are not text in UTF-8, UTF-16 or Windows-1252");

    [Test]
    public async Task Read_Utf8WithAStrayByte_IsRefusedNotTakenForWindows1252() =>
        (await Feed.RefusalAsync([.. Encoding.UTF8.GetBytes($"{Header}2024-03-05,Café,1\n2024-03-05,Caf"), 0xE9, .. ",1"u8]))
            .Should().Contain("line 3");

    [Test]
    public async Task Read_GzipOfSeveralMembers_ReadsThemAll() =>
        (await Feed.ReadAsync([.. Gzip(Header + Tea), .. Gzip(Cake)])).Skus.Should().Equal("Tea", "Cake");

    [Test]
    public async Task Read_GzipCutShortAnywhere_IsRefused()
    {
        byte[] whole = Gzip(Header + Tea + Cake);

        for (int length = 2; length < whole.Length; length++)
        {
            (await Feed.RefusalAsync(whole[..length])).Should().MatchRegex("cut short|is empty");
        }
    }

    [TestCase("", "is empty")]
    [TestCase("\uFEFF \r\n", "is empty")]
    [TestCase("```csv\n" + Header + Tea, "Markdown fence")]
    public async Task Read_WhatIsNoTable_IsRefusedByName(string text, string cause) =>
        (await Feed.RefusalAsync(text)).Should().Contain(cause);

    [TestCase(Header)]
    [TestCase("[ ]")]
    public async Task Read_NoRecords_GivesANotice(string text) =>
        (await Feed.ReadAsync(text)).Warnings.Should().Equal("sales.csv holds no records.");

    private static byte[] Gzip(string text) => Table.Gzip(Encoding.UTF8.GetBytes(text));
}
