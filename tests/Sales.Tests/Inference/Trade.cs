using System.Globalization;

namespace Sales.Tests.Inference;

/// <summary>A line of an invented receipt. Its amounts are before tax.</summary>
internal sealed record TradedLine(Order Order, int Place, string Product, int Units, decimal Price, decimal UnitCost, int PercentOff)
{
    public decimal List => Units * Price;

    public decimal Discount => Trade.Cents(List * PercentOff / 100);

    public decimal Net => List - Discount;

    public bool IsFirst => Place == 0;

    public decimal TaxAt(decimal percent) => Trade.Cents(Net * percent / 100);

    /// <summary>The tax, for an export that treats <see cref="Net"/> as a price with tax in it.</summary>
    public decimal TaxWithin(decimal percent) => Trade.Cents(Net * percent / (100 + percent));
}

/// <summary>An invented receipt.</summary>
internal sealed record Order(int Number, DateTime Time, decimal Shipping, bool HasVoucher, bool IsCancelled, bool IsByCard)
{
    public List<TradedLine> Lines { get; } = [];

    public decimal Goods => Lines.Sum(line => line.Net);

    public decimal Voucher => HasVoucher ? Trade.Cents(Goods / 10) : 0;
}

/// <summary>Invents a shop's trade, and writes it as an export.</summary>
internal static class Trade
{
    private static readonly string[] Products = ["Mug", "Lamp", "Candle", "Rug", "Vase", "Bowl", "Towel", "Clock", "Frame", "Jug"];

    public static List<Order> Orders(int seed, int count = 40, bool hasLineDiscounts = true, int firstDay = 10)
    {
        var random = new Random(seed);
        decimal[] prices = Array.ConvertAll(Products, _ => (random.Next(3, 90) * 0.5m) - (random.Next(2) * 0.01m));
        decimal[] costs = Array.ConvertAll(prices, price => Cents(price * random.Next(30, 70) / 100));
        List<Order> orders = [];
        for (int index = 0; index < count; index++)
        {
            DateTime time = new DateTime(2024, 3, firstDay, 9, 0, 0).AddDays(index / 8).AddMinutes(index % 8 * 47);
            var order = new Order(5000 + index, time, random.Next(3) * 2.95m, random.Next(4) == 0, random.Next(9) == 0, random.Next(3) > 0);
            foreach ((int place, int product) in random.GetItems(
                [.. Enumerable.Range(0, Products.Length)], random.Next(1, 4)).Distinct().Index())
            {
                int percentOff = hasLineDiscounts && random.Next(4) == 0 ? random.Next(1, 4) * 5 : 0;
                order.Lines.Add(
                    new(order, place, Products[product], Math.Max(1, random.Next(-2, 5)), prices[product], costs[product], percentOff));
            }

            orders.Add(order);
        }

        return orders;
    }

    public static IEnumerable<TradedLine> Lines(this IEnumerable<Order> orders) => orders.SelectMany(order => order.Lines);

    public static decimal Cents(decimal amount) => decimal.Round(amount, 2, MidpointRounding.AwayFromZero);

    /// <summary>Writes rows under a header whose names are parted by semicolons.</summary>
    public static string Export(string header, IEnumerable<object?[]> rows, string dateFormat = "yyyy-MM-dd HH:mm", char decimalMark = '.')
    {
        string Written(object? value) => value switch
        {
            DateTime time => time.ToString(dateFormat, CultureInfo.InvariantCulture),
            decimal amount => amount.ToString(CultureInfo.InvariantCulture).Replace('.', decimalMark),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

        return string.Join('\n', rows.Select(row => string.Join(';', row.Select(Written))).Prepend(header));
    }
}
