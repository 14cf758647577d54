using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Inference;

/// <summary>The proof is shown, checked on every row, and remembered.</summary>
public sealed class ProofTests : InferenceFixture
{
    private const string Header = "Z0;Z1;Z2;Z3;Z4;Z5";

    private static readonly List<Order> March = Trade.Orders(seed: 3);

    [Test]
    public async Task ImportAsync_NetTaxAndGross_ShowsTheProof()
    {
        string text = Trade.Export(
            "Datum;Bon;Artikel;Menge;Preis;Rabatt;Netto;MwSt;Brutto",
            March.Lines().Select(l => new object[] { l.Order.Time, l.Order.Number, l.Product, l.Units, l.Price, l.Discount, l.Net,
                l.TaxAt(19), l.Net + l.TaxAt(19) }));
        int rows = March.Lines().Count();

        ImportReport report = await LoadAsync(text);

        report.Reading!.Proof.Should().Equal(
            $"Revenue is Netto: Menge × Preis − Rabatt = Netto on {rows} of {rows} rows.",
            $"Also, Netto + MwSt = Brutto on {rows} of {rows} rows.");
        SalesRow all = Stored(Measure.Revenue, Measure.Tax, Measure.Discount, Measure.Receipts);
        (all.Revenue, all.Tax, all.Discount, all.Receipts).Should()
            .Be((March.Sum(order => order.Goods), March.Lines().Sum(line => line.TaxAt(19)), March.Lines().Sum(line => line.Discount),
                March.Count));
    }

    [Test]
    public async Task ImportAsync_OddRowThatBreaksTheProof_IsNamed()
    {
        ImportReport report = await LoadAsync($"{Export(March)}\n2024-03-20;Mug;2;5.00;0;99.00");

        report.Warnings.Should().ContainSingle().Which.Should().Contain($"line {March.Lines().Count() + 2}")
            .And.Contain("breaks [Z2] * [Z3] - [Z4] = [Z5]");
    }

    [Test]
    public async Task ImportAsync_RowsBeyondTheSample_AreHeldToTheProofAndTheirStatusesRead()
    {
        string first = "Date,Item,Qty,Price,Total,Status\n" + string.Concat(Enumerable.Repeat("2024-03-05,Tea,2,1.50,3.00,Paid\n", 10_050));

        ImportReport report = await LoadAsync($"{first}2024-03-05,Tea,2,1.50,3.00,Cancelled\n2024-03-05,Tea,2,1.50,4.00,Paid");

        report.TakingsByStore["Shop"].Should().Be((10_050 * 3) + 4);
        report.Warnings.Should().ContainSingle().Which.Should().Contain("line 10053");
    }

    [Test]
    public async Task ImportAsync_NextFileTooSmallToProveAnything_IsReadAlikeUnderTheSameSource()
    {
        ImportReport march = await LoadAsync(Export(March, "dd/MM/yyyy"), name: "march.csv");

        ImportReport april = await LoadAsync($"{Header};Note\n02/04/2024;Mug;2;5.00;1.00;9.00;new column", name: "download (2).csv");

        april.Reading!.Origin.Should().Be(ReadingOrigin.Remembered);
        april.Reading.Mapping.Source.Should().Be(march.Reading!.Mapping.Source);
        Sale sale = Db.Sales.Single(sale => sale.BusinessDate == new DateOnly(2024, 4, 2));
        (sale.Quantity, sale.SoldFor, sale.ListValue).Should().Be((2m, 9m, 10m));
    }

    [Test]
    public async Task ImportAsync_NextFileWhoseColumnsMeanSomethingElse_IsRefused()
    {
        await LoadAsync(Export(March));

        SalesImportException refusal =
            await RefusalAsync(Header + string.Concat(Enumerable.Range(1, 6).Select(day => $"\n2024-04-0{day};Mug;2;5.00;0;{day}7.31")));

        refusal.Message.Should().Contain("breaks");
    }

    [Test]
    public async Task ImportAsync_SameFileAgain_ChangesNothing()
    {
        await LoadAsync(Export(March));

        (await LoadAsync(Export(March), name: "again.csv")).IsUnchanged.Should().BeTrue();
    }

    [Test]
    public async Task ImportAsync_AnotherLayout_GetsAnotherSource()
    {
        await LoadAsync("Date,Item,Total,Staff\n2024-03-05,Tea,2,Ann");
        await LoadAsync("Date,Item,Total,Tender\n2024-03-06,Tea,3,Card");

        Db.Imports.Select(import => import.Source).Distinct().Should().HaveCount(2);
    }

