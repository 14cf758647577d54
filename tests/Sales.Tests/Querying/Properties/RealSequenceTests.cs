using System.Globalization;
using Sales.Import;
using Sales.Tests.Mapped;

namespace Sales.Tests.Querying.Properties;

/// <summary>Real loads, replaces, undos, catalogues and edits by SQL in a random order. Summaries must change no answer.</summary>
public sealed class RealSequenceTests(Engine engine) : LoadFixture(engine)
{
    private const string Header = "Day,Shop,Clerk,Receipt,Code,Item,Group,Price,Paid,Tax,Tender\n";

    private static readonly Mapping Till = Mapping.Parse("""
        source: till
        columns: {date: Day, store: Shop, staff: Clerk, receipt: Receipt, sku: Code, name: Item, category: Group,
          unit_price: Price, total: Paid, tax: Tax}
        attributes: {payment: Tender}
        """);

    private static readonly SalesQuery Sums =
        SalesQuery.Of(Measure.Count, Measure.Revenue, Measure.Discount, Measure.Tax, Measure.Margin, Measure.Receipts).Unrounded();

    private static readonly SalesQuery[] Questions =
    [
        Sums.By(Dimension.Store, Dimension.Month),
        Sums.By(Dimension.Store).DiscountedOnly(),
        Sums.By(Dimension.Product),
        Sums.By(Dimension.Category, Dimension.Store),
        Sums.By(Dimension.Weekday, Dimension.Hour),
        Sums.By(Dimension.Staff, Dimension.Year),
        Sums.By(Dimension.Source),
        Sums.By("payment"),
    ];

    private readonly Random _random = new(17);

    [Test]
    public async Task Summaries_ChangeNoAnswer()
    {
        await LoadAsync(Header + "2023-12-01 09:00,Ely,7,R0,T1,Tea,Drink,2.00,2.00,0.40,Card\n", Till);
        Func<Task>[] steps = [AppendAsync, ReplaceAsync, UndoAsync, EditBySqlAsync, ReplaceAsync, AddToCatalogueAsync];

        foreach (Func<Task> step in steps.Concat(steps.OrderBy(_ => _random.Next())).ToArray())
        {
            await step();
            Questions.Select(Answer).Should().Equal(Questions.Select(query => Answer(query.WithoutSummaries())));
        }

        Db.Imports.Count().Should().BeGreaterThan(4);
    }

    private string Answer(SalesQuery query) => string.Join('\n', query.Run(Db).Select(row => PlainRow.Describe(query, row)));

    private async Task AppendAsync() => await LoadAsync(AnyExport(), Till, new() { Append = true, KeepBoth = true });

    private async Task ReplaceAsync() => await LoadAsync(AnyExport(), Till, new() { Replace = true });

    private async Task UndoAsync()
    {
        await ReplaceAsync();
        await Db.UndoAsync(await Db.Imports.MaxAsync(import => import.Id));
    }

    private async Task EditBySqlAsync() => await Db.Database.ExecuteSqlAsync(
        $"""UPDATE "Sales" SET "SoldFor" = "SoldFor" + 1, "Receipt" = 'R1', "NameId" = NULL, "CategoryId" = NULL WHERE "Id" % 7 = 0""");

    private async Task AddToCatalogueAsync()
    {
        string cost = (_random.Next(1, 200) / 100m).ToString(CultureInfo.InvariantCulture);
        await new CatalogueImporter(Db).ImportAsync(
            CatalogueKind.Products, Reading.Feed.File($"SKU,Name,Category,Cost,From\nT1,Sencha,Leaves,{cost},2024-01-01\n"));
    }

    // Four days over the end of a year, on which receipts' numbers come again.
    private string AnyExport() => Header + string.Concat(Enumerable.Range(0, 40).Select(_ =>
        $"{One("2023-12-30", "2023-12-31", "2024-01-01", "2024-01-02")} {One("09", "14")}:{_random.Next(10, 60)},{One("Ely", "Diss")}," +
        $"{One("7", "8")},R{_random.Next(4)},{One("T1", "B1")},{One("Tea", "Bun", "")},{One("Drink", "")},2.00,{One("2.00", "1.50")}," +
        $"{One("0.30", "")},{One("Card", "Cash", "")}\n"));

    private string One(params string[] choices) => choices[_random.Next(choices.Length)];
}
