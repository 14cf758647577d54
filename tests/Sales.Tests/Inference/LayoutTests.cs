namespace Sales.Tests.Inference;

/// <summary>Invented sales in the layouts of real tills and marketplaces.</summary>
public sealed class LayoutTests : InferenceFixture
{
    private static readonly List<Order> Orders = Trade.Orders(seed: 1);
    private static readonly List<Order> Undiscounted = Trade.Orders(seed: 2, hasLineDiscounts: false);

    internal static IEnumerable<TestCaseData> Layouts()
    {
        yield return Layout(
            "Price is the whole line's",
            "Date;Receipt number;Staff;Name;Quantity;Price (GBP);Discount (GBP);Final price (GBP);Cost price",
            Orders.Lines().Select(l => Row(l.Order.Time, l.Order.Number, "A", l.Product, l.Units, l.List, -l.Discount, l.Net, l.UnitCost)),
            Orders.Sum(order => order.Goods));
        yield return Layout(
            "Discount and then tax come off the price",
            "Date;Type;Réf. transaction;Quantité;Description;Devise;Prix avant réduction;Réduction;Prix (TTC);Prix (HT);TVA;Taux de TVA",
            Orders.Lines().Select(l => Row(
                l.Order.Time, "Vente", $"T{l.Order.Number}", l.Units, l.Product, "EUR", l.List, l.Discount, l.Net,
                l.Net - l.TaxWithin(20), l.TaxWithin(20), "20%")),
            Orders.Lines().Sum(line => line.Net - line.TaxWithin(20)));
        yield return Layout(
            "Payments with tips, fees and failures",
            "Date;Transaction ID;Transaction type;Status;Last 4 digits;Total;Net sale;Tax;Tip;Fee;Payout",
            Orders.Select(o => Row(
                o.Time, $"T{o.Number}", "Sale", o.IsCancelled ? "Failed" : "Successful", o.Number + 77, o.Goods + Vat(o) + o.Shipping,
                o.Goods, Vat(o), o.Shipping, Fee(o),
                o.Goods + Vat(o) + o.Shipping - Fee(o))),
            Orders.Where(order => !order.IsCancelled).Sum(order => order.Goods));
        yield return Layout(
            "Receipts whose net is after the card's fee",
            "Datum;Kvittonummer;Totalt;Moms (25%);Avgift;Netto;Betalmetod",
            Orders.Select(o => Row(o.Time, o.Number, o.Goods, Trade.Cents(o.Goods / 5), o.IsByCard ? -Fee(o) : 0,
                o.Goods - (o.IsByCard ? Fee(o) : 0), o.IsByCard ? "Kort" : "Kontant")),
            Orders.Sum(order => order.Goods - Trade.Cents(order.Goods / 5)));
        yield return Layout(
            "Modifiers, two discounts and refunded lines",
            "Line Item Date;Order ID;Item Name;Item Revenue;Modifiers Revenue;Total Revenue;Total Discount;Item Total;" +
            "Tax Amount;Item Total with Tax/Fee Amount;Refunded",
            Orders.Lines().Select(l => Row(
                l.Order.Time, $"X{l.Order.Number}", l.Product, l.List - (l.Place * 0.5m), l.Place * 0.5m, l.List, -l.Discount, l.Net,
                l.TaxAt(8.25m), l.Net + l.TaxAt(8.25m), l.Order.IsCancelled)),
            Orders.Where(order => !order.IsCancelled).Sum(order => order.Goods));
        yield return Layout(
            "The price is called a cost, and the order's amounts are on every line",
            "Order Number;Order Status;Order Date;Order Subtotal Amount;Order Shipping Amount;Order Total Amount;" +
            "Order Total Tax Amount;Item #;Item Name;Quantity;Item Cost",
            Undiscounted.Lines().Select(l => Row(
                l.Order.Number, l.Order.IsCancelled ? "Cancelled" : "Completed", l.Order.Time, l.Order.Goods, l.Order.Shipping,
                l.Order.Goods + l.Order.Shipping + Vat(l.Order),
                Vat(l.Order), l.Place + 1, l.Product, l.Units, l.Price)),
            Undiscounted.Where(order => !order.IsCancelled).Sum(order => order.Goods));
        yield return Layout(
            "An order of several items has a row of its own",
            "Order Number;Item Title;Quantity;Sold For;Shipping And Handling;Total Price;Sale Date",
            Undiscounted.SelectMany(RowsWithHeading),
            Undiscounted.Sum(order => order.Goods));
        yield return Layout(
            "The item's price is the line's, before its promotion and with its tax",
            "order-id;purchase-date;order-status;product-name;quantity;currency;item-price;item-tax;shipping-price;item-promotion-discount",
            Orders.Lines().Select(l => Row(
                $"A-{l.Order.Number}", l.Order.Time, l.Order.IsCancelled ? "Cancelled" : "Shipped", l.Product, l.Units, "EUR", l.List,
                l.TaxWithin(19), l.Order.Shipping, l.Discount)),
            Orders.Where(order => !order.IsCancelled).Lines().Sum(line => line.Net - line.TaxWithin(19)));
        yield return Layout(
            "A ledger of sales, fees and transfers",
            "date/time;type;order id;description;quantity;product sales;product sales tax;shipping credits;" +
            "promotional rebates;marketplace withheld tax;selling fees;fba fees;other;total",
            Orders.Lines().Select(l => Row(
                    l.Order.Time, "Order", $"A-{l.Order.Number}", l.Product, l.Units, l.List, l.TaxAt(7), l.Order.Shipping, -l.Discount,
                    -l.TaxAt(7), -l.TaxAt(15), -3.22m * l.Units, 0,
                    l.Net + l.Order.Shipping - l.TaxAt(15) - (3.22m * l.Units)))
                .Append(Row(Orders[0].Time, "Transfer", "", "To account", "", 0, 0, 0, 0, 0, 0, 0, -900m, -900m))
                .Append(Row(Orders[0].Time, "Service Fee", "", "Subscription", "", 0, 0, 0, 0, 0, 0, 0, -39.99m, -39.99m)),
            Orders.Sum(order => order.Goods));
        yield return Layout(
            "The order's amounts and status are on its first line",
            "Número de orden;Fecha;Estado de la orden;Subtotal de productos;Descuento;Costo de envío;Total;" +
            "Nombre del producto;Precio del producto;Cantidad del producto",
            Undiscounted.Lines().Select(l => l.IsFirst
                ? Row(l.Order.Number, l.Order.Time, l.Order.IsCancelled ? "Cancelada" : "Abierta", l.Order.Goods, l.Order.Voucher,
                    l.Order.Shipping, l.Order.Goods - l.Order.Voucher + l.Order.Shipping, l.Product, l.Price, l.Units)
                : Row(l.Order.Number, "", "", "", "", "", "", l.Product, l.Price, l.Units)),
            Undiscounted.Where(order => !order.IsCancelled).Sum(order => order.Goods - order.Voucher));
        yield return Layout(
            "Only whole orders have amounts",
            "Order ID;Date;Product;Qty;Order Total",
            Orders.Lines().Select(l => Row(l.Order.Number, l.Order.Time, l.Product, l.Units, l.Order.Goods)),
            Orders.Sum(order => order.Goods));
        yield return Layout(
            "Rows for the sale, its lines and its payment",
            "Date;Receipt Number;Line Type;Quantity;Subtotal;Sales Tax;Total;Paid;Details",
            Orders.SelectMany(o => o.Lines.Select(
                l => Row(o.Time, o.Number, "Sale Line", l.Units, l.Net, l.TaxAt(15), l.Net + l.TaxAt(15), "", l.Product))
                .Prepend(Row(o.Time, o.Number, "Sale", o.Lines.Sum(l => l.Units), o.Goods, o.Lines.Sum(l => l.TaxAt(15)),
                    o.Lines.Sum(l => l.Net + l.TaxAt(15)), "", "Basket"))
                .Append(Row(o.Time, o.Number, "Payment", "", "", "", "", o.Lines.Sum(l => l.Net + l.TaxAt(15)), "Cash"))),
            Orders.Sum(order => order.Goods));
        yield return Layout(
            "A sales tax of 8.7%, which is also 9.5% of the price without it",
            "Date;Item;Qty;Price;Amount;Tax",
            Undiscounted.Lines().Select(l => Row(l.Order.Time, l.Product, l.Units, l.Price, l.Net, l.TaxAt(8.7m))),
            Undiscounted.Sum(order => order.Goods));
        yield return Layout(
            "Two discounts come after the total, and before the payout",
            "date;order_number;subtotal;sales_tax;total;commission;promotion;loyalty;net_total",
            Orders.Select(o => Row(
                o.Time, o.Number, o.Goods, Vat(o), o.Goods + Vat(o), -Fee(o), -o.Voucher, o.IsCancelled ? -1.5m : 0,
                o.Goods + Vat(o) - Fee(o) - o.Voucher - (o.IsCancelled ? 1.5m : 0))),
            Orders.Sum(order => order.Goods - order.Voucher - (order.IsCancelled ? 1.5m : 0)));
        yield return Layout(
            "Rates of discount and of tax",
            "Datum;Artikel;Menge;Preis;Rabatt %;MwSt %;Gesamt",
            Orders.Lines().Select(l => Row(l.Order.Time, l.Product, l.Units, l.Price, l.PercentOff, 19, l.Net + l.TaxAt(19))),
            Orders.Lines().Sum(line => line.List * (100 - line.PercentOff) / 100));
        yield return Layout(
            "Cost, profit and a running total",
            "Date;Item;Qty;Unit Cost;Unit Price;Revenue;Profit;Cumulative",
            Undiscounted.Lines().Select((l, i) => Row(l.Order.Time, l.Product, l.Units, l.UnitCost, l.Price, l.Net,
                l.Net - (l.Units * l.UnitCost), Undiscounted.Lines().Take(i + 1).Sum(o => o.Net))),
            Undiscounted.Sum(order => order.Goods));
        yield return Layout(
            "Japanese, with the tax in each receipt's total",
            "取引No;会計日時;合計;内消費税;メニュー名;価格;注文数量",
            Undiscounted.Lines().Select(l => Row(l.Order.Number, l.Order.Time, l.IsFirst ? Yen(l.Order) : "",
                l.IsFirst ? Yen(l.Order) / 11 : "", l.Product, Yen(l.Price), l.Units)),
            Undiscounted.Sum(order => Yen(order) - (Yen(order) / 11)));
        yield return Layout(
            "Korean, with the value before tax",
            "판매일자;영수증번호;상품명;수량;총매출액;할인액;실매출액;가액;부가세",
            Orders.Lines().Select(l => Row(l.Order.Time, l.Order.Number, l.Product, l.Units, l.List * 1100, l.Discount * 1100,
                l.Net * 1100, l.Net * 1000, l.Net * 100)),
            Orders.Sum(order => order.Goods * 1000));
        yield return Layout(
            "Chinese, with closed orders",
            "订单编号;订单创建时间;买家应付货款;买家应付邮费;总金额;买家实际支付金额;订单状态;宝贝标题",
            Orders.Select(o => Row(o.Number, o.Time, o.Goods, o.Shipping, o.Goods + o.Shipping, o.IsCancelled ? 0 : o.Goods + o.Shipping,
                o.IsCancelled ? "交易关闭" : "交易成功", o.Lines[0].Product)),
            Orders.Where(order => !order.IsCancelled).Sum(order => order.Goods));
        yield return Layout(
            "Indonesian, with points between the thousands",
            "No. Pesanan;Status Pesanan;Waktu Pesanan Dibuat;Nama Produk;Harga Awal;Harga Setelah Diskon;Jumlah;" +
            "Total Harga Produk;Total Pembayaran",
            Undiscounted.Lines().Select(l => Row(
                $"S{l.Order.Number}", l.Order.IsCancelled ? "Batal" : "Selesai", l.Order.Time, l.Product, $"{(int)l.Price + 9}.000",
                $"{(int)l.Price}.000", l.Units, $"{(int)l.Price * l.Units}.000",
                $"{l.Order.Lines.Sum(o => (int)o.Price * o.Units) + (l.Order.Number % 7)}.000")),
            Undiscounted.Where(order => !order.IsCancelled).Lines().Sum(line => (int)line.Price * line.Units * 1000m));
    }

