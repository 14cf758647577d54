using System.Text.Json.Nodes;
using Sales.Data.Output;

namespace Sales.Tests.Output;

[SetCulture("sv-SE")]
public sealed class SheetTests
{
    [TestCase("=1+1", "\"'=1+1\"")]
    [TestCase("+44 1223", "\"'+44 1223\"")]
    [TestCase("-5", "\"'-5\"")]
    [TestCase("@SUM(A1)", "\"'@SUM(A1)\"")]
    [TestCase("\t=1", "\"'\t=1\"")]
    [TestCase("Mug, \"large\"", "\"Mug, \"\"large\"\"\"")]
    [TestCase("Café", "Café")]
    public void WriteCsv_KeepsTextAsTextAndNumbersAsNumbers(string text, string field) =>
        Of(text, -1234.50m).Csv().Should().Be($"a,b\n{field},-1234.50\n");

    [Test]
    public void WriteCsv_WritesFlagsAndMissingValues() => Of(null, true).Csv().Should().Be("a,b\n,true\n");

    [Test]
    public void WriteCsv_WithNoRows_StillHasItsHeader() => (Of(null, null) with { Rows = [] }).Csv().Should().Be("a,b\n");

    [Test]
    public void WriteJson_WritesFlagsAndMissingValues() => Of(null, false).CompactJson().Should().Be("""[{"a":null,"b":false}]""");

    [Test]
    public void WriteJson_EscapesMarkupAndControlCodesButNotLetters()
    {
        const string Text = "Café <b>\e[31m\u009b";

        string json = Of(Text, -1234.50m).Json();

        json.Should().ContainAll("Café", "-1234.50").And.NotContainAny("<", "\e", "\u009b");
        JsonNode.Parse(json)![0]!["a"]!.GetValue<string>().Should().Be(Text);
    }

    private static Sheet Of(object? a, object? b) => new([new("a"), new("b")], [[a, b]]);
}