    [Test]
    public async Task ImportAsync_LayoutThatTwoStoresShare_AsksWhichThisIs()
    {
        await LoadAsync("Date,Item,Total\n2024-03-05,Tea,2", new() { Store = "North" });
        await LoadAsync("Date,Item,Total\n2024-03-05,Tea,3", new() { Store = "South" });

        (await RefusalAsync("Date,Item,Total\n2024-03-06,Tea,4")).Phrase.ToCommandLine().Should().Contain("--store");
    }

    [Test]
    public async Task ImportAsync_ColumnsOfFewValues_AreKeptUnlessTheyCouldBeACustomers()
    {
        string text = Trade.Export(
            "Date;Item;Total;Tender;Sales channel;Zq;Customer;Ship to city;Zr;Zs",
            March.Lines().Select(l => new object[]
            {
                l.Order.Time, l.Product, l.Net, l.Order.IsByCard ? "Card" : "Cash", "Web", l.IsFirst ? "Red" : "Blue",
                l.IsFirst ? "Kim" : "Lee", "York", l.IsFirst ? "Kim Lee" : "Lee Kim", l.IsFirst ? "a@example.com" : "b@example.com",
            }));

        ImportReport report = await LoadAsync(text);

        report.Reading!.Mapping.Attributes.Keys.Should().BeEquivalentTo("tender", "sales channel", "zq");
        SalesQuery.Of(Measure.Revenue).Where("tender").Is("cash").Run(Db).Single().Revenue
            .Should().Be(March.Where(order => !order.IsByCard).Sum(order => order.Goods));
    }

    [Test]
    public async Task ImportAsync_SavedAnswerOfAnApi_FindsItsOrdersLinesAndCents()
    {
        const string Json = """
            {"cursor": null, "orders": [
              {"id": "a1", "created_at": "2024-03-05T10:00:00Z", "total_money": {"amount": 1800, "currency": "GBP"}, "line_items": [
                {"name": "Mug", "quantity": "2", "base_price_money": {"amount": 600}, "total_tax_money": {"amount": 200},
                    "total_money": {"amount": 1200}},
                {"name": "Jug", "quantity": "1", "base_price_money": {"amount": 600}, "total_tax_money": {"amount": 100},
                    "total_money": {"amount": 600}}]},
              {"id": "a2", "created_at": "2024-03-06T10:00:00Z", "total_money": {"amount": 900, "currency": "GBP"}, "line_items": [
                {"name": "Cup", "quantity": "3", "base_price_money": {"amount": 300}, "total_tax_money": {"amount": 150},
                    "total_money": {"amount": 900}}]}]}
            """;

        await LoadAsync(Json, new() { PricesIncludeTax = true });

        SalesRow all = Stored(Measure.Revenue, Measure.Tax, Measure.Receipts);
        (all.Revenue, all.Tax, all.Receipts).Should().Be((22.5m, 4.5m, 2));
    }

    [TestCase("[Qty] * [Price] = [Total]", "2,1.50,3.00", true)]
    [TestCase("[Qty] * [Price] = [Total]", "2,1.50,3.01", false)]
    [TestCase("[Qty] * [Price] = [Total] within 0.01", "2,1.50,-3.01", true)]
    [TestCase("[Price] * (1 - [Qty] / 100) = [Total]", "10,5.00,4.50", true)]
    [TestCase("[Price] / [Qty] = [Total]", "0,5.00,4.50", false)]
    public async Task Equation_InAMapping_WarnsOfALineThatBreaksIt(string equation, string numbers, bool holds)
    {
        Feed feed = await Feed.ReadAsync(
            $"Date,Item,Qty,Price,Total\n2024-03-05,Tea,{numbers}", Feed.With("", $"rules: {{equations: '{equation}'}}"));

        feed.Warnings.Should().HaveCount(holds ? 0 : 1);
    }

    [Test]
    public async Task Equation_OfAColumnNamedWithin_IsQuotedWhole()
    {
        Feed feed = await Feed.ReadAsync(
            "Date,Item,Paid within 30 days,Total\n2024-03-05,Tea,2,3",
            Feed.With("", "rules: {equations: '[Paid within 30 days] = [Total] within 0.01'}"));

        feed.Warnings.Should().ContainSingle().Which.Should().Contain("[Paid within 30 days] = [Total]").And.NotContain("0.01");
    }

    [TestCase("Qty * Price = Total")]
    [TestCase("[Qty] * = [Total]")]
    [TestCase("([Qty] = [Total]")]
    public void Equation_ThatCannotBeRead_IsRefused(string equation) =>
        FluentActions.Invoking(() => Feed.With("", $"rules: {{equations: '{equation}'}}")).Should().Throw<SalesImportException>()
            .WithMessage("*equation*cannot be read*");

    private static string Export(List<Order> orders, string dateFormat = "yyyy-MM-dd") =>
        Trade.Export(
            Header, orders.Lines().Select(l => new object[] { l.Order.Time, l.Product, l.Units, l.Price, l.Discount, l.Net }), dateFormat);
}
