using Sales.Cli.Printing;
using Sales.Data.Output;
using Sales.Import;

namespace Sales.Cli.Commands;

internal sealed class ReconcileCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _file = new("FILE") { Description = "The till's own report of daily totals." };
    private readonly Option<string?> _amount = Inputs.Text("--amount", "column", "The report's column of net sales.");
    private readonly Option<string?> _dateColumn = Inputs.Text("--date-column", "column", "Its column of dates, if it is not found.");
    private readonly Option<string?> _storeColumn = Inputs.Text("--store-column", "column", "Its column of stores, if it is not found.");
    private readonly Option<string?> _store = Inputs.Text("--store", "name", "Compare only this store.");
    private readonly Option<string?> _source = Inputs.Text("--source", "name", "Compare only this feed.");
    private readonly Option<DateOnly?> _from = Inputs.Date("--from", "The first business date. The default is the report's.");
    private readonly Option<DateOnly?> _to = Inputs.Date("--to", "The last business date. The default is the report's.");
    private readonly Option<DateOrder?> _dateOrder = Inputs.DateOrder();
    private readonly Option<char?> _decimalMark = Inputs.DecimalMark();
    private readonly Option<string?> _sheet = Inputs.Text("--sheet", "name", "The worksheet.");
    private readonly Option<string?> _encoding = Inputs.Text("--encoding", "name", "The code page, where it cannot be told.");
    private readonly Option<bool> _all = Inputs.Switch("--all", "List the days that agree too, as JSON always does.");
    private readonly Option<Format?> _format = Inputs.Format();

    public ReconcileCommand(Terminal terminal)
        : base(
            "reconcile",
            "Sets a till's daily totals beside the stored revenue, and exits with 1 if any day differs.\n" +
            "Example: reconcile sales.db summary.csv --amount \"Net sales\"")
    {
        _terminal = terminal;
        _amount.Required = true;
        Add(_file);
        this.AddOptions(_amount, _dateColumn, _storeColumn, _store, _source, _from, _to);
        this.AddOptions(_dateOrder, _decimalMark, _sheet, _encoding, _all, _format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        string file = parsed.GetRequiredValue(_file);
        if (string.IsNullOrWhiteSpace(file))
        {
            throw new UsageException("Give the database, and then the till's report.");
        }

        await using SalesDbContext db = Open(parsed);
        Reconciliation result = await db.ReconcileAsync(file, OptionsOf(parsed), cancellationToken);
        HasFoundFault = !result.Agrees;
        foreach (string warning in result.Warnings)
        {
            _terminal.Say(warning);
        }

        Print(result, parsed.GetValue(_format) ?? Format.Table, parsed.GetValue(_all));
    }

    private static Sheet SheetOf(ReconciledDay[] days, bool isByStore)
    {
        SheetColumn[] keys = isByStore ? [new("day"), new("store")] : [new("day")];
        SheetColumn[] amounts = [new("till", MeasureKind.Money), new("stored", MeasureKind.Money), new("difference", MeasureKind.Money)];
        return new([.. keys, .. amounts, new("explanation")], days.Select(RowOf));

        object?[] RowOf(ReconciledDay day)
        {
            object?[] key = [Invariant($"{day.Date:O}"), day.Store];
            return [.. key.Take(keys.Length), day.Till, day.Stored, day.Difference, day.Explanation];
        }
    }

    private static string Verdict(Reconciliation result)
    {
        int differing = result.Days.Count(day => day.Difference != 0);
        string dates = Invariant($"from {result.Days[0].Date:O} to {result.Days[^1].Date:O}");
        if (differing == 0)
        {
            return Invariant($"Every day agrees {dates}, {result.Days.Count:N0} in all. Both total {Money(result.Till)}.");
        }

        return Invariant($"Days that differ {dates}: {differing:N0} of {result.Days.Count:N0}. ") +
            $"The till has {Money(result.Till)} and the database {Money(result.Stored)}.";

        static string Money(decimal amount) => Tables.Show(amount, MeasureKind.Money, new(IsUnrounded: true));
    }

    private ReconcileOptions OptionsOf(ParseResult parsed) => new(parsed.GetRequiredValue(_amount)!)
    {
        DateColumn = parsed.GetValue(_dateColumn),
        StoreColumn = parsed.GetValue(_storeColumn),
        Store = parsed.GetValue(_store),
        Source = parsed.GetValue(_source),
        From = parsed.GetValue(_from),
        To = parsed.GetValue(_to),
        DateOrder = parsed.GetValue(_dateOrder),
        DecimalMark = parsed.GetValue(_decimalMark),
        Sheet = parsed.GetValue(_sheet),
        Encoding = parsed.GetValue(_encoding),
    };

    private void Print(Reconciliation result, Format format, bool listsAll)
    {
        if (format == Format.Json)
        {
            _terminal.PrintJson(result);
            return;
        }

        ReconciledDay[] listed = [.. result.Days.Where(day => listsAll || day.Difference != 0)];
        if (listed.Length > 0 || format == Format.Csv)
        {
            _terminal.Print(SheetOf(listed, isByStore: result.Days[0].Store is not null), format, new(IsUnrounded: true));
        }

        if (format == Format.Table)
        {
            _terminal.WriteLine(Verdict(result));
        }
    }
}
