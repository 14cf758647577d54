using Sales.Cli.Printing;

namespace Sales.Cli.Commands;

internal sealed class MigrateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _database = Inputs.Database();
    private readonly Option<bool> _distribute = Inputs.Switch("--distribute", "Also spread the tables over a Citus cluster's workers.");

    public MigrateCommand(Terminal terminal)
        : base("migrate", "Creates a database or brings one up to date, the Python tool's included, and rebuilds any stale summaries.")
    {
        _terminal = terminal;
        Add(_database);
        Add(_distribute);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        await using SalesDbContext db = Databases.Describe(parsed.GetRequiredValue(_database), create: true);
        if (parsed.GetValue(_distribute))
        {
            // This migrates too, but only once it has found Citus.
            bool isNew = await db.DistributeAsync(cancellationToken);
            await db.RefreshSummariesAsync(cancellationToken);
            _terminal.WriteLine(isNew ? "Distributed the database." : "The database is up to date and distributed.");
            return;
        }

        MigrationResult result = await db.UpgradeAsync(cancellationToken);
        await db.RefreshSummariesAsync(cancellationToken);
        _terminal.WriteLine(Describe(result));
    }

    private static string Describe(MigrationResult result) => result switch
    {
        { BackupPath: { } backup } => $"Upgraded the Python tool's database. A copy of it as it was is at {backup}.",
        { Applied.Count: 0 } => "The database is up to date.",
        _ => $"Applied {string.Join(", ", result.Applied)}.",
    };
}
