using Sales.Cli.Printing;

namespace Sales.Cli.Commands;

internal sealed class UndoCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<int> _import = new("IMPORT") { Description = "The import's id, as the imports command lists it." };
    private readonly Option<bool> _dryRun = Inputs.Switch("--dry-run", "Show the effect on the takings, but change nothing.");
    private readonly Option<ReportFormat?> _format = Inputs.ReportFormat();

    public UndoCommand(Terminal terminal)
        : base("undo", "Takes away what an import added, and brings back what it replaced.\nExample: undo sales.db 7 --dry-run")
    {
        _terminal = terminal;
        Add(_import);
        Add(_dryRun);
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var options = new UndoOptions { DryRun = parsed.GetValue(_dryRun) };
        await using SalesDbContext db = Open(parsed);
        UndoReport report = await db.UndoAsync(parsed.GetRequiredValue(_import), options, cancellationToken);
        if (parsed.GetValue(_format) == ReportFormat.Json)
        {
            _terminal.PrintJson(report);
        }
        else
        {
            Print(report, options.DryRun);
        }

        await _terminal.Text.FlushAsync(cancellationToken);
        foreach (string warning in report.Warnings)
        {
            _terminal.Say($"Warning: {warning}");
        }
    }

    private void Print(UndoReport report, bool isDryRun)
    {
        string import = Invariant($"import {report.ImportId} ({report.FileName})");
        _terminal.WriteLine(isDryRun ? $"Dry run: nothing changed. This is what undoing {import} would do." : $"Undid {import}.");
        _terminal.WriteLine($"Taken away: {report.Removed}");
        _terminal.WriteLine($"Brought back: {report.Restored}");
        if (report.Kept.Count > 0)
        {
            _terminal.WriteLine($"Kept, as another import has them too: {report.Kept}");
        }

        _terminal.WriteLine(Invariant($"Change in takings: {report.RevenueChange:+0.00##;-0.00##;0.00}"));
    }
}
