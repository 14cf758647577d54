using CsCheck;
using Sales.Import;

namespace Sales.Tests.Reading;

/// <summary>A sale as a test writes it.</summary>
internal sealed record WrittenSale(DateTime Time, string Sku, decimal Quantity, decimal Total, string Store, bool IsVoid);

/// <summary>Random sales, and random ways to save them.</summary>
internal static class AnyFile
{
    public static Mapping Mapping { get; } = Mapping.Parse("""
        source: till
        time_zone: UTC
        columns: {date: SoldAt, sku: ItemCode, quantity: Qty, total: NetSales, store: Shop}
        skip_when: {IsVoid: true}
        """);

    /// <summary>Some sales, the last of which settles the decimal mark and the order of dates.</summary>
    public static Gen<WrittenSale[]> Sales { get; } = Gen.Select(
            Gen.Int[0, 400 * 86_400].Select(seconds => new DateTime(2023, 6, 1).AddSeconds(seconds)),
            Gen.OneOf("00420", "420", "85123A", "CAFÉ", "Total", "Tea, green; 1|2", "12\" pizza", "two\nlines", "1.5", "-", "Qty"),
            Gen.OneOf(1m, 2m, -1m, 0.125m, 1200m),
            Gen.OneOf(Gen.Int[-50_000, 50_000].Select(n => n / 100m), Gen.Long[-99_999_999_999, 99_999_999_999].Select(n => n / 10_000m)),
            Gen.OneOf("Mill Road", "Zürich", "3"),
            Gen.Int[0, 5].Select(n => n == 0),
            (time, sku, quantity, total, store, isVoid) =>
                new WrittenSale(time, sku, total < 0 ? -Math.Abs(quantity) : quantity, total, store, isVoid))
        .Array[0, 12].Select(WrittenSale[] (sales) => [.. sales, new(new(2024, 3, 25, 9, 0, 0), "Tea", 1, 3.25m, "Mill Road", false)]);

    public static Gen<Dialect> Dialects { get; } = Gen.Const(new Dialect())
        .Vary([.. Enum.GetValues<Container>(), Container.Csv, Container.Csv, Container.Csv], (d, value) => d with { Container = value })
        .Vary(["utf-8", "utf-16", "utf-16BE", "windows-1252"], (d, value) => d with { Encoding = value })
        .Vary([false, true], (d, value) => d with { HasByteOrderMark = value })
        .Vary(["\n", "\r\n", "\r"], (d, value) => d with { NewLine = value })
        .Vary([false, true], (d, value) => d with { IsGzipped = value })
        .Vary([',', ';', '\t', '|'], (d, value) => d with { Separator = value })
        .Vary([false, true], (d, value) => d with { HasSepLine = value })
        .Vary([false, true], (d, value) => d with { QuotesAll = value })
        .Vary([false, true], (d, value) => d with { QuotesHeaderWhole = value })
        .Vary([false, true], (d, value) => d with { IsReport = value })
        .Vary([false, true], (d, value) => d with { IsRearranged = value })
        .Vary([false, true], (d, value) => d with { IsAllText = value })
        .Vary([".", ".,", ".'", ",", ",.", ", ", ",\u00A0"], (d, marks) => d with { DecimalMark = marks[0], Grouping = marks[1..] })
        .Vary(["{0}", "£{0}", "{0} €", "USD {0}"], (d, value) => d with { Money = value })
        .Vary(["-{0}", "({0})", "{0}-", "–{0}"], (d, value) => d with { Negative = value })
        .Vary([("TRUE", "FALSE"), ("yes", "no"), ("1", "0")], (d, value) => d with { Booleans = value })
        .Vary(
            [
                "yyyy-MM-ddTHH:mm:ssZ", "yyyy/M/d H:mm:ss", "dd/MM/yyyy HH:mm:ss", "M/d/yyyy h:mm:ss tt", "d.M.yyyy HH:mm:ss",
                "dd-MMM-yy HH:mm:ss", "dddd, MMMM d, yyyy h:mm:ss tt", "yyyy-MM-dd HH:mm:ss.fff +00:00", Dialect.SerialDates,
            ],
            (d, value) => d with { Dates = value });

    public static Table ToTable(this WrittenSale[] sales) => new(
        ["SoldAt", "ItemCode", "Qty", "NetSales", "Shop", "IsVoid"],
        [.. sales.Select(object?[] (sale) => [sale.Time, sale.Sku, sale.Quantity, new Pounds(sale.Total), sale.Store, sale.IsVoid])]);

    /// <summary>The same values on every run. SALES_TEST_CASES multiplies their number, for a longer search.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> values, int count)
    {
        int times = int.TryParse(Environment.GetEnvironmentVariable("SALES_TEST_CASES"), out int given) ? given : 1;
        var random = new PCG(stream: 1, seed: 20200514);
        return Enumerable.Range(0, count * times).Select(index => values.Generate(random, null, out _));
    }

    private static Gen<Dialect> Vary<T>(this Gen<Dialect> dialects, T[] values, Func<Dialect, T, Dialect> set) =>
        Gen.Select(dialects, Gen.OneOf(values), set);
}
