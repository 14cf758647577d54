using Sales.Data.Providers;
using Sales.Import.Mapped.Receipts;
using Sales.Tests.Reading;
using static System.FormattableString;

namespace Sales.Tests.Tills;

/// <summary>Random receipts, with returns and free lines among their sales, against sums that are worked out here.</summary>
public sealed class ReceiptPropertyTests
{
    private const string Header = "Date,Order,Item,Total,Shop,Voucher,Subtotal,Shipping,Tax,Paid,Refunded";

    private const string Keys = """
        per_receipt: {discount: Voucher, subtotal: Subtotal, shipping: Shipping, tax: Tax, total: Paid, refunded: Refunded}
        fill_down: [Date, Shop]
        """;

    [TestCase("JPY", 1)]
    [TestCase("GBP", 0.01)]
    [TestCase("KWD", 0.001)]
    public async Task Shares_AddUpToTheReceiptsAmounts_InWholeUnits(string currency, decimal unit)
    {
        Order[] orders = Orders(seed: 1, unit);

        Feed feed = await ReadAsync(currency, orders.SelectMany(order => order.Lines()));

        feed.Warnings.Should().BeEmpty();
        feed.Revenues().Should().OnlyContain(row => row.SoldFor % unit == 0);
        feed.Taxes().Should().OnlyContain(tax => tax % unit == 0);
        ILookup<string?, SaleRow> stored = feed.Rows.ToLookup(row => row.Receipt);
        foreach (Order order in orders)
        {
            SaleRow[] sales = [.. stored[order.Name].DistinctBy(row => row.Line)];
            sales.Total(row => row.Tax).Should().Be(order.GoodsTax, order.Name);
            sales.Total(row => row.SoldFor).Should().Be(order.Net, order.Name);
            stored[order.Name].Total(row => row.SoldFor).Should().Be(order.Net - order.RefundedPartOf(order.Net), order.Name);
            stored[order.Name].Total(row => row.Tax).Should().Be(order.GoodsTax - order.RefundedPartOf(order.GoodsTax), order.Name);
            sales.Should().NotContain(row => row.ListValue == 0 && row.SoldFor != 0, "a free line takes no share");
        }

        feed.Counts.Read.Should().Be(feed.Rows.Count);
        feed.Breakdown.NetSales.Should().Be(feed.Rows.Total(row => row.SoldFor));
    }

    [TestCase("JPY", 1)]
    [TestCase("GBP", 0.01)]
    [TestCase("KWD", 0.001)]
    public async Task OrderOfLines_ChangesNoSale(string currency, decimal unit)
    {
        string[] lines = [.. Orders(seed: 2, unit).SelectMany(order => order.Lines())];
        Feed inOrder = await ReadAsync(currency, lines);
        new Random(3).Shuffle(lines);

        Feed shuffled = await ReadAsync(currency, lines);

        Sorted(shuffled).Should().Equal(Sorted(inOrder));
        shuffled.Sales.Select(sale => (sale.Receipt, sale.Store)).Order()
            .Should().Equal(inOrder.Sales.Select(sale => (sale.Receipt, sale.Store)).Order());

        static IEnumerable<string> Sorted(Feed feed) =>
            feed.Rows.Select(row => $"{row.Receipt} {row.BusinessDate} {row.Sku} {row.SoldFor} {row.ListValue} {row.Tax}").Order();
    }

    [Test]
    public void Shares_AreEachWithinAUnitOfTheExactShare()
    {
        var random = new Random(4);
        for (int round = 0; round < 500; round++)
        {
            long[] weights = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.NextInt64(-300, 1_000))];
            long amount = random.Next(-5_000, 5_000) * 100L;

            long[] shares = Shares.Of(amount, weights, unit: 100);

            shares.Sum().Should().Be(amount);
            if (weights.Sum() != 0)
            {
                shares.Zip(weights, (share, weight) => Math.Abs(share - (amount * weight / (decimal)weights.Sum()))).Max()
                    .Should().BeLessThan(100);
            }
        }
    }

    [TestCase(0, 10)]
    [TestCase(1_000, 7)]
    [TestCase(300_000, 70_000)]
    public void SortedSpool_GivesItsItemsInOrder_AsOftenAsAsked(int count, int runLength)
    {
        var random = new Random(5);
        long[] items = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(count))];
        using var spool = new SortedSpool<long>(runLength);
        Array.ForEach(items, item => spool.Add(item));
        Array.Sort(items);

        spool.Read().SequenceEqual(items).Should().BeTrue();
        spool.Read().SequenceEqual(items).Should().BeTrue();
    }

    private static Task<Feed> ReadAsync(string currency, IEnumerable<string> lines) => Feed.ReadAsync(
        string.Join('\n', lines.Prepend(Header)),
        Feed.With("receipt: Order, store: Shop", $"currency: {currency}\ndecimal_mark: \".\"\n{Keys}"));

    private static Order[] Orders(int seed, decimal unit)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(1, 200).Select(number => new Order(number, random, unit))];
    }

    private sealed class Order
    {
        private readonly int _number;
        private readonly decimal _unit;
        private readonly decimal[] _values;
        private readonly decimal _discount, _shipping, _tax, _refunded;
        private readonly bool _includesTax, _repeatsAmounts;

        public Order(int number, Random random, decimal unit)
        {
            _number = number;
            _unit = unit;
            _values = [random.Next(2_000, 9_000) * unit, .. Enumerable.Range(0, random.Next(5)).Select(_ => FurtherLine())];
            _discount = random.Next(2) * random.Next(500) * unit;
            _shipping = random.Next(2) * random.Next(500) * unit;
            _tax = random.Next(1, 200) * unit;
            _includesTax = random.Next(2) == 0;
            _repeatsAmounts = random.Next(2) == 0;
            _refunded = random.GetItems([0, 0, Total, random.Next(1, 500) * unit], 1)[0];

            decimal FurtherLine() => random.GetItems([0, 700, random.Next(1, 5_000), -random.Next(1, 200)], 1)[0] * unit;
        }

        public string Name => Invariant($"R{_number}");

        public decimal GoodsTax => _includesTax ? Round(_tax * Subtotal / (Subtotal + _shipping)) : _tax;

        public decimal Net => _includesTax ? Subtotal - GoodsTax : Subtotal;

        private decimal Subtotal => _values.Sum() - _discount;

        private decimal Total => Subtotal + _shipping + (_includesTax ? 0 : _tax);

        public decimal RefundedPartOf(decimal amount) => Round(amount * _refunded / Total);

        public IEnumerable<string> Lines() => _values.Select((value, index) => index == 0 || _repeatsAmounts
            ? Invariant($"2024-03-{10 + (_number % 3)},{Name},P{index},{value},S{_number % 2},{Amounts()}")
            : Invariant($",{Name},P{index},{value},,,,,,,"));

        private string Amounts() => Invariant($"{_discount},{Subtotal},{_shipping},{_tax},{Total},{_refunded}");

        private decimal Round(decimal amount) => decimal.Round(amount / _unit, MidpointRounding.AwayFromZero) * _unit;
    }
}
