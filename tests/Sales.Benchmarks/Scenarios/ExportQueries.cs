using System.Globalization;
using Sales.Benchmarks.Rivals;

namespace Sales.Benchmarks.Scenarios;

/// <summary>Asks both engines the same questions of a till's export, on open connections and with every row read.</summary>
internal sealed class ExportQueries(SalesDbContext db, DuckDb duck)
{
    private const int UsualRounds = 11;
    private const string Total = "sum(Total)";
    private const string Hour = "lpad(hour::VARCHAR, 2, '0')";

    private static readonly SalesQuery Revenue = SalesQuery.Of(Measure.Revenue);
    private static readonly SalesQuery Basket = SalesQuery.Of(Measure.AverageBasket);

    public static async Task RunAsync(string path, string duckPath, Export export)
    {
        await using SalesDbContext db = SalesDatabase.OpenSqlite(path);
        using var duck = new DuckDb(duckPath);
        var queries = new ExportQueries(db, duck);
        Results.Table($"Questions about {export.Lines:N0} lines", "question", "Sales", "DuckDB", "× DuckDB");
        await queries.EverydayAsync();
        await queries.UncoveredAsync();
    }

    private static string By(string keys, string measure = Total, string where = "") =>
        $"SELECT {keys}, {measure} AS value FROM lines {where} GROUP BY ALL ORDER BY ALL";

    // DuckDB groups by numbers and dates, and turns only the groups into text.
    private static string Labelled(string labels, string sql) => $"SELECT {labels}, value FROM ({sql})";

    private static string Describe(IEnumerable<object> keys, object? value) =>
        $"{string.Join('|', keys)} {Convert.ToDecimal(value, CultureInfo.InvariantCulture):0.0000}";

    private async Task EverydayAsync()
    {
        await RaceAsync(
            "store by month",
            Revenue.By(Dimension.Store, Dimension.Month),
            Labelled("Store, strftime(month, '%Y-%m')", By("Store, date_trunc('month', Date) AS month")));
        await RaceAsync(
            "top ten products",
            Revenue.By(Dimension.Product).Top(10, withOther: false),
            $"SELECT Item, {Total} FROM lines GROUP BY ALL ORDER BY 2 DESC LIMIT 10");
        await RaceAsync("by category", Revenue.By(Dimension.Category), By("Category"));
        await RaceAsync("category by store", Revenue.By(Dimension.Category, Dimension.Store), By("Category, Store"));
        await RaceAsync("by hour", Revenue.By(Dimension.Hour), Labelled(Hour, By("hour(Date) AS hour")));
        await RaceAsync(
            "weekday by hour",
            Revenue.By(Dimension.Weekday, Dimension.Hour),
            Labelled($"dayname(DATE '2023-01-01' + weekday::INTEGER), {Hour}", By("dayofweek(Date) AS weekday, hour(Date) AS hour")));
        await RaceAsync(
            "staff of one store", Revenue.By(Dimension.Staff).WithStoreNames("Shop 3"), By("Staff", where: "WHERE Store = 'Shop 3'"));
        await RaceAsync(
            "discounted only, by store", Revenue.By(Dimension.Store).DiscountedOnly(), By("Store", where: "WHERE Discount > 0"));
        await RaceAsync("by source", Revenue.By(Dimension.Source), By("Source"));
        await RaceAsync("average basket by store", Basket.By(Dimension.Store), By("Store", $"{Total} / count(DISTINCT Receipt)"));
    }

    private async Task UncoveredAsync()
    {
        await RaceAsync(
            "by category, 10 February to 20 November",
            Revenue.By(Dimension.Category).Starting(new(2023, 2, 10)).Finishing(new(2023, 11, 20)),
            By("Category", where: "WHERE Date >= '2023-02-10' AND Date < '2023-11-21'"),
            rounds: 3);
        await RaceAsync(
            "by SKU, one staff member (no summary)",
            Revenue.By(Dimension.Sku).WithStaffIds("E7"),
            By("SKU", where: "WHERE Staff = 'E7'"),
            rounds: 3);
        await RaceAsync(
            "category by hour (no summary)",
            Revenue.By(Dimension.Category, Dimension.Hour),
            Labelled($"Category, {Hour}", By("Category, hour(Date) AS hour")),
            rounds: 3);
        await RaceAsync(
            "average basket by category (no summary)",
            Basket.By(Dimension.Category),
            By("Category", $"{Total} / count(DISTINCT Receipt)"),
            rounds: 1);
    }

    private async Task RaceAsync(string name, SalesQuery query, string sql, int rounds = UsualRounds)
    {
        Race.RequireSame(
            name,
            [.. query.Run(db).Select(row => Describe(query.Facets.Select(row.Label), row[query.Measures[0]]))],
            duck.Query(sql).ConvertAll(row => Describe(row[..^1], row[^1])));

        // The runtime optimises a method only once it has been called a few dozen times.
        if (rounds == UsualRounds)
        {
            await Race.MediansAsync(warmUps: 80, rounds: 1, () => Race.TimeAsync(() => query.Run(db)));
        }

        TimeSpan[] times = await Race.MediansAsync(
            warmUps: 1, rounds, () => Race.TimeAsync(() => query.Run(db)), () => Race.TimeAsync(() => duck.Query(sql)));
        Results.Row(name, times[0], times[1], times[0] / times[1]);
    }
}
