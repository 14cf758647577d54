using Sales.Cli.Printing;
using Sales.Import;

namespace Sales.Cli.Commands;

internal sealed class LoadCommand : Command
{
    private const string MappingHelp = "How to read the files: a YAML file, or etsy, lightspeed, loyverse, shopify, square or toast.";

    private readonly Terminal _terminal;
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Argument<string[]> _files = new("FILE") { Description = "The exports: CSV, JSON, xlsx or xls, plain or in gzip." };
    private readonly Option<string?> _mapping = Inputs.Text("--mapping", "file|name", MappingHelp);
    private readonly Option<string?> _suggest = Inputs.Text("--suggest", "file", "Print the mapping that a file proves, and load nothing.");
    private readonly Option<long?> _choose = Inputs.Count("--choose", "Which reading to take, by its number, where a file allows several.");
    private readonly Option<DateOnly?> _date = Inputs.Date("--date", "The business date of every line, where no column gives one.");
    private readonly Option<bool> _append = Inputs.Switch("--append", "Add to stored sales that differ from these.");
    private readonly Option<long?> _mends = Inputs.Count("--mends", "The id of the import whose rejected lines these files mend.");
    private readonly Option<bool> _keepBoth = Inputs.Switch("--keep-both", "Insist that lines which look like stored sales are others.");
    private readonly Option<bool> _allowEmpty = Inputs.Switch("--allow-empty", "Let a replace empty days that the files might be missing.");
    private readonly Option<string?> _source = Inputs.Text("--source", "name", "The feed's name, in place of the mapping's.");
    private readonly Option<string?> _store =
        Inputs.Text("--store", "name", "The store where no column gives one, in place of the mapping's.");
    private readonly Option<string?> _currency = Inputs.Text("--currency", "code", "The currency, in place of the mapping's.");
    private readonly Option<string?> _sheet = Inputs.Text("--sheet", "name", "The worksheet, in place of the mapping's.");
    private readonly TillInputs _till = new();
    private readonly ImportInputs _inputs = new();

    public LoadCommand(Terminal terminal)
        : base("load", "Loads any till's exports with a mapping or without, all or nothing.\nExample: load sales.db march.csv")
    {
        _terminal = terminal;
        _database.Arity = ArgumentArity.ZeroOrOne;
        Add(_database);
        Add(_files);
        this.AddOptions(_mapping, _suggest, _choose, _date, _append, _mends, _keepBoth, _allowEmpty);
        this.AddOptions([.. _inputs.All, _source, _store, _currency, _sheet, .. _till.All]);
        SetAction((parsed, cancellationToken) =>
            parsed.GetValue(_suggest) is { } file
                ? SuggestAsync(file, InferenceOf(parsed), cancellationToken)
                : LoadAsync(parsed, cancellationToken));
    }

    private async Task SuggestAsync(string file, InferenceOptions inference, CancellationToken cancellationToken)
    {
        string mapping = await FileReading.SuggestAsync(file, inference, cancellationToken);
        foreach (string line in mapping.TrimEnd().Split('\n'))
        {
            _terminal.WriteLine(line);
        }
    }

    private async Task LoadAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        LoadOptions options = _inputs.Read(parsed) with
        {
            Date = parsed.GetValue(_date),
            Append = parsed.GetValue(_append),
            KeepBoth = parsed.GetValue(_keepBoth),
            AllowEmpty = parsed.GetValue(_allowEmpty),
            Mends = parsed.GetValue(_mends) is { } import ? int.CreateSaturating(import) : null,
        };
        string[] paths = parsed.GetValue(_files) ?? [];
        if (parsed.GetValue(_database) is not { } database || paths.Length == 0 || paths.Any(string.IsNullOrWhiteSpace))
        {
            throw new UsageException("Give the database, and then at least one file.");
        }

        if (options is { Replace: true, Append: true })
        {
            throw new UsageException("Give --replace or --append, not both.");
        }

        Mapping? mapping = parsed.GetValue(_mapping) is { } name ? WithOptions(parsed, Mapping.Load(name)) : null;
        if (mapping is not null && parsed.GetValue(_choose) is not null)
        {
            throw new UsageException("Give --mapping or --choose, not both.");
        }

        FeedFile[] files = [.. paths.Select(FeedFile.FromPath)];
        Task<ImportReport> ImportAsync(SalesDbContext db, IProgress<ImportProgress>? progress) => mapping is null
            ? new InferringImporter(db).ImportAsync(files, options, InferenceOf(parsed), progress, cancellationToken)
            : new MappedImporter(db).ImportAsync(mapping, files, options, progress, cancellationToken);

        ImportReport report = await _terminal.WithProgressAsync(
            progress => Databases.WriteAsync(database, options.DryRun, db => ImportAsync(db, progress)));
        if (report.Reading is { } reading)
        {
            _terminal.Print(reading);
        }

        _terminal.Print(report, options.DryRun, withBreakdown: true);
    }

    private InferenceOptions InferenceOf(ParseResult parsed)
    {
        // Laid over a blank mapping, the options give just what the user has said.
        Mapping given = WithOptions(parsed, new() { Source = "", Columns = new() });
        return new()
        {
            Choose = parsed.GetValue(_choose) is { } number ? int.CreateSaturating(number) : null,
            Source = parsed.GetValue(_source),
            Store = given.Store,
            Currency = given.Currency,
            Sheet = given.Sheet,
            Encoding = given.Encoding,
            DayStarts = given.DayStarts,
            PricesIncludeTax = given.PricesIncludeTax,
        };
    }

    private Mapping WithOptions(ParseResult parsed, Mapping mapping) => _till.Apply(parsed, mapping) with
    {
        Source = parsed.GetValue(_source) ?? mapping.Source,
        Store = parsed.GetValue(_store) ?? mapping.Store,
        Currency = parsed.GetValue(_currency)?.ToUpperInvariant() ?? mapping.Currency,
        Sheet = parsed.GetValue(_sheet) ?? mapping.Sheet,
    };
}
