namespace Sales.Tests.Inference;

/// <summary>Invented sales, with some of the columns that tills have, in any order and under names that mean nothing.</summary>
internal sealed class RandomExport
{
    private readonly Random _random;
    private readonly List<(string Meaning, Func<TradedLine, object?> Value)> _columns = [];
    private readonly List<Order> _orders;

    public RandomExport(int seed)
    {
        _random = new(seed);
        bool hasLineDiscounts = Chance(2);
        _orders = Trade.Orders(seed, count: _random.Next(15, 60), hasLineDiscounts);
        Add("date", line => line.Order.Time);
        Add("product", line => line.Product);
        Add("receipt", line => seed % 2 == 0 ? $"R{line.Order.Number}" : line.Order.Number);
        Add("units", line => line.Units);
        NetSales = Chance(3) ? AddOrderAmounts(hasLineDiscounts) : AddLineAmounts(hasLineDiscounts);
        AddDecoys();

        (string Meaning, Func<TradedLine, object?> Value)[] columns = [.. _columns];
        _random.Shuffle(columns);
        Key = $"{seed}: {string.Join(", ", columns.Select((column, index) => $"Z{index} {column.Meaning}"))}";
        Text = Trade.Export(
            string.Join(';', columns.Select((_, index) => $"Z{index}")),
            _orders.Lines().Select(line => Array.ConvertAll(columns, column => column.Value(line))),
            decimalMark: Chance(2) ? '.' : ',');
    }

    public string Text { get; }

    public decimal NetSales { get; }

    /// <summary>How far the answer may be out, where the export gives a rate and not the amount that the till rounded.</summary>
    public decimal Rounding { get; private set; }

    /// <summary>The seed, and what each column holds.</summary>
    public string Key { get; }

    private bool Chance(int oneIn) => _random.Next(oneIn) == 0;

    private void Add(string meaning, Func<TradedLine, object?> value) => _columns.Add((meaning, value));

    private void Maybe(int oneIn, string meaning, Func<TradedLine, object?> value)
    {
        if (Chance(oneIn))
        {
            Add(meaning, value);
        }
    }

    private void AddDiscount()
    {
        int sign = Chance(2) ? 1 : -1;
        if (Chance(4))
        {
            Add("percent off", line => line.PercentOff);
            Rounding = _orders.Lines().Count() * 0.005m;
        }
        else
        {
            Add("discount", line => sign * line.Discount);
        }
    }

    private decimal AddLineAmounts(bool hasDiscounts)
    {
        bool priceIsOfLine = Chance(4);
        Add(priceIsOfLine ? "list" : "price", line => priceIsOfLine ? line.List : line.Price);
        Add("total", line => line.Net);
        if (hasDiscounts)
        {
            AddDiscount();
        }

        decimal rate = _random.GetItems([7m, 10m, 19m, 20m, 21m, 8.25m], 1)[0];
        switch (_random.Next(4))
        {
            case 0:
                Add("tax", line => line.TaxAt(rate));
                Add("with tax", line => line.Net + line.TaxAt(rate));
                break;
            case 1:
                Add("tax within", line => line.TaxWithin(rate));
                Add("without tax", line => line.Net - line.TaxWithin(rate));
                return _orders.Lines().Sum(line => line.Net - line.TaxWithin(rate));
            case 2 when Chance(2):
                Add("fee", line => Trade.Cents(line.Net * 0.029m) + 0.3m);
                Add("payout", line => line.Net - Trade.Cents(line.Net * 0.029m) - 0.3m);
                break;
        }

        return _orders.Sum(order => order.Goods);
    }

    private decimal AddOrderAmounts(bool hasDiscounts)
    {
        bool isRepeated = Chance(2);
        bool hasVouchers = Chance(2);
        decimal Voucher(Order order) => hasVouchers ? order.Voucher : 0;
        void AddOfOrder(string meaning, Func<Order, decimal> value) =>
            Add(meaning, line => isRepeated || line.IsFirst ? value(line.Order) : null);

        Add("price", line => line.Price);
        if (hasDiscounts)
        {
            AddDiscount();
            Add("total", line => line.Net);
        }

        AddOfOrder("subtotal", order => order.Goods);
        AddOfOrder("voucher", Voucher);
        AddOfOrder("shipping", order => order.Shipping);
        AddOfOrder("paid", order => order.Goods - Voucher(order) + order.Shipping);
        return _orders.Sum(order => order.Goods - Voucher(order));
    }

    private void AddDecoys()
    {
        decimal running = 0;
        int row = 0;
        Maybe(3, "unit cost", line => line.UnitCost);
        Maybe(4, "cost", line => line.Units * line.UnitCost);
        Maybe(5, "profit", line => line.Net - (line.Units * line.UnitCost));
        Maybe(3, "running total", line => running += line.Net);
        Maybe(3, "row", _ => ++row);
        Maybe(3, "noise", _ => _random.Next(100, 9000) / 100m);
        Maybe(3, "customer", line => 10_000 + (line.Order.Number * 7919 % 8000));
        Maybe(4, "stock", _ => _random.Next(0, 300));
        Maybe(4, "till", line => 1 + (line.Order.Number % 3));
        Maybe(3, "tender", line => line.Order.IsByCard ? "Card" : "Cash");
    }
}
