using Sales.Import;

namespace Sales.Benchmarks;

/// <summary>
/// A seeded till's export of the shape that real ones have: three years of ten stores, with receipts, text codes, names
/// and categories, in which most products sell only a few times a day.
/// </summary>
internal sealed record Export(string Path, long Lines, decimal Revenue)
{
    public const string MappingYaml = """
        source: till
        currency: GBP
        columns:
          receipt: Receipt
          date: Date
          store: Store
          staff: Staff
          sku: SKU
          name: Item
          category: Category
          quantity: Qty
          unit_price: Price
          discount: Discount
          total: Total
          unit_cost: Cost
        """;

    private const string Header = "Receipt,Date,Store,Staff,SKU,Item,Category,Qty,Price,Discount,Total,Cost,Tax,Payment";
    private const int Days = 1_095;
    private const int Products = 2_000;
    private const int Stores = 10;
    private const int StaffPerStore = 8;
    private const int SecondsOpen = 12 * 3_600;

    private static readonly DateTime FirstOpening = new(2022, 1, 1, 8, 0, 0);
    private static readonly string[] Payments = ["Card", "Card", "Card", "Cash", "Voucher"];

    /// <summary>Writes the lines in order of time, or sorted by product as a spreadsheet would.</summary>
    public static Export Write(string path, int count, bool byProduct = false)
    {
        IEnumerable<Line> lines = Generate(count);
        long pence = 0;
        using var file = new StreamWriter(path);
        file.WriteLine(Header);
        foreach (Line line in byProduct ? lines.OrderBy(line => line.Product) : lines)
        {
            file.WriteLine(line.Text);
            pence += line.Pence;
        }

        return new(path, count, pence / 100m);
    }

    public async Task<TimeSpan> LoadAsync(string database)
    {
        TimeSpan time = await Race.TimeAsync(async () =>
        {
            await using SalesDbContext db = SalesDatabase.OpenSqlite(database);
            await new MappedImporter(db).ImportAsync(Mapping.Parse(MappingYaml), FeedFile.FromPath(Path));
        });
        Check(database);
        return time;
    }

    public void Check(string database)
    {
        using SalesDbContext db = SalesDatabase.OpenSqlite(database);
        SalesRow stored = SalesQuery.Of(Measure.Count, Measure.Revenue).Run(db)[0];
        Race.RequireSame("the export's total", [(Lines, Revenue)], [(stored.Count, stored.Revenue)]);
    }

    private static IEnumerable<Line> Generate(int count)
    {
        var random = new Random(1);
        int[] prices = [.. Enumerable.Range(0, Products).Select(_ => random.Next(99, 9_000))];
        double[] popularity = new double[Products];
        for (int rank = 0; rank < Products; rank++)
        {
            popularity[rank] = (rank == 0 ? 0 : popularity[rank - 1]) + (1.0 / (rank + 20));
        }

        for (int written = 0, receipt = 1; written < count; receipt++)
        {
            long second = (long)written * Days * SecondsOpen / count;
            DateTime time = FirstOpening.AddDays(second / SecondsOpen).AddSeconds(second % SecondsOpen);
            int store = random.Next(Stores);
            string basket = $"R{receipt},{time:yyyy-MM-dd HH:mm:ss},Shop {store},E{(store * StaffPerStore) + random.Next(StaffPerStore)}";
            string payment = Payments[random.Next(Payments.Length)];
            for (int left = random.Next(1, 6); left > 0 && written < count; left--, written++)
            {
                int product = Math.Min(Products - 1, ~Array.BinarySearch(popularity, random.NextDouble() * popularity[^1]));
                int price = prices[product];
                int quantity = 1 + (int)(Math.Pow(random.NextDouble(), 3) * 4);
                int discount = random.NextDouble() < 0.15 ? quantity * price / 10 : 0;
                int total = (quantity * price) - discount;
                string amounts = string.Join(',', new[] { price, discount, total, price * 6 / 10, total / 5 }.Select(Pounds));
                string item = $"P{product:000000},Product {product},Category {product % 40}";
                yield return new(product, total, $"{basket},{item},{quantity},{amounts},{payment}");
            }
        }
    }

    private static string Pounds(int pence) => $"{pence / 100}.{pence % 100:00}";

    private sealed record Line(int Product, int Pence, string Text);
}
