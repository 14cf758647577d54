using Sales.Cli.Printing;
using Sales.Import;

namespace Sales.Cli.Commands;

internal sealed class ImportCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<DateOnly?> _date = Inputs.DateArgument("The business date, such as 2020-05-14.");
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Option<string?> _products =
        Inputs.Text("--products", "file|url", "The prices. The default is product_data.json.", "-p");
    private readonly Option<string?> _stores = Inputs.Text("--stores", "file|url", "The stores. The default is store_data.json.", "-s");
    private readonly Option<string?> _salesOne =
        Inputs.Text("--sales-1", "file|url", "Source one's sales. The default is sales_one_data.json.", "-s1");
    private readonly Option<string?> _salesTwo =
        Inputs.Text("--sales-2", "file|url", "Source two's sales. The default is sales_two_data.csv.", "-s2");
    private readonly Option<string?> _folder =
        Inputs.Text("--folder", "dir", "Where the files with default names are. The default is the current folder.");
    private readonly ImportInputs _inputs = new();
    private readonly UrlInputs _urls = new();

    public ImportCommand(Terminal terminal, string name = "import")
        : base(name, $"Imports a trading day's four files, all or nothing.\nExample: {name} 2020-05-14 sales.db --folder feeds")
    {
        _terminal = terminal;
        Add(_date);
        Add(_database);
        this.AddOptions([_products, _stores, _salesOne, _salesTwo, _folder, .. _inputs.All, .. _urls.All]);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        LoadOptions options = _inputs.Read(parsed);
        DateOnly date = parsed.GetValue(_date).GetValueOrDefault();
        string folder = parsed.GetValue(_folder) ?? ".";
        if (UrlInputs.IsUrl(folder))
        {
            throw new UsageException("--folder cannot be a URL. Give each file's own, with -p, -s, -s1 and -s2.");
        }

        DailyFiles usual = DailyFiles.InFolder(folder);
        string?[] places = [parsed.GetValue(_products), parsed.GetValue(_stores), parsed.GetValue(_salesOne), parsed.GetValue(_salesTwo)];
        (FeedFile?[] named, IDisposable? client) = _urls.Open(places, parsed, _terminal);
        using IDisposable? network = client;
        var files = new DailyFiles(
            named[0] ?? usual.Products, named[1] ?? usual.Stores, named[2] ?? usual.SalesOne, named[3] ?? usual.SalesTwo);
        ImportReport report = await _terminal.WithProgressAsync(progress => Databases.WriteAsync(
            parsed.GetRequiredValue(_database),
            options.DryRun,
            db => new DailyImporter(db).ImportAsync(date, files, options, progress, cancellationToken)));
        _terminal.Print(report, options.DryRun);
    }
}
