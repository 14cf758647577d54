using Sales.Cli.Printing;
using Sales.Web;

namespace Sales.Cli.Commands;

internal sealed class ServeCommand : ReadingCommand
{
    private readonly Terminal _terminal;
    private readonly Option<string?> _urls = Inputs.Text(
        "--urls",
        "url",
        $"Where to listen (default {SalesServer.DefaultUrl}). Beyond loopback, set {SalesServer.TokenVariable} to a secret token.");

    private readonly Option<bool> _allowUploads =
        Inputs.Switch("--allow-uploads", "Let the dashboard load exports and undo imports. It creates the database if there is none.");

    public ServeCommand(Terminal terminal)
        : base("serve", "Serves the dashboard and the read-only HTTP API.\nExample: serve sales.db")
    {
        _terminal = terminal;
        Add(_urls);
        Add(_allowUploads);
    }

    // Only this method names more of Sales.Web than its constants, so no other command loads ASP.NET Core.
    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        bool allowsUploads = parsed.GetValue(_allowUploads);
        await using var server = new SalesServer(
            options => Databases.Use(options, Location(parsed), create: false),
            parsed.GetValue(_urls) ?? SalesServer.DefaultUrl,
            Environment.GetEnvironmentVariable(SalesServer.TokenVariable),
            new() { AllowUploads = allowsUploads });

        // Opening it refuses a database that is missing or not ours, and migrates one that is old.
        await Databases.Open(Location(parsed), create: allowsUploads).DisposeAsync();
        foreach (string url in await server.StartAsync(cancellationToken))
        {
            _terminal.WriteLine($"Serving at {url}");
        }

        await _terminal.Text.FlushAsync(cancellationToken);
        _terminal.Say("Press Ctrl+C to stop.");
        await server.WaitForShutdownAsync(cancellationToken);
    }
}
