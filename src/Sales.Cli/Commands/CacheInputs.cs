using Sales.Cli.Printing;
using Sales.Import.Http;

namespace Sales.Cli.Commands;

/// <summary>The options of every command that uses the network.</summary>
internal sealed class CacheInputs
{
    private readonly Option<string?> _folder = Inputs.Text("--cache", "dir", "Keep downloads here, and fetch only what has changed.");
    private readonly Option<bool> _clear = Inputs.Switch("--clear-cache", "Empty the cache first.");

    public IEnumerable<Option> All => [_folder, _clear];

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(_folder) is not null || parsed.GetValue(_clear);

    public HttpFeedClient OpenClient(ParseResult parsed, Terminal terminal, TokenFile? tokens = null)
    {
        ResponseCache? cache = parsed.GetValue(_folder) is { } folder ? new(folder) : null;
        if (parsed.GetValue(_clear))
        {
            if (cache is null)
            {
                throw new UsageException("--clear-cache needs --cache and the folder.");
            }

            Clear(cache);
        }

        var options = new HttpFeedClientOptions { Cache = cache };
        if (tokens is not null)
        {
            options.Variables = tokens.Read;
            options.SaveRefreshToken = tokens.Save;
        }

        return new(options, new TerminalLogger(terminal));
    }

    private static void Clear(ResponseCache cache)
    {
        try
        {
            cache.Clear();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesException($"The cache cannot be emptied: {fault.Message}", "Allow writing to its folder.", fault);
        }
    }
}
