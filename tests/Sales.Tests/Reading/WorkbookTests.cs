using ClosedXML.Excel;
using Sales.Import;

namespace Sales.Tests.Reading;

[TestFixture(Container.Xlsx)]
[TestFixture(Container.Xls)]
public sealed class WorkbookTests(Container container)
{
    private static readonly object?[] Header = ["Date", "Item", "Total", "Other"];
    private static readonly Formatted Day = new(45356, "mm/dd/yyyy");

    [Test]
    public async Task Read_TakesTheValueAndNotHowItIsShown()
    {
        Feed feed = await ReadAsync(
            [Day, "Tea", new Formatted(4.35 * 3, "0")], [Day, "Tea", new Formatted(-1249.125, "#,##0.00;(#,##0.00)")]);

        feed.Amounts.Should().Equal(13.05m, -1249.125m);
        feed.Sales.Should().OnlyContain(sale => sale.BusinessDate == new DateOnly(2024, 3, 5) && sale.Timestamp == null);
    }

    [Test]
    public async Task Read_Codes_KeepTheirZerosAndDigits() =>
        (await ReadAsync([Day, new Formatted(420, "00000"), 1], [Day, 420, 1], [Day, 5012345678900, 1])).Skus
            .Should().Equal("00420", "420", "5012345678900");

    [TestCase("h:mm AM/PM")]
    [TestCase("[h]:mm:ss")]
    [TestCase("General")]
    public async Task Read_TimeInItsOwnCell(string format) =>
        (await Feed.ReadAsync(Save([Day, "Tea", 1, new Formatted(13.75 / 24, format)]), Feed.With("time: Other"))).Sales
            .Should().ContainSingle().Which.Timestamp.Should().Be(new DateTime(2024, 3, 5, 13, 45, 0));

    [TestCase("0%", 1)]
    [TestCase("0.0%_)", 1)]
    [TestCase("0.0\\%", 0)]
    [TestCase("0.0\"%\"", 0)]
    public async Task Read_Percentage_IsNotTakenForAnAmount(string format, int rejects) =>
        (await Feed.ReadAsync(Save([Day, "Tea", 1, new Formatted(0.1, format)]), Feed.With("discount: Other"))).Rejects
            .Should().HaveCount(rejects);

    [Test]
    public async Task Read_ErrorCell_IsRejected()
    {
        Feed feed = await ReadAsync([Day, "Tea", XLError.DivisionByZero], [Day, "Cake", 2]);

        feed.Skus.Should().Equal("Cake");
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().StartWith("Total '#DIV/0!' is not a number");
    }

    [Test]
    public async Task Read_ErrorWhereABlankIsAllowed_RejectsOnlyThatCellOfThatSheet()
    {
        byte[] file = Workbook.Save(
            container,
            ("Cover", [["Our sales"], [null, null, null, XLError.DivisionByZero]]),
            ("March", [Header, [Day, "Tea", 1, null], [Day, "Cake", 2, XLError.DivisionByZero]]));

        Feed feed = await Feed.ReadAsync(file, Feed.With("discount: Other"));

        feed.Skus.Should().Equal("Tea");
        feed.Rejects.Should().ContainSingle().Which.Reason.Should().StartWith("Other '#DIV/0!' is not a number");
    }

    [Test]
    public async Task Read_DatesThatTheSpreadsheetHalfConverted_AreRefused()
    {
        byte[] file = Save([new DateTime(2024, 5, 3), "Tea", 1], ["25/03/2024", "Tea", 1]);

        (await Feed.RefusalAsync(file)).Should().Match("*line 3*swapped*date_order*");
        (await Feed.ReadAsync(file, Feed.Simple with { DateOrder = DateOrder.Dmy })).Sales.Should().HaveCount(2);
    }

    [Test]
    public async Task Read_SeveralSheets_TakesTheFirstWithTheColumnsAndNamesTheRest()
    {
        Feed feed = await Feed.ReadAsync(Months());

        feed.Skus.Should().Equal("Tea");
        feed.Warnings.Should().Equal("sales.csv: only the sheet 'March' was read, and not 'Cover', 'April'.");
    }

    [Test]
    public async Task Read_NamedSheet_IsTheOneRead()
    {
        Feed feed = await Feed.ReadAsync(Months(), Feed.Simple with { Sheet = "april" });

        feed.Skus.Should().Equal("Cake");
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Read_UnknownSheet_ListsThoseFound() =>
        (await Feed.RefusalAsync(Months(), Feed.Simple with { Sheet = "Apr" })).Should().Contain("(the nearest is 'April')");

    [Test]
    public async Task Read_NoRows_IsRefused() =>
        (await Feed.RefusalAsync(Workbook.Save(container, ("Sales", [])))).Should().Contain("is empty");

    private byte[] Months() => Workbook.Save(
        container,
        ("Cover", [["Our sales"]]),
        ("March", [Header, [Day, "Tea", 1]]),
        ("April", [Header, [Day, "Cake", 1]]),
        ("Sheet4", []));

    private byte[] Save(params object?[][] rows) => Workbook.Save(container, rows.Prepend(Header));

    private Task<Feed> ReadAsync(params object?[][] rows) => Feed.ReadAsync(Save(rows));
}
