using Sales.Cli.Printing;
using Sales.Import;

namespace Sales.Cli.Commands;

internal sealed class ImportCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<DateOnly?> _date = Inputs.DateArgument("The business date, such as 2020-05-14.");
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Option<string?> _products = Inputs.Text("--products", "file", "The prices. The default is product_data.json.", "-p");
    private readonly Option<string?> _stores = Inputs.Text("--stores", "file", "The stores. The default is store_data.json.", "-s");
    private readonly Option<string?> _salesOne =
        Inputs.Text("--sales-1", "file", "Source one's sales. The default is sales_one_data.json.", "-s1");
    private readonly Option<string?> _salesTwo =
        Inputs.Text("--sales-2", "file", "Source two's sales. The default is sales_two_data.csv.", "-s2");
    private readonly Option<string?> _folder =
        Inputs.Text("--folder", "dir", "Where the files with default names are. The default is the current folder.");
    private readonly ImportInputs _inputs = new();

    public ImportCommand(Terminal terminal, string name = "import")
        : base(name, $"Imports a trading day's four files, all or nothing.\nExample: {name} 2020-05-14 sales.db --folder feeds")
    {
        _terminal = terminal;
        Add(_date);
        Add(_database);
        foreach (Option option in (Option[])[_products, _stores, _salesOne, _salesTwo, _folder, .. _inputs.All])
        {
            Add(option);
        }

        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        LoadOptions options = _inputs.Read(parsed);
        DateOnly date = parsed.GetValue(_date).GetValueOrDefault();
        var usual = DailyFiles.InFolder(parsed.GetValue(_folder) ?? ".");
        var files = new DailyFiles(
            Named(_products) ?? usual.Products,
            Named(_stores) ?? usual.Stores,
            Named(_salesOne) ?? usual.SalesOne,
            Named(_salesTwo) ?? usual.SalesTwo);
        ImportReport report = await _terminal.WithProgressAsync(progress => Databases.WriteAsync(
            parsed.GetRequiredValue(_database),
            options.DryRun,
            db => new DailyImporter(db).ImportAsync(date, files, options, progress, cancellationToken)));
        _terminal.Print(report, options.DryRun);

        FeedFile? Named(Option<string?> option) => parsed.GetValue(option) is { } path ? FeedFile.FromPath(path) : null;
    }
}
