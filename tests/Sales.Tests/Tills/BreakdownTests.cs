namespace Sales.Tests.Tills;

public sealed class BreakdownTests
{
    [Test]
    public async Task Load_PrintsTheWayFromGrossToNet_AsTheManualShowsIt()
    {
        const string Order = "Name,Financial Status,Subtotal,Shipping,Taxes,Total,Discount Amount,Refunded Amount,Created at";
        const string Text = $"""
            {Order},Lineitem quantity,Lineitem name,Lineitem price
            #1,paid,81.00,5.00,6.48,95.48,9.00,0.00,2024-03-05 10:00:00 -0500,3,Mug,30.00
            #1,,,,,,,,2024-03-05 10:00:00 -0500,1,Tip,3.00
            #2,partially_refunded,100.00,10.00,8.00,118.00,0.00,59.00,2024-03-06 10:00:00 -0500,2,Rug,50.00
            """;
        using var folder = new TempFolder();
        string shown = File.ReadAllText(Repository.PathOf("docs/mappings.md")).Split("```text\n")[1].Split("```")[0];

        ToolResult result = await Tool.RunAsync("load", folder["sales.db"], folder.Write("orders.csv", Text), "--mapping", "shopify");

        result.Output.ReplaceLineEndings("\n").Should().Contain(shown);
        shown.Should().MatchRegex("Net sales +131.00");
    }

    [Test]
    public async Task Load_WithTheTillsSettingsAsOptions_UsesThem()
    {
        using var folder = new TempFolder();
        string file = folder.Write("items.csv", "Date,Item,Net sales,Taxes\n2024-03-16 01:30,Ale,12.00,2.00");

        await Tool.RunAsync("load", folder["sales.db"], file, "--mapping", "loyverse", "--day-starts", "05:00", "--prices-include-tax");

        ToolResult result = await Tool.RunAsync("query", folder["sales.db"], "--by", "day", "--measures", "revenue,tax", "--format", "csv");
        result.Output.Should().Contain("2024-03-15,10.00,2.00");
    }
}
