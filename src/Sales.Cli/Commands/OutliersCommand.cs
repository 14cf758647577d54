using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class OutliersCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly QueryInputs _inputs;
    private readonly Option<bool> _all = Inputs.Switch("--all", "Show everyone compared, not only those flagged.");
    private readonly Option<Format?> _format = Inputs.Format();

    public OutliersCommand(Terminal terminal)
        : base(
            "outliers",
            "Shows who discounts more than chance explains. A flag is a prompt to look, not proof.\n" +
            "Example: outliers sales.db --from 2020-05-01")
    {
        _terminal = terminal;
        _inputs = new(this, QueryParameter.OfOutliers);
        Add(_all);
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        OutlierQuery query = _inputs.Read(parsed).ToOutliers();
        await using SalesDbContext db = Open(parsed);
        IReadOnlyList<DiscountOutlier> compared = await query.RunAsync(db, cancellationToken);
        bool showsAll = parsed.GetValue(_all);
        _terminal.Print(compared.Where(row => showsAll || row.IsFlagged).ToSheet(query.By), parsed.GetValue(_format) ?? Format.Table);
        _terminal.Say(await query.NoticesAsync(db, cancellationToken));
        string hint = showsAll ? "" : " Give --all to see the rest.";
        _terminal.Say(Invariant($"{compared.Count(row => row.IsFlagged)} of {compared.Count} flagged.{hint}"));
    }
}
