using System.Globalization;
using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks.Scenarios;

/// <summary>Asks both engines the same questions, on open connections and with every row read.</summary>
internal sealed class YearQueries(SalesDbContext db, DuckDb duck)
{
    private const string Total = "round(sum(sold_for), 2)";
    private const string Averages = "count(*), avg(sold_for), avg(list_value)";

    public static async Task RunAsync(string path, DuckDb duck)
    {
        await using SalesDbContext db = SalesDatabase.OpenSqlite(path);
        var queries = new YearQueries(db, duck);
        Results.Table("Queries over that year", "query", "Sales", "DuckDB", "× DuckDB");
        await queries.NamedAsync();
        await queries.FilteredAsync();
        await queries.RaggedAndMixedAsync();
    }

    private static string By(string column, string measures, string where = "") =>
        $"SELECT {column}, {measures} FROM sales {where} GROUP BY ALL ORDER BY 1";

    // Summed before the join, which is then of fifty rows.
    private static string ByStore(string column, string measures, string where = "") =>
        $"SELECT {column}, sums.* EXCLUDE (store) FROM ({By("store", measures, where)}) sums JOIN stores ON id = store ORDER BY 1";

    private static object[] Cells(object key, object value) =>
        value is SaleAverages row ? [key, row.Count, row.AverageSoldFor, row.AverageSkuPrice] : [key, value];

    private static bool Agree(object[] ours, object[] theirs) => $"{ours[0]}" == $"{theirs[0]}" && ours.Zip(theirs).Skip(1).All(pair =>
        Math.Abs(Number(pair.First) - Number(pair.Second)) < 1e-9m);

    private static decimal Number(object cell) => Convert.ToDecimal(cell, CultureInfo.InvariantCulture);

    private async Task NamedAsync()
    {
        await RaceAsync("total by postcode", SalesQuery.OfTotalSalesByPostcode(), ByStore("postcode", Total));
        await RaceAsync("total by store", SalesQuery.OfTotalSalesByStoreName(), ByStore("name", Total));
        await RaceAsync("total by staff", SalesQuery.OfTotalSalesByStaffId(), By("staff", Total));
        await RaceAsync("total by SKU", SalesQuery.OfTotalSalesBySku(), By("sku", Total));
        await RaceAsync("averages by staff", SalesQuery.OfAverageSoldForAndSkuPriceByStaffId(), By("staff", Averages));
        await RaceAsync("averages by SKU", SalesQuery.OfAverageSoldForAndSkuPriceBySku(), By("sku", Averages));
        await RaceAsync("averages by store", SalesQuery.OfAverageSoldForAndSkuPriceByStoreName(), ByStore("name", Averages));
    }

    private async Task FilteredAsync()
    {
        await RaceAsync(
            "by SKU, one store", SalesQuery.OfTotalSalesBySku().WithStoreNames("Store 07"), By("sku", Total, "WHERE store = 7"));
        await RaceAsync("by SKU, one staff member", SalesQuery.OfTotalSalesBySku().WithStaffIds(33), By("sku", Total, "WHERE staff = 33"));
        await RaceAsync(
            "by store, 10 February to 20 November",
            SalesQuery.OfTotalSalesByStoreName().Starting(new(2025, 2, 10)).Finishing(new(2025, 11, 20)),
            ByStore("name", Total, "WHERE day BETWEEN '2025-02-10' AND '2025-11-20'"));
    }

    private async Task RaggedAndMixedAsync()
    {
        await RaceAsync(
            "by SKU, 10 February to 20 November",
            SalesQuery.OfTotalSalesBySku().Starting(new(2025, 2, 10)).Finishing(new(2025, 11, 20)),
            By("sku", Total, "WHERE day BETWEEN '2025-02-10' AND '2025-11-20'"));
        await RaceAsync(
            "by staff, one store",
            SalesQuery.OfTotalSalesByStaffId().WithStoreNames("Store 07"),
            By("staff", Total, "WHERE store = 7"));
        await RaceAsync(
            "by store, discounted only",
            SalesQuery.OfTotalSalesByStoreName().DiscountedOnly(),
            ByStore("name", Total, "WHERE sold_for < list_value"));
    }

    private async Task RaceAsync<TKey, TValue>(string name, SalesQuery<TKey, TValue> query, string sql)
        where TKey : notnull
    {
        object[][] ours = [.. query.Run(db).Select(row => Cells(row.Key, row.Value!))];
        List<object[]> theirs = duck.Query(sql);
        Race.RequireSame(name, ours.Select(_ => true), theirs.Select((row, index) => index < ours.Length && Agree(ours[index], row)));

        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 48, rounds: 51, () => Race.TimeAsync(() => query.Run(db)), () => Race.TimeAsync(() => duck.Query(sql)));
        Results.Row(name, times[0], times[1], times[0] / times[1]);
    }
}
