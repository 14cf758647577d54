using System.Data.Common;

namespace Sales.Cli.Commands;

/// <summary>A command that opens a database which must exist, and puts the database's own faults into plain words.</summary>
internal abstract class ReadingCommand : Command
{
    private readonly Argument<string> _database = Inputs.Database();

    protected ReadingCommand(string name, string description)
        : base(name, description)
    {
        Add(_database);
        SetAction(ReadAsync);
    }

    /// <summary>Whether the command ran well but found something wrong, which makes it exit with 1.</summary>
    protected bool HasFoundFault { get; set; }

    protected string Location(ParseResult parsed) => parsed.GetRequiredValue(_database);

    protected SalesDbContext Open(ParseResult parsed) => Databases.Open(Location(parsed), create: false);

    protected abstract Task RunAsync(ParseResult parsed, CancellationToken cancellationToken);

    private async Task<int> ReadAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        try
        {
            await RunAsync(parsed, cancellationToken);
            return HasFoundFault ? 1 : 0;
        }
        catch (DbException fault)
        {
            await using SalesDbContext db = Databases.Describe(Location(parsed), create: false);
            throw db.Explain(fault);
        }
    }
}
