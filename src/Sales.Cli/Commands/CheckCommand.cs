using Sales.Cli.Printing;

namespace Sales.Cli.Commands;

internal sealed class CheckCommand : ReadingCommand
{
    private const int MostListed = 10;

    private readonly Terminal _terminal;
    private readonly QueryInputs _dates;
    private readonly Option<bool> _rebuild = Inputs.Switch("--rebuild-summaries", "First rebuild every summary from the sales.");
    private readonly Option<ReportFormat?> _format = Inputs.ReportFormat();

    public CheckCommand(Terminal terminal)
        : base("check", "Finds what is missing or in doubt, and exits with 1 if anything is.\nExample: check sales.db --period last-7-days")
    {
        _terminal = terminal;
        _dates = new(this, QueryParameter.Dates);
        Add(_rebuild);
        Add(_format);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        SalesFilter dates = _dates.Read(parsed).ToSaleList().Filter;
        var options = new CheckOptions { From = dates.From, To = dates.To, RebuildSummaries = parsed.GetValue(_rebuild) };
        await using SalesDbContext db = Open(parsed);
        CheckReport report = await db.CheckAsync(options, cancellationToken);
        HasFoundFault = report.Findings.Count > 0;
        if (parsed.GetValue(_format) == ReportFormat.Json)
        {
            _terminal.PrintJson(report);
        }
        else
        {
            Print(report);
        }
    }

    private static string Verdict(CheckReport report)
    {
        string dates = report is { From: { } from, To: { } to } ? Invariant($" from {from:O} to {to:O}") : "";
        return report.Findings.Count switch
        {
            0 => $"Nothing is missing or in doubt{dates}.",
            1 => $"1 finding{dates}.",
            int count => Invariant($"{count:N0} findings{dates}."),
        };
    }

    private void Print(CheckReport report)
    {
        foreach (Finding finding in report.Findings)
        {
            _terminal.WriteLine(finding.Message);
            _terminal.WriteLine($"  {finding.Remedy.ToCommandLine()}");
        }

        _terminal.WriteLine(Verdict(report));
        if (report.Closures.Count > MostListed)
        {
            _terminal.WriteLine(Invariant($"The latest {MostListed} of {report.Closures.Count:N0} closures, which --format json lists:"));
        }

        foreach (Closure closure in report.Closures.TakeLast(MostListed))
        {
            _terminal.WriteLine(closure.Message);
        }

        var unwatched = report.UnwatchedStores;
        if (unwatched.Count > 0)
        {
            string stores = unwatched.Count > MostListed ? Invariant($"{unwatched.Count:N0} stores") : string.Join(", ", unwatched);
            _terminal.WriteLine($"Too new or too irregular for a silent day to be noticed: {stores}.");
        }
    }
}
