using Sales.Data.Providers;
using Sales.Data.Writing;

namespace Sales.Tests.Postgres;

/// <summary>Writes made-up days straight through the writer, and reads a database back for comparison.</summary>
internal static class Shop
{
    public const int SalesPerDay = 24;

    public static readonly DateOnly Monday = new(2024, 3, 4);
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly string[] Skus = ["00420", "85123A", "café'\"\\"];

    public static SalesQuery Revenue { get; } = SalesQuery.Of(Measure.Revenue);

    public static async Task ImportAsync(SalesDbContext db, DateOnly date)
    {
        await using SalesWriter writer = await SalesWriter.BeginAsync(db, date, Patience);
        await WriteAsync(db, writer, date);
        await writer.CommitAsync();
    }

    /// <summary>Writes 24 sales of 2.50, spread over six stores, and one rejected line.</summary>
    public static async Task WriteAsync(SalesDbContext db, SalesWriter writer, DateOnly date)
    {
        if (!await db.Stores.AnyAsync())
        {
            await writer.LockSharedTablesAsync();
            await writer.SaveAsync(Enumerable.Range(1, 6).Select(id => new Store { Id = id, Name = $"Store {id}", Postcode = "CB1 2AD" }));
        }

        await writer.SaveAsync(Skus.Select(sku => new Product { Date = date, Sku = sku, Price = 3, Name = "Tea", Cost = 1.0001m }));
        int import = await writer.AddAsync(new ImportRecord
        {
            Source = "tills",
            FileName = "day.csv",
            ImportedAt = new(2024, 4, 1, 9, 30, 0, DateTimeKind.Utc),
            FirstDate = date,
            LastDate = date,
            Currency = "GBP",
            Read = SalesPerDay + 1,
            Stored = SalesPerDay,
            Rejected = 1,
        });
        await writer.AddAsync([new RejectedLine { ImportId = import, Line = 26, BusinessDate = date, Reason = "No SKU.", Text = ",1" }]);
        await writer.AddAsync(Enumerable.Range(0, SalesPerDay).Select(line => Sale(date, line) with { ImportId = import }).ToArray());
    }

    public static SaleRow Sale(DateOnly date, int line) => new()
    {
        BusinessDate = date,
        StoreId = (line % 6) + 1,
        Sku = Skus[line / 6 % Skus.Length],
        StaffId = line % 5 == 0 ? "" : $"S{line % 5}",
        Timestamp = date.ToDateTime(new(9, line), DateTimeKind.Utc),
        LocalHour = line % 4 == 0 ? null : 9,
        Quantity = FixedPoint.One,
        SoldFor = 25_000,
        ListValue = 30_000,
        Cost = line % 2 == 0 ? 10_001 : null,
        Receipt = line % 3 == 0 ? null : $"R{line / 12}",
        ExternalId = line % 7 == 0 ? null : $"E{line}",
        Line = line + 2,
    };

    /// <summary>Every row of every table as text, in order.</summary>
    /// <param name="db">The database.</param>
    /// <param name="leftOut">The tables, and columns such as <c>Sales.Id</c>, to leave out.</param>
    public static List<string> Dump(SalesDbContext db, params string[] leftOut) =>
    [
        .. Rows("Stores", db.Stores, leftOut),
        .. Rows("Products", db.Products, leftOut),
        .. Rows("Imports", db.Imports, leftOut),
        .. Rows("RejectedLines", db.RejectedLines, leftOut),
        .. Rows("Sales", db.Sales, leftOut),
        .. Rows("StaleDays", db.StaleDays, leftOut),
        .. SummaryTable.All.SelectMany(table => Rows(table.Name, db.Summaries(table), leftOut)),
    ];

    private static IEnumerable<string> Rows<T>(string table, IQueryable<T> rows, string[] leftOut)
        where T : class
    {
        var columns = typeof(T).GetProperties().Where(column => column.PropertyType.IsValueType || column.PropertyType == typeof(string))
            .Where(column => !leftOut.Contains($"{table}.{column.Name}")).ToList();
        return (leftOut.Contains(table) ? [] : rows.AsNoTracking().ToList())
            .Select(row => $"{table}: {string.Join(", ", columns.Select(column => $"{column.Name}={Text(column.GetValue(row))}"))}")
            .Order(StringComparer.Ordinal);
    }

    private static object Text(object? value) => value switch
    {
        null => "NULL",
        decimal amount => FixedPoint.FromDecimal(amount),
        DateTime time => time.ToString("O"),
        _ => value,
    };
}
