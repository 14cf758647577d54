using Sales.Cli.Printing;
using Sales.Import;

namespace Sales.Cli.Commands;

internal sealed class CatalogueCommand : Command
{
    private const int MostKeysShown = 20;

    private readonly Terminal _terminal;
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Argument<CatalogueKind> _kind = Inputs.ChoiceArgument<CatalogueKind>("KIND", "What the file describes");
    private readonly Argument<string> _file = new("FILE") { Description = "The catalogue, with a column named SKU, Store or Staff." };
    private readonly Option<bool> _replace = Inputs.Switch("--replace", "Make the file the whole catalogue of its kind.");
    private readonly Option<bool> _dryRun = Inputs.DryRun();
    private readonly Option<DateOrder?> _dateOrder = Inputs.DateOrder();
    private readonly Option<char?> _decimalMark = Inputs.DecimalMark();
    private readonly Option<string?> _encoding = Inputs.Text("--encoding", "name", "The file's code page, such as windows-1250.");
    private readonly Option<string?> _sheet = Inputs.Text("--sheet", "name", "The worksheet. The default is the one with the key column.");

    public CatalogueCommand(Terminal terminal)
        : base(
            "catalogue",
            "Gives sales their names, categories, costs, postcodes and attributes, from a list of products, stores or staff.\n" +
            "Example: catalogue sales.db products costs.csv")
    {
        _terminal = terminal;
        Add(_database);
        Add(_kind);
        Add(_file);
        this.AddOptions(_replace, _dryRun, _dateOrder, _decimalMark, _encoding, _sheet);
        SetAction(LoadAsync);
    }

    private static string Describe(UnmatchedValue key) =>
        key.Nearest is null ? $"'{key.Value}'" : $"'{key.Value}' (the nearest is '{key.Nearest}')";

    private async Task LoadAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        string path = parsed.GetRequiredValue(_file);
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new UsageException("Give the catalogue's file.");
        }

        var options = new CatalogueOptions
        {
            Replace = parsed.GetValue(_replace),
            DryRun = parsed.GetValue(_dryRun),
            DateOrder = parsed.GetValue(_dateOrder),
            DecimalMark = parsed.GetValue(_decimalMark),
            Encoding = parsed.GetValue(_encoding),
            Sheet = parsed.GetValue(_sheet),
        };
        CatalogueReport report = await Databases.WriteAsync(
            parsed.GetRequiredValue(_database),
            options.DryRun,
            db => new CatalogueImporter(db).ImportAsync(parsed.GetValue(_kind), path, options, cancellationToken));
        Print(report, options.DryRun);
        Warn(report);
    }

    private void Print(CatalogueReport report, bool isDryRun)
    {
        string removed = report.Removed == 0 ? "" : Invariant($", {report.Removed:N0} removed");
        string changes = report.IsUnchanged ? "nothing new" : Invariant($"{report.Added:N0} added, {report.Changed:N0} changed{removed}");
        _terminal.WriteLine(Invariant($"Read {report.Read:N0} row{(report.Read == 1 ? "" : "s")} of {report.FileName}: {changes}."));
        if (report.Attributes.Count > 0)
        {
            _terminal.WriteLine($"Attributes: {string.Join(", ", report.Attributes)}");
        }

        if (isDryRun)
        {
            _terminal.WriteLine("This was a dry run: nothing was stored.");
        }

        _terminal.Text.Flush();
    }

    private void Warn(CatalogueReport report)
    {
        foreach (string warning in report.Warnings)
        {
            _terminal.Say(warning);
        }

        if (report.UnmatchedKeys.Count == 0)
        {
            return;
        }

        // A key with a near match is the likeliest slip.
        IEnumerable<string> shown = report.UnmatchedKeys.OrderBy(key => key.Nearest is null).Take(MostKeysShown).Select(Describe);
        int more = report.UnmatchedKeys.Count - MostKeysShown;
        string keys = string.Join(", ", shown) + (more > 0 ? Invariant($" and {more:N0} more") : "");
        _terminal.Say(Terminal.Inert($"These keys match nothing yet, and are kept for later sales: {keys}."));
    }
}
