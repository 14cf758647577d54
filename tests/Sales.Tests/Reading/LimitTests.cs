using System.IO.Compression;
using System.Text;
using Sales.Import;

namespace Sales.Tests.Reading;

[NonParallelizable]
public sealed class LimitTests
{
    private const string Header = "Date,Item,Total\n";
    private const string Sheet = "xl/worksheets/sheet1.xml", Strings = "xl/sharedStrings.xml";

    private static readonly string Megabyte = new('x', 1 << 20);

    private static byte[] Xlsx => Workbook.Save(Container.Xlsx, [["Date", "Item", "Total"], ["2024-03-05", "Tea", 7.25]]);

    [TestCase(Header + "2024-03-05,\"", "line 2: the record is over the limit of 1 MB")]
    [TestCase("", "line 1: the record is over the limit of 1 MB")]
    [TestCase("[\n{\"Item\": \"", "the record is over the limit of 1 MB")]
    public async Task Record_TooLong_IsRefusedWithoutBeingHeld(string start, string message) =>
        (await RefusalInBoundedMemoryAsync(Encoding.UTF8.GetBytes(start + new string('x', 64 << 20)))).Should().Contain(message);

    [TestCase(Strings, "Tea")]
    [TestCase(Sheet, "7.25")]
    public async Task Cell_TooLong_IsRefusedWithoutBeingHeld(string part, string value)
    {
        byte[] file = Workbook.Edit(Xlsx, part, xml => [xml.Split(value)[0], .. Enumerable.Repeat(Megabyte, 64), xml.Split(value)[1]]);

        (await RefusalInBoundedMemoryAsync(file)).Should().Contain("has a cell that is over the limit of 1 MB");
    }

