namespace Sales.Tests.Cli;

/// <summary>An owner's questions, from the till's file and the catalogues to what the tool prints.</summary>
public sealed class AskingTests(Engine engine) : DatabaseFixture(engine)
{
    private const string Mapping = """
        source: till
        time_zone: Asia/Kolkata
        columns: {sku: Code, name: Item, category: Kind, quantity: Qty, total: Paid, tax: Tax, date: Day, store: Shop, staff: Clerk}
        attributes: {payment: Tender}
        """;

    private const string Till = """
        Shop,Clerk,Code,Item,Kind,Qty,Paid,Tax,Day,Tender
        Ely,7,T1,Green tea,Drink,2,6.00,1.20,2024-02-28 09:15,Card
        Ely,7,B1,Teacake,,1,2.00,,2024-03-01,Cash
        Diss,8,T1,Green tea,Drink,1,3.00,0.60,2024-03-04 23:59,Card
        Diss,8,C1,Coffee,Drink,4,16.00,3.20,2024-03-11 10:00,
        """;

    [Test]
    public async Task Attributes_ConditionsAndPeriods()
    {
        await LoadAsync();

        (await AskAsync("--by payment")).Should().Equal(",16.00", "Card,9.00", "Cash,2.00");
        (await AskAsync("--by store --where payment=card")).Should().Equal("Diss,3.00", "Ely,6.00");
        (await AskAsync("--by store --pivot payment")).Should().Equal("Diss,16.00,3.00,0.00", "Ely,0.00,6.00,2.00");
        (await AskAsync("--where store!=ely")).Should().Equal("19.00");
        (await AskAsync("--by product --where product~TEA")).Should().Equal("Green tea,9.00", "Teacake,2.00");
        (await AskAsync("--by month --running")).Should().Equal("2024-02,6.00,6.00", "2024-03,21.00,27.00");
        (await AskAsync("--period last-7-days --as-of 2024-03-11")).Should().Equal("3.00");
    }

    [Test]
    public async Task Catalogues_ReachSalesLoadedBeforeOrAfter([Values] bool salesComeFirst)
    {
        using var folder = new TempFolder();
        string products = folder.Write(
            "products.csv", "SKU,Cost,From,Supplier\nT1,1.00,2024-01-01,Leaf Co\nT1,1.50,2024-03-01,Leaf Co\nC1,2.00,2024-01-01,Bean Co\n");
        string stores = folder.Write("stores.csv", "Store,Postcode,Region\nEly,CB7 4AA,Fens\nDiss,IP22 4AB,Norfolk\n");
        string staff = folder.Write("staff.csv", "Staff,Name,Role\n7,Seven,Manager\n");

        await (salesComeFirst ? LoadAsync() : Task.CompletedTask);
        await RunAsync("catalogue", "products", products);
        await RunAsync("catalogue", "stores", stores);
        await RunAsync("catalogue", "staff", staff);
        await (salesComeFirst ? Task.CompletedTask : LoadAsync());

        (await AskAsync("--by supplier --measures revenue,cost,margin"))
            .Should().Equal(",2.00,,", "Bean Co,16.00,8.00,8.00", "Leaf Co,9.00,3.50,5.50");
        (await AskAsync("--by region")).Should().Equal("Fens,8.00", "Norfolk,19.00");
        (await AskAsync("--postcode CB%")).Should().Equal("8.00");
        (await AskAsync("--by staff-name,role")).Should().Equal(",,19.00", "Seven,Manager,8.00");
    }

    [Test]
    public async Task ListWithDetails_AddsCategoryTaxAndTheTimeOnTheShopsClock()
    {
        await LoadAsync();

        (await AskAsync("--list --details")).Select(line => string.Join(',', line.Split(',')[14..]))
            .Should().Equal("Drink,1.20,9,09:15:00", ",,,", "Drink,0.60,23,23:59:00", "Drink,3.20,10,10:00:00");
    }

    [Test]
    public async Task AValueThatMatchesNothing_IsNamedWithTheNearest()
    {
        await LoadAsync();

        ToolResult result = await Tool.RunAsync(
            "query", Database.Location, "--store", "Elly", "--postcode", "CB", "--where", "month=2024-3", "--where", "payment!=crad");

        result.Errors.ReplaceLineEndings("\n").Should().Be("""
            No store matches 'Elly'. The nearest is 'Ely'.
            No postcode matches 'CB'. To see the values, group by postcode.
            No month matches '2024-3'. The nearest is '2024-03'.
            No payment matches 'crad'. The nearest is 'Card'.

            """);
    }

    private async Task LoadAsync()
    {
        using var folder = new TempFolder();
        await RunAsync("load", folder.Write("till.csv", Till), "--mapping", folder.Write("till.yaml", Mapping));
    }

    private async Task<IEnumerable<string>> AskAsync(string options) =>
        (await RunAsync("query", [.. options.Split(' '), "--format", "csv"])).TrimEnd().Split('\n').Skip(1);

    private async Task<string> RunAsync(string command, params string[] args)
    {
        ToolResult result = await Tool.RunAsync([command, Database.Location, .. args]);
        result.Status.Should().Be(0, result.Errors);
        return result.Output;
    }
}
