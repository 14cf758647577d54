using System.Text.Json;

namespace Sales.Benchmarks;

/// <summary>
/// Writes seeded days for 50 stores, 500 staff and 2,000 products whose popularity has a long tail. Prices drift,
/// 3% of sales are made away from the home store, and the feeds have their known faults at the usual rates.
/// </summary>
internal sealed class Chain
{
    private const int Stores = 50, Staff = 500, Products = 2_000, FirstSku = 1_000;

    private static readonly string[] Areas = ["CB", "PE", "SG", "IP", "NR", "CM", "LU", "MK", "NN", "CO"];
    private static readonly int[] Percentages = [10, 10, 15, 25];
    private static readonly TimeZoneInfo London = TimeZoneInfo.FindSystemTimeZoneById("Europe/London");

    private readonly Random _random;
    private readonly int[] _pence;
    private readonly double[] _popularity = new double[Products];
    private DateOnly _date = new(2025, 1, 1);

    public Chain(int seed)
    {
        _random = new(seed);
        _pence = [.. Enumerable.Range(0, Products).Select(_ => NewPrice())];
        for (int rank = 0; rank < Products; rank++)
        {
            _popularity[rank] = (rank == 0 ? 0 : _popularity[rank - 1]) + (1.0 / (rank + 1));
        }
    }

    public DayFiles WriteNextDay(string folder, int sales)
    {
        Directory.CreateDirectory(folder);
        var products = _pence.Select((price, n) => new { Sku = FirstSku + n, Price = price + 0.0m });
        File.WriteAllText(Path.Combine(folder, "product_data.json"), JsonSerializer.Serialize(products));
        File.WriteAllText(Path.Combine(folder, "store_data.json"), JsonSerializer.Serialize(Enumerable.Range(1, Stores)
            .Select(id => new { Id = id, Name = $"Store {id:00}", Postcode = $"{Areas[id % 10]}{id} 2BT", Address = $"High Street" })));
        var day = new DayFiles(_date, folder, sales, WriteSales(folder, sales) / 10_000m);
        _date = _date.AddDays(1);
        for (int change = 0; change < 10; change++)
        {
            _pence[_random.Next(Products)] = NewPrice();
        }

        return day;
    }

    private static DateTime StartOf(DateOnly date) => TimeZoneInfo.ConvertTimeToUtc(date.ToDateTime(TimeOnly.MinValue), London);

    /// <summary>Returns the revenue in hundredths of a penny.</summary>
    private long WriteSales(string folder, int sales)
    {
        using StreamWriter one = new(Path.Combine(folder, "sales_one_data.json")), two = new(Path.Combine(folder, "sales_two_data.csv"));
        one.Write('[');
        two.Write("Id,Sku,SoldFor,StaffId,Timestamp,StoreId,Discounted\n");
        DateTime start = StartOf(_date);
        int seconds = (int)(StartOf(_date.AddDays(1)) - start).TotalSeconds;
        long revenue = 0;
        for (int n = 0; n < sales; n++)
        {
            int product = Math.Min(Products - 1, ~Array.BinarySearch(_popularity, _random.NextDouble() * _popularity[^1]));
            int staff = _random.Next(Staff) + 1, store = (Chance(0.03) ? _random.Next(Stores) : staff % Stores) + 1;
            int percent = Chance(0.2) ? Percentages[_random.Next(Percentages.Length)] : 0;
            DateTime at = start.AddSeconds(_random.Next(seconds));
            int amount = _pence[product] * (100 - percent);
            if (n % 2 == 0)
            {
                string id = Chance(0.02) ? "null" : $"\"{NewId()}\"";
                string record = $$"""{"Id":{{id}},"Sku":{{FirstSku + product}},"DiscountPercent":{{percent}},"StaffId":{{staff}},"""
                    + $$""" "SoldAtUtc":"{{at:s}}Z","Store":"Store {{store:00}}"}""";
                one.Write($"{(n == 0 ? "" : ",")}\n{record}{(id != "null" && Chance(0.08) ? $",\n{record}" : "")}");
                revenue += amount;
            }
            else
            {
                string paid = percent == 0 && Chance(0.04) ? "0" : $"{amount / 100 / 100m:0.00}";
                string time = Chance(0.08) ? "01/01/0001 00:00:00" : $"{at:dd/MM/yyyy HH:mm:ss}";
                two.Write($"{_random.Next()},{FirstSku + product},{paid},{staff},{time},{store},{percent > 0}\n");
                revenue += amount / 100 * 100;
            }
        }

        one.Write("\n]\n");
        return revenue;
    }

    private Guid NewId()
    {
        Span<byte> bytes = stackalloc byte[16];
        _random.NextBytes(bytes);
        return new(bytes);
    }

    private bool Chance(double rate) => _random.NextDouble() < rate;

    private int NewPrice() => _random.Next(99, 20_000);
}
