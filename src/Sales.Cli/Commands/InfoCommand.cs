using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class InfoCommand : ReadingCommand
{
    private const int MostStores = 10;

    private static readonly SheetColumn[] SourceColumns =
        [new("source"), new("imports", MeasureKind.Number), new("first"), new("last"), new("last imported (UTC)")];

    private static readonly SheetColumn[] StoreColumns =
        [new("store"), new("first"), new("last"), new("sales", MeasureKind.Number), new("revenue", MeasureKind.Money)];

    private readonly Terminal _terminal;
    private readonly Option<ReportFormat?> _format = Inputs.ReportFormat();

    public InfoCommand(Terminal terminal)
        : base("info", "Shows what a database holds: its dates, sources, stores, sales, currency, attributes, format and size.")
    {
        _terminal = terminal;
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        await using SalesDbContext db = Open(parsed);
        DatabaseInfo info = await db.InfoAsync(cancellationToken);
        if (parsed.GetValue(_format) == ReportFormat.Json)
        {
            _terminal.PrintJson(info);
            return;
        }

        PrintTotals(info);
        PrintSources(info);
        PrintStores(info);
    }

    private static string? Iso(DateOnly? date) => date is null ? null : Invariant($"{date:O}");

    private static string Size(long bytes) => bytes switch
    {
        < 1_000_000 => Invariant($"{bytes / 1e3:0} kB"),
        < 1_000_000_000 => Invariant($"{bytes / 1e6:0.0} MB"),
        _ => Invariant($"{bytes / 1e9:0.0} GB"),
    };

    private static object?[] RowOf(SourceInfo source) =>
    [
        source.Name,
        (decimal)source.Imports,
        Iso(source.FirstDate),
        Iso(source.LastDate),
        Invariant($"{source.LastImportedAt:yyyy-MM-dd HH:mm}"),
    ];

    private static object?[] RowOf(StoreInfo store) =>
        [store.Name, Iso(store.FirstDate), Iso(store.LastDate), (decimal)store.Sales, store.Revenue];

    private void PrintTotals(DatabaseInfo info)
    {
        Line("Dates", info.Days == 0 ? "none" : Invariant($"{info.FirstDate:O} to {info.LastDate:O}, {info.Days:N0} with sales"));
        Line("Sales", Invariant($"{info.Sales:N0}"));
        Line("Revenue", Tables.Show(info.Revenue, MeasureKind.Money, new(IsUnrounded: true)));
        Line("Currency", info.Currency ?? "not known");
        Line("Stores", Invariant($"{info.Stores.Count:N0}"));
        Line("Attributes", info.Attributes.Count == 0 ? "none" : string.Join(", ", info.Attributes));
        Line("Rejected", Invariant($"{info.RejectedLines:N0} not mended"));
        Line("Displaced", Invariant($"{info.DisplacedSales:N0} kept for undo"));
        Line("Format", Invariant($"{info.Format}"));
        Line("Size", Size(info.Bytes));

        void Line(string name, string value) => _terminal.WriteLine($"{name,-12}{value}");
    }

    private void PrintSources(DatabaseInfo info)
    {
        if (info.Sources.Count > 0)
        {
            _terminal.WriteLine();
            _terminal.Print(new Sheet(SourceColumns, info.Sources.Select(RowOf)));
        }
    }

    private void PrintStores(DatabaseInfo info)
    {
        if (info.Stores.Count > 0)
        {
            IEnumerable<StoreInfo> largest = info.Stores.OrderByDescending(store => store.Revenue).Take(MostStores);
            _terminal.WriteLine();
            _terminal.Print(new Sheet(StoreColumns, largest.Select(RowOf)), style: new(IsUnrounded: true));
        }

        if (info.Stores.Count > MostStores)
        {
            _terminal.WriteLine(Invariant($"...and {info.Stores.Count - MostStores:N0} more, which --format json lists."));
        }
    }
}
