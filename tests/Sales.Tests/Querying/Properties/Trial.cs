using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;

namespace Sales.Tests.Querying.Properties;

/// <summary>A random chain held both in a database and in memory, and the checks that the two give the same answers.</summary>
internal sealed class Trial
{
    private static readonly JsonSerializerOptions Readable = new() { Converters = { new JsonStringEnumConverter() } };

    private readonly SalesDbContext _db;
    private readonly PCG _random;

    private Trial(SalesDbContext db, ulong seed)
    {
        (_db, _random) = (db, new(stream: 1, seed));
        Ledger = Next(AnyChain.Ledger);
    }

    public Ledger Ledger { get; }

    public HashSet<string> TablesRead { get; } = [];

    public static async Task<Trial> BeginAsync(SalesDbContext db, ulong seed, Func<Line, Line>? adjust = null)
    {
        var trial = new Trial(db, seed);
        Line[] lines = [.. trial.Ledger.Lines.Select(adjust ?? (line => line))];
        trial.Ledger.Lines.Clear();
        trial.Ledger.Lines.AddRange(lines);
        await trial.Ledger.SaveAsync(db);
        return trial;
    }

    // Sample fixes only its first case by a seed, and could not shrink one whose database earlier cases have changed.
    public T Next<T>(Gen<T> generator) => generator.Generate(_random, null, out _);

    public Task WriteAsync(Gen<Write> anyWrite) => Next(anyWrite)(_db, Ledger);

    /// <summary>Reads each summary whole. A random query often misses the few days that a write touched.</summary>
    public async Task CheckEverySummaryAsync()
    {
        SalesQuery sums = SalesQuery.Of(Measure.Count, Measure.Units, Measure.Discount, Measure.Refunds, Measure.Margin, Measure.Tax)
            .Unrounded();
        SalesQuery[] queries =
        [
            sums.By(Dimension.Store, Dimension.Year),
            sums.By(Dimension.Staff, Dimension.Month),
            sums.By(Dimension.Source),
            sums.By("payment"),
            sums.By(Dimension.Store, Dimension.Staff),
            sums.By(Dimension.Weekday, Dimension.Hour),
            sums.By(Dimension.Category),
            sums.By(Dimension.Product, Dimension.Month),
            SalesQuery.Of(Measure.Revenue).By(Dimension.Store).DiscountedOnly(),
            SalesQuery.Of(Measure.Receipts, Measure.AverageBasket).By(Dimension.Store),
            sums.By(Dimension.Store, Dimension.Sku),
            sums.By(Dimension.Staff, Dimension.Sku),
        ];
        foreach (SalesQuery query in queries)
        {
            Compare(await query.RunAsync(_db), new(Ledger, query));
        }
    }

    public async Task CheckAsync(SalesQuery query)
    {
        var expected = new PlainAnswer(Ledger, query);
        SalesTable table = await query.RunAsync(_db), fromSales = await query.WithoutSummaries().RunAsync(_db);

        Compare(table, expected);
        Compare(fromSales, expected);
        fromSales.AnsweredFrom.Should().BeSubsetOf(["Sales"]);
        if (table.Count > 0 && Next(Gen.Int[0, table.Count - 1]) is var index && table[index].Kind == RowKind.Group)
        {
            List<SaleDetail> behind = await query.SalesBehind(table[index]).StreamAsync(_db).ToListAsync();
            behind.Select(sale => sale.Line!.Value).Order()
                .Should().Equal(expected.Rows[index].Now.Select(line => line.Number).Order(), "of row {0} of {1}", index, Describe(query));
        }
    }

    public async Task CheckAsync<TKey, TValue>(SalesQuery<TKey, TValue> named, Func<Line, TKey> keyOf, Func<Line[], TValue> valueOf)
        where TKey : notnull
    {
        SalesQuery<TKey, TValue> query = Next(AnyQuery.WithSixFilters(named, percent: 25));
        var expected = Ledger.Passing(query.Filter).Where(query.Filter.Covers).GroupBy(keyOf)
            .ToDictionary(pile => pile.Key, pile => valueOf([.. pile]));

        (await query.RunAsync(_db)).Should().Equal(expected, "of {0}", Describe(query.AsComposed()));
        query.ToDictionary(await query.AsComposed().WithoutSummaries().RunAsync(_db)).Should().Equal(expected);
        TablesRead.UnionWith(query.Explain(_db).Steps.Select(step => step.Table));
    }

    private void Compare(SalesTable table, PlainAnswer expected)
    {
        SalesQuery query = table.Query;
        string[] actual = [.. table.Append(table.Total).OfType<SalesRow>().Select(row => PlainRow.Describe(query, row))];
        IEnumerable<PlainRow> rows = query.HasTotal ? expected.Rows.Append(expected.Total) : expected.Rows;

        Assert.That(actual, Is.EqualTo(rows.Select(row => row.Describe(query, expected.Total)).ToArray()), () => Describe(query));
        TablesRead.UnionWith(table.AnsweredFrom);
    }

    private static string Describe(SalesQuery query) => JsonSerializer.Serialize(query, Readable);
}