    [TestCaseSource(nameof(Layouts))]
    public async Task ImportAsync_LayoutOfATill_GivesItsNetSales(string export, decimal netSales)
    {
        var report = await LoadAsync(export);

        report.TakingsByStore.Values.Sum().Should().Be(netSales, report.Reading!.ToYaml());
        report.Warnings.Should().BeEmpty();
    }

    [TestCase("online-retail", 58635.56, 0)]
    [TestCase("iowa", 1039951.09, 0)]
    [TestCase("square", 36961.71, 3277.49)]
    [TestCase("toast", 23448.12, 1571.64)]
    [TestCase("bakery", 18990.90, 1371.31)]
    public async Task ImportAsync_RealExport_GivesItsNetSalesAndTax(string name, decimal netSales, decimal tax)
    {
        await new Import.InferringImporter(Db).ImportAsync([Repository.Shared($"real/{name}.csv")]);

        SalesRow all = Stored(Measure.Revenue, Measure.RevenueWithTax);
        (all.Revenue, all.RevenueWithTax).Should().Be((netSales, netSales + tax));
    }

    private static TestCaseData Layout(string name, string header, IEnumerable<object?[]> rows, decimal netSales) =>
        new TestCaseData(Trade.Export(header, rows), netSales).SetArgDisplayNames(name);

    private static object?[] Row(params object?[] cells) => cells;

    private static decimal Vat(Order order) => Trade.Cents(order.Goods / 5);

    private static decimal Fee(Order order) => Trade.Cents(order.Goods * 0.0175m);

    private static int Yen(decimal price) => (int)(price * 10) * 10;

    private static int Yen(Order order) => order.Lines.Sum(line => Yen(line.Price) * line.Units);

    private static IEnumerable<object?[]> RowsWithHeading(Order order)
    {
        if (order.Lines is [var only])
        {
            return [Row(order.Number, only.Product, only.Units, only.Price, order.Shipping, order.Goods + order.Shipping, order.Time)];
        }

        return order.Lines.Select(line => Row(order.Number, line.Product, line.Units, line.Price, "", "", order.Time))
            .Prepend(Row(order.Number, "", order.Lines.Sum(line => line.Units), order.Goods, order.Shipping, order.Goods + order.Shipping,
                order.Time));
    }
}