    [Test]
    public async Task Gzip_ThatUnpacksTooFar_IsRefusedWithoutBeingHeld()
    {
        byte[] member = Table.Gzip(Encoding.UTF8.GetBytes(Megabyte));

        (await RefusalInBoundedMemoryAsync([.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)]))
            .Should().Contain("unpacks to over 256 MB");
    }

    [Test]
    public async Task Xlsx_ThatUnpacksTooFar_IsRefusedWithoutBeingHeld()
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            archive.CreateEntry("xl/workbook.xml");
            using Stream sheet = archive.CreateEntry(Sheet).Open();
            Enumerable.Repeat(new byte[1 << 20], 257).ToList().ForEach(zeros => sheet.Write(zeros));
        }

        (await RefusalInBoundedMemoryAsync(file.ToArray())).Should().Contain("unpacks to over 256 MB");
    }

    [Test]
    public async Task AReceipt_IsRefusedAtItsFirstLinePastTheLimit()
    {
        string lines = string.Concat(Enumerable.Repeat("2024-03-05,Tea,1,7,1\n", 100_050));
        Mapping till = Feed.With("receipt: No", "per_receipt: {discount: Off}");

        (await Feed.RefusalAsync($"Date,Item,Total,No,Off\n{lines}", till))
            .Should().Contain("line 100002: the receipt is over the limit of 100,000 lines");
    }

    [Test]
    public async Task EmptyRows_AreReadUpToTheLimitAndRefusedPastIt()
    {
        (await Feed.ReadAsync($"{Header}{new string('\n', 1_100_000)}2024-03-05,Tea,1")).Sales.Should().ContainSingle();
        (await Feed.RefusalAsync($"{Header}{new string('\n', 1_100_001)}")).Should().Contain("over the limit of 1,100,000");
        (await Feed.RefusalAsync(Archive.Xlsx("<row r='2000000000'/>"))).Should().Contain("over the limit of 1,100,000");
    }

    [TestCase("<table><tr><td>", "x", "has a cell that is over the limit of 1 MB")]
    [TestCase("<table><tr><td>", "<b>xxxxx", "has a cell that is over the limit of 1 MB")]
    [TestCase("<table><tr>", "<td>x", "over the limit of 2,000 columns")]
    [TestCase("<Workbook><Worksheet><Table><Row><Cell><Data><![CDATA[", "<", "has a cell that is over the limit of 1 MB")]
    [TestCase("<Workbook>", "<a>", "over the limit of 64 levels")]
    [TestCase("<Workbook>", "<Worksheet/>", "over the limit of 1,000 sheets")]
    public async Task Markup_PastALimit_IsRefusedWithoutBeingHeld(string start, string repeated, string message)
    {
        StringBuilder text = new StringBuilder(start).Insert(start.Length, repeated, (32 << 20) / repeated.Length);
        byte[] file = Encoding.UTF8.GetBytes(text.ToString());

        (await RefusalInBoundedMemoryAsync(file)).Should().Contain(message);
    }

    [Test]
    public async Task Zip_OfTooManyFiles_IsRefused() =>
        (await Feed.RefusalAsync(Archive.Zip([.. Enumerable.Range(0, 5001).Select(file => ($"{file}.csv", ""))])))
            .Should().Contain("over the limit of 5,000 files");

    [TestCase(Container.Csv)]
    [TestCase(Container.Json)]
    [TestCase(Container.Xlsx)]
    public async Task Columns_AreReadUpToTheLimitAndRefusedPastIt(Container container)
    {
        (await Feed.ReadAsync(Wide(2000))).Sales.Should().ContainSingle();
        (await Feed.RefusalAsync(Wide(2001))).Should().Contain("over the limit of 2,000 columns");

        byte[] Wide(int width) => new Table(
            ["Date", "Item", "Total", .. Enumerable.Range(3, width - 3).Select(column => $"c{column}")],
            [["2024-03-05", "Tea", .. Enumerable.Repeat<object>(1, width - 2)]]).Save(new() { Container = container });
    }

    [Test]
    public async Task Nesting_IsReadUpToTheLimitAndRefusedPastIt()
    {
        (await Feed.ReadAsync(Nested(63))).Sales.Should().ContainSingle();
        (await Feed.RefusalAsync(Nested(100_000))).Should().Match("*line 1*depth of 64*");

        static string Nested(int depth) =>
            $$"""{"Date": "2024-03-05", "Item": "Tea", "Total": 1, "Other": {{new string('[', depth)}}{{new string(']', depth)}}}""";
    }

    [Test]
    public async Task Header_IsFoundBelowAHundredRowsAndNoMore()
    {
        (await Feed.ReadAsync(Below(100))).Sales.Should().ContainSingle();
        (await Feed.RefusalAsync(Below(101))).Should().Contain("no column is named 'Item'");

        static string Below(int rows) => $"{string.Concat(Enumerable.Repeat("Title\n", rows))}{Header}2024-03-05,Tea,1";
    }

    [Test]
    public async Task Code_TooLong_IsRejectedWithAShortReason()
    {
        Feed feed = await Feed.ReadAsync($"{Header}2024-03-05,{Megabyte[..200]},1\n2024-03-05,{Megabyte[..5000]},1");

        feed.Sales.Should().ContainSingle();
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().Contain("limit of 200 characters").And.NotContain(Megabyte[..100]);
    }

    [Test]
    public async Task BadLines_HoweverMany_GiveAShortMessage()
    {
        using var database = new TestDatabase();
        await using SalesDbContext db = database.Open();
        FeedFile file = Feed.File(Header + string.Concat(Enumerable.Repeat("2024-03-05,Tea,free\n", 50_000)));

        Func<Task> load = () => new MappedImporter(db).ImportAsync(Feed.Simple, file);

        string message = (await load.Should().ThrowAsync<SalesImportException>()).Which.Message;
        message.Should().Contain("50,000 lines").And.Contain("49,980 more");
        message.Length.Should().BeLessThan(3000);
    }

    [Test]
    public async Task BadLines_AreCountedOnlySoFar()
    {
        string text = Header + string.Concat(Enumerable.Repeat("x\n", 100_500));

        (await Feed.ReadAsync(Encoding.UTF8.GetBytes(text), rejectsAllowed: 10)).Counts.Rejected.Should().Be(100_010);
    }

    // This counts every thread's allocations, and so relies on the fixture running alone.
    private static async Task<string> RefusalInBoundedMemoryAsync(byte[] file)
    {
        long before = GC.GetTotalAllocatedBytes();
        string message = await Feed.RefusalAsync(file);
        (GC.GetTotalAllocatedBytes() - before).Should().BeLessThan(48 << 20);
        return message;
    }
}
