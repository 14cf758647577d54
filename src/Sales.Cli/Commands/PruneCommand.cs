using Sales.Cli.Printing;

namespace Sales.Cli.Commands;

internal sealed class PruneCommand : ReadingCommand
{
    private const int MostDays = 36_500;

    private readonly Terminal _terminal;
    private readonly Option<long?> _keepDays = Inputs.Count("--keep-days", "Keep what imports of the last so many days replaced.");

    public PruneCommand(Terminal terminal)
        : base("prune", "Frees the room of replaced sales, which are kept for undo.\nExample: prune sales.db --keep-days 30")
    {
        _terminal = terminal;
        Add(_keepDays);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        DateTimeOffset? before = parsed.GetValue(_keepDays) is { } days ? DateTimeOffset.UtcNow.AddDays(-Math.Min(days, MostDays)) : null;
        await using SalesDbContext db = Open(parsed);
        long deleted = await db.PruneAsync(before, cancellationToken);
        _terminal.WriteLine(Invariant($"Deleted {deleted:N0} replaced {(deleted == 1 ? "sale" : "sales")}. No figure has changed."));
    }
}
