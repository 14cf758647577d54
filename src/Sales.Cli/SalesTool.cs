using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Data.Common;
using Sales.Cli.Commands;
using Sales.Cli.Printing;

namespace Sales.Cli;

/// <summary>The entry points of the two tools. Each returns 0 for success, 1 for a refusal or failure, and 2 for wrong usage.</summary>
public static class SalesTool
{
    private const int Failure = 1;
    private const int WrongUsage = 2;

    /// <summary>Runs <c>sales</c>.</summary>
    public static Task<int> RunAsync(string[] args)
    {
        WarmUp.Begin();
        return RunAsync(args, Terminal.OfProcess());
    }

    /// <summary>Runs <c>import-sales</c>.</summary>
    public static Task<int> RunImportAsync(string[] args)
    {
        WarmUp.Begin();
        var terminal = Terminal.OfProcess();
        return RunAsync(AsRoot(new ImportCommand(terminal, "import-sales")), args, terminal);
    }

    internal static Task<int> RunAsync(string[] args, Terminal terminal) => RunAsync(Commands(terminal), args, terminal);

    internal static Command Commands(Terminal terminal) => AsRoot(new("sales", "Imports sales feeds and answers questions about them.")
    {
        new ImportCommand(terminal),
        new LoadCommand(terminal),
        new PullCommand(terminal),
        new CatalogueCommand(terminal),
        new QueryCommand(terminal),
        new ReportCommand(terminal),
        new OutliersCommand(terminal),
        new ImportsCommand(terminal),
        new RejectsCommand(terminal),
        new UndoCommand(terminal),
        new PruneCommand(terminal),
        new CheckCommand(terminal),
        new ReconcileCommand(terminal),
        new InfoCommand(terminal),
        new MigrateCommand(terminal),
        new CopyCommand(terminal),
        new ServeCommand(terminal),
    });

    // RootCommand would take its name from the assembly, not the tool.
    private static Command AsRoot(Command command)
    {
        command.Add(new HelpOption());
        command.Add(new VersionOption());
        return command;
    }

    private static async Task<int> RunAsync(Command root, string[] args, Terminal terminal)
    {
        // Without response files, a value may start with @.
        ParseResult parsed = root.Parse(
            args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        try
        {
            string[] mistakes = MistakesIn(parsed);
            if (mistakes.Length > 0)
            {
                throw new UsageException(string.Join('\n', mistakes));
            }

            int status = await parsed.InvokeAsync(new()
            {
                Output = terminal.Text,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            });
            await terminal.Text.FlushAsync();
            return args is [] ? WrongUsage : status;
        }
        catch (Exception fault) when (Explain(fault, parsed) is var (message, status))
        {
            terminal.Say(Databases.WithoutPasswords(message));
            return status;
        }
    }

    private static string[] MistakesIn(ParseResult parsed)
    {
        // An option that is not known would otherwise be taken for the path of a database or a file.
        Token? stray = parsed.Tokens.FirstOrDefault(LooksLikeOption);
        bool hasDoubleDash = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        if (stray is not null && !hasDoubleDash)
        {
            return [$"There is no option {stray.Value.Split('=')[0]}."];
        }

        return [.. parsed.Errors.Select(error => error.Message)];
    }

    private static bool LooksLikeOption(Token token) =>
        token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal);

    private static (string Message, int Status)? Explain(Exception fault, ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $"See: {string.Join(' ', command.Parents.Append(command).Select(symbol => symbol.Name))} --help";
        return fault switch
        {
            UsageException => ($"{fault.Message}\n{help}", WrongUsage),
            QueryParameterException option => ($"--{option.Parameter}: {option.Message}\n{help}", WrongUsage),
            SalesException refusal => (refusal.Phrase.ToCommandLine(), Failure),
            OperationCanceledException => ("Cancelled. What was not finished has been undone.", Failure),
            DbException or IOException or UnauthorizedAccessException => (fault.Message, Failure),
            _ => null,
        };
    }
}
