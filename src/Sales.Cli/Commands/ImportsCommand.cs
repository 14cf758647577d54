using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class ImportsCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly Option<Format?> _format = Inputs.Format();

    public ImportsCommand(Terminal terminal)
        : base("imports", "Lists the files of sales that have been imported.")
    {
        _terminal = terminal;
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        await using SalesDbContext db = Open(parsed);
        _terminal.Print(db.Imports.AsNoTracking().OrderBy(import => import.Id).ToSheet(), parsed.GetValue(_format) ?? Format.Table);
    }
}
