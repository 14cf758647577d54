using System.Text;
using Sales.Data.Providers;
using Sales.Import;
using Sales.Import.Checking;
using Sales.Import.Mapped;
using Sales.Import.Reading;

namespace Sales.Tests.Reading;

/// <summary>What came of reading and checking a file through a mapping, with no database.</summary>
internal sealed record Feed(List<SaleLine> Sales, List<RejectedLine> Rejects, FileReport Counts, List<string> Warnings)
{
    /// <summary>Reads the columns Date, Item and Total.</summary>
    public static Mapping Simple { get; } = With("");

    /// <summary>The sales as they would be stored, with any returns that were made from receipts' refunds.</summary>
    public List<SaleRow> Rows { get; private init; } = [];

    public TakingsBreakdown Breakdown { get; private init; } = new();

    public IEnumerable<decimal> Amounts => Sales.Select(sale => sale.SoldFor);

    public IEnumerable<string> Skus => Sales.Select(sale => sale.Sku.Value);

    /// <summary><see cref="Simple"/> with more columns, and more keys.</summary>
    public static Mapping With(string columns, string keys = "") =>
        Mapping.Parse($"source: till\ncolumns: {{date: Date, sku: Item, total: Total, {columns}}}\n{keys}");

    public static FeedFile File(string text, string name = "sales.csv") => File(Encoding.UTF8.GetBytes(text), name);

    public static FeedFile File(byte[] bytes, string name = "sales.csv") =>
        new(name, _ => Task.FromResult<Stream>(new MemoryStream(bytes)));

    public static Task<Feed> ReadAsync(string text, Mapping? mapping = null, LoadOptions? options = null) =>
        ReadAsync(Encoding.UTF8.GetBytes(text), mapping, options);

    public static async Task<Feed> ReadAsync(
        byte[] bytes, Mapping? mapping = null, LoadOptions? options = null, long rejectsAllowed = long.MaxValue)
    {
        using FeedContent content = await FeedContent.OpenAsync(File(bytes), mapping?.Encoding, CancellationToken.None);
        var feed = new MappedFeed(mapping ?? Simple, options ?? new(), new("till", []), content);
        using var line = new FeedLine(content, feed.Fields, feed.Settings, feed.FillDown, CancellationToken.None);
        List<SaleLine> sales = [];
        List<SaleRow> rows = [];
        List<RejectedLine> rejects = [];
        using var checker = new SaleChecker(feed, line, importId: 1, [Keep], rejectsAllowed);
        var batch = new Batch();
        for (bool hasMore = true; hasMore; rejects.AddRange(batch.Rejects))
        {
            hasMore = checker.Fill(batch);
            rows.AddRange(batch.Sales.AsSpan(0, batch.Count));
        }

        return new(sales, rejects, line.Counts.ToReport(), [.. line.Counts.Warnings.Select(warning => warning.ToString())])
        {
            Rows = rows,
            Breakdown = TakingsSums.Sum([line.Counts.Takings]),
        };

        string? Keep(SaleLine sale)
        {
            sales.Add(sale);
            return null;
        }
    }

    /// <summary>What came of a file, or null if it was refused.</summary>
    public static async Task<Feed?> TryReadAsync(byte[] bytes)
    {
        try
        {
            return await ReadAsync(bytes);
        }
        catch (SalesImportException)
        {
            return null;
        }
    }

    /// <summary>The message with which a whole file is refused.</summary>
    public static Task<string> RefusalAsync(string text, Mapping? mapping = null, long rejectsAllowed = long.MaxValue) =>
        RefusalAsync(Encoding.UTF8.GetBytes(text), mapping, rejectsAllowed);

    public static async Task<string> RefusalAsync(byte[] bytes, Mapping? mapping = null, long rejectsAllowed = long.MaxValue) =>
        (await FluentActions.Awaiting(() => ReadAsync(bytes, mapping, null, rejectsAllowed)).Should().ThrowAsync<SalesImportException>())
            .Which.Message;
}
