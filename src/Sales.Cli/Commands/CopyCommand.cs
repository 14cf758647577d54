using Sales.Cli.Printing;

namespace Sales.Cli.Commands;

internal sealed class CopyCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _from = Inputs.Database("FROM");
    private readonly Argument<string> _to = Inputs.Database("TO");

    public CopyCommand(Terminal terminal)
        : base("copy", "Copies a whole database to an empty one, all or nothing.\nExample: copy sales.db postgresql://user@host/sales")
    {
        _terminal = terminal;
        Add(_from);
        Add(_to);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        await using SalesDbContext source = Databases.Open(parsed.GetRequiredValue(_from), create: false);
        await using SalesDbContext target = Databases.Open(parsed.GetRequiredValue(_to), create: true);
        CopyResult copied = await source.CopyToAsync(target, cancellationToken);
        _terminal.WriteLine("Copied. These figures, and each day's totals, are the same in both databases:");
        Print("stores", copied.Stores);
        Print("products", copied.Products);
        Print("imports", copied.Imports);
        Print("rejected lines", copied.RejectedLines);
        Print("sales", copied.Sales);
        Print("revenue", copied.Revenue);

        void Print(string name, decimal value) => _terminal.WriteLine(Invariant($"  {name,-16}{value,18}"));
    }
}
