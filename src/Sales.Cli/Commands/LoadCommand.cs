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
    private readonly Option<string?> _suggest = Inputs.Text("--suggest", "file", "Print a first mapping for a file, and load nothing.");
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
        : base("load", "Loads any till's exports through a mapping, all or nothing.\nExample: load sales.db march.csv --mapping square")
    {
        _terminal = terminal;
        _database.Arity = ArgumentArity.ZeroOrOne;
        Add(_database);
        Add(_files);
        Option[] options = [_mapping, _suggest, _date, _append, _mends, _keepBoth, _allowEmpty, .. _inputs.All, _source, _store, _currency, _sheet];
        foreach (Option option in options.Concat(_till.All))
        {
            Add(option);
        }

        SetAction((parsed, cancellationToken) =>
            parsed.GetValue(_suggest) is { } file
                ? SuggestAsync(file, parsed.GetValue(_sheet), cancellationToken)
                : LoadAsync(parsed, cancellationToken));
    }

    private async Task SuggestAsync(string file, string? sheet, CancellationToken cancellationToken)
    {
        foreach (string line in (await Mapping.SuggestAsync(file, sheet, cancellationToken)).TrimEnd().Split('\n'))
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
        if (parsed.GetValue(_database) is not { } database
            || parsed.GetValue(_files) is not [_, ..] paths
            || paths.Any(string.IsNullOrWhiteSpace))
        {
            throw new UsageException("Give the database, and then at least one file.");
        }

        if (options is { Replace: true, Append: true })
        {
            throw new UsageException("Give --replace or --append, not both.");
        }

        Mapping mapping = MappingOf(parsed);
        FeedFile[] files = [.. paths.Select(FeedFile.FromPath)];
        ImportReport report = await _terminal.WithProgressAsync(progress => Databases.WriteAsync(
            database, options.DryRun, db => new MappedImporter(db).ImportAsync(mapping, files, options, progress, cancellationToken)));
        _terminal.Print(report, options.DryRun, withBreakdown: true);
    }

    private Mapping MappingOf(ParseResult parsed)
    {
        var mapping = Mapping.Load(
            parsed.GetValue(_mapping) ?? throw new UsageException("Give --mapping. To get a first one, run: sales load --suggest FILE"));
        return _till.Apply(parsed, mapping) with
        {
            Source = parsed.GetValue(_source) ?? mapping.Source,
            Store = parsed.GetValue(_store) ?? mapping.Store,
            Currency = parsed.GetValue(_currency)?.ToUpperInvariant() ?? mapping.Currency,
            Sheet = parsed.GetValue(_sheet) ?? mapping.Sheet,
        };
    }
}
