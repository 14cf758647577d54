using Sales.Cli.Printing;
using Sales.Data.Output;

namespace Sales.Cli.Commands;

internal sealed class RejectsCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly Option<long?> _import = Inputs.Count("--import", "Only this import's, by its id in the imports command.");
    private readonly Option<bool> _all = Inputs.Switch("--all", "Include imports that have since been replaced.");
    private readonly Option<bool> _original =
        Inputs.Switch("--original", "Print the lines as their file had them, under its header, ready to mend.");
    private readonly Option<Format?> _format = Inputs.Format();

    public RejectsCommand(Terminal terminal)
        : base("rejects", "Lists the rejected lines and what is wrong.\nExample: rejects sales.db --import 3 --original > mend.csv")
    {
        _terminal = terminal;
        Add(_import);
        Add(_all);
        Add(_original);
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        long? id = parsed.GetValue(_import);
        bool all = parsed.GetValue(_all);
        if (parsed.GetValue(_original) && parsed.GetValue(_format) is not null)
        {
            throw new UsageException("--original prints the file's own format. Leave out --format.");
        }

        await using SalesDbContext db = Open(parsed);
        if (id is not null && !await db.Imports.AnyAsync(import => import.Id == id, cancellationToken))
        {
            throw new SalesException(Invariant($"There is no import {id}. The imports command lists them."));
        }

        IQueryable<RejectedLine> lines = db.RejectedLines.AsNoTracking()
            .Where(line => id == null ? all || !line.Import.IsReplaced : line.ImportId == id)
            .OrderBy(line => line.ImportId).ThenBy(line => line.Id);
        if (parsed.GetValue(_original))
        {
            await PrintOriginalAsync(lines, cancellationToken);
        }
        else
        {
            _terminal.Print(lines.Include(line => line.Import).ToSheet(), parsed.GetValue(_format) ?? Format.Table);
        }
    }

    // JSON records come out one after another, which is JSON Lines.
    private async Task PrintOriginalAsync(IQueryable<RejectedLine> lines, CancellationToken cancellationToken)
    {
        var kinds = await lines.Select(line => new { line.Import.Source, line.Import.Header }).Distinct().ToListAsync(cancellationToken);
        if (kinds.Count > 1)
        {
            throw new UsageException("The rejected lines are of more than one kind of file. Choose one with --import.");
        }

        IEnumerable<string> header = kinds.Select(kind => kind.Header).OfType<string>();
        foreach (string text in header.Concat(lines.Select(line => line.Text)))
        {
            await _terminal.Text.WriteLineAsync(_terminal.IsScreen ? Terminal.Inert(text) : text);
        }
    }
}
