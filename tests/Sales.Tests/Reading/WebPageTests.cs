using System.Text;

namespace Sales.Tests.Reading;

public sealed class WebPageTests
{
    private const string Header = "<tr><th>Date</th><th>Item</th><th>Total</th></tr>";
    private const string Tea = "<tr><td>2024-03-05</td><td>Tea &amp; milk</td><td>1.50</td></tr>";

    [TestCase($"<html><body><table>{Header}{Tea}{Tea}</table></body></html>")]
    [TestCase($"<table><tr><td colspan=3>March</td></tr></table><table>{Header}{Tea}</table><p>Page 2<table>{Header}{Tea}</table>")]
    [TestCase($"<table><tr><td><table>{Header}{Tea}{Tea}</table></td></tr></table>")]
    [TestCase($"<style>td>b{{}}</style><table>{Header}<!-- {Tea} --><script>w('{Tea}')</script>{Tea}{Tea}</table>")]
    [TestCase($"<!DOCTYPE html><TABLE>{Header}{Tea}<TR><TD>2024-03-05<TD>\n Tea&nbsp;&amp;<br><b>milk</b><TD>1.50</TABLE>")]
    [TestCase($"<table>{Header}<tr><td rowspan=9>2024-03-05<td>Tea & milk<td>1.5<tr><td>Tea & milk<td>1.5</table><table><td>End</table>")]
    public async Task Read_AnyLayout_GivesTheSameSales(string text)
    {
        Feed feed = await Feed.ReadAsync(text);

        feed.Sales.Select(sale => (sale.Sku.Value, sale.SoldFor)).Should().Equal(("Tea & milk", 1.5m), ("Tea & milk", 1.5m));
        feed.Rejects.Should().BeEmpty();
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Read_LongerThanTheWindow_LosesNoRow()
    {
        string row = Tea.Replace("<td>", "\r\n<td>") + $"<!-- {Tea} -->\r\n";

        Feed feed = await Feed.ReadAsync($"<table>{Header}{string.Concat(Enumerable.Repeat(row, 30_000))}</table>");

        (feed.Counts.Read, feed.Amounts.Sum(), feed.Skus.Distinct().Count()).Should().Be((30_000, 45_000m, 1));
    }

    [Test]
    public async Task Read_DeclaredCodePage_IsUsed()
    {
        string text = $"<meta http-equiv='Content-Type' content='text/html; charset=windows-1251'><table>{Header}{Tea}</table>";

        (await Feed.ReadAsync(CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(text.Replace("Tea", "Чай")))).Skus
            .Should().Equal("Чай & milk");
    }

    [Test]
    public async Task Read_TableThatIsNeverClosed_GivesAWarning() =>
        (await Feed.ReadAsync($"<table>{Header}{Tea}")).Warnings.Should().ContainSingle().Which.Should().Contain("may be cut short");

    [TestCase($"<table>{Header}<tr><td>2024-03-05<td>Tea<td>1", "is cut short")]
    [TestCase("<!DOCTYPE html><h1>Sign in</h1>", "is a web page with no table")]
    [TestCase("<?xml version='1.0'?><orders/>", "is XML that is no spreadsheet")]
    public async Task Read_WhatIsNoWholeTable_IsRefused(string text, string cause) =>
        (await Feed.RefusalAsync(text)).Should().Contain(cause);
}
