using Sales.Data.Providers;
using Sales.Data.Writing;

namespace Sales.Tests.Querying;

/// <summary>A chain's stores, products and sales in memory. It writes them as an import would, summaries and all.</summary>
internal sealed class Ledger(IEnumerable<Line> lines)
{
    public List<Line> Lines { get; } = [.. lines.Select((line, index) => line with { Number = index + 1 })];

    public Dictionary<int, Store> Stores { get; } = new Store[]
    {
        new() { Id = 1, Name = "Cambridge", Postcode = "CB1 2AD" },
        new() { Id = 2, Name = "Leeds", Postcode = "LS6 2UE" },
        new() { Id = 3, Name = "Ely", Postcode = "cb7 4dl" },
        new() { Id = 4, Name = "Cambridge", Postcode = "CB4 1ZZ" },
        new() { Id = 5, Name = "ames", Postcode = "50010" },
        new() { Id = 6, Name = "Web" },
    }.ToDictionary(store => store.Id);

    /// <summary>The products that matter to a test. Any other that a sale needs is stored with no name or category.</summary>
    public Dictionary<(DateOnly Date, string Sku), Product> Products { get; init; } = [];

    public List<CatalogueEntry> Catalogue { get; init; } = [];

    public static Task<SalesWriter> BeginAsync(SalesDbContext db) => SalesWriter.BeginAsync(db, onlyDate: null, TimeSpan.FromMinutes(1));

    /// <summary>Stores lines as one import for each source.</summary>
    public static async Task ImportAsync(SalesWriter writer, IEnumerable<Line> lines)
    {
        foreach (IGrouping<string, Line> feed in lines.GroupBy(line => line.Source))
        {
            int import = await writer.AddAsync(new ImportRecord { Source = feed.Key, FileName = $"{feed.Key}.csv" });
            await writer.AddAsync(feed.Select(line => ToRow(line, import)).ToArray());
        }
    }

    public async Task SaveAsync(SalesDbContext db)
    {
        foreach (Line line in Lines.DistinctBy(line => (line.Date, line.Sku)))
        {
            Products.TryAdd((line.Date, line.Sku), new() { Date = line.Date, Sku = line.Sku, Price = Math.Abs(line.ListValue) });
        }

        await using SalesWriter writer = await BeginAsync(db);
        await writer.SaveAsync(Stores.Values);
        await writer.SaveAsync(Products.Values);
        await writer.SaveAsync(Catalogue);
        await ImportAsync(writer, Lines);
        await writer.CommitAsync();
    }

    private static SaleRow ToRow(Line line, int import) => new()
    {
        BusinessDate = line.Date,
        StoreId = line.Store,
        Sku = line.Sku,
        StaffId = line.Staff,
        Timestamp = line.Timestamp,
        LocalHour = line.Hour,
        Quantity = FixedPoint.FromDecimal(line.Quantity),
        SoldFor = FixedPoint.FromDecimal(line.SoldFor),
        ListValue = FixedPoint.FromDecimal(line.ListValue),
        Cost = line.Cost is { } cost ? FixedPoint.FromDecimal(cost) : null,
        Tax = line.Tax is { } tax ? FixedPoint.FromDecimal(tax) : null,
        Name = line.Name,
        Category = line.Category,
        Attributes = line.Attributes,
        Receipt = line.Receipt,
        ImportId = import,
        Line = line.Number,
    };
}
